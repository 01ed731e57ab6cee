import { DAY, HOUR } from '@/lib/time';
import type { EntryTable } from './entry-table';
import { cell } from './search';
import type { Candle } from './types';

/** Each candle length, in seconds. */
export const INTERVALS = { '1m': 60, '5m': 300, '15m': 900, '1h': HOUR, '4h': 14_400, '1d': DAY } as const;
export type Interval = keyof typeof INTERVALS;

/** A candle built from the table knows the block of its last trade. One from the subgraph does not. */
export interface BlockCandle extends Candle {
  block?: number;
}

export const bucketOf = (time: number, seconds: number): number => Math.floor(time / seconds) * seconds;

/** The subgraph's candle length from which an interval is built, if it is not finer than all of them. */
export function indexedSeconds(seconds: number): 3600 | 86_400 | undefined {
  return seconds >= DAY ? DAY : seconds >= HOUR ? HOUR : undefined;
}

/** Adds `part` to the end of `candles`, joining it to the last one if they share a bucket. */
export function pushCandle(candles: BlockCandle[], part: BlockCandle, seconds: number): void {
  const time = bucketOf(part.time, seconds);
  const last = candles.at(-1);
  if (last?.time !== time) {
    candles.push({ ...part, time });
    return;
  }
  last.high = Math.max(last.high, part.high);
  last.low = Math.min(last.low, part.low);
  last.close = part.close;
  last.volume += part.volume;
  last.quoteVolume += part.quoteVolume;
  last.block = part.block;
}

/** Adds the table's rows, from row `from` on, to the end of `candles`. */
export function pushRows(candles: BlockCandle[], table: EntryTable, from: number, seconds: number): void {
  const { block, time } = table.columns;
  for (let row = from; row < table.length; row++) {
    const part: BlockCandle = table.summarise(row, row + 1, cell(time, row));
    part.block = cell(block, row);
    pushCandle(candles, part, seconds);
  }
}

/** The same candle, as base per quote. */
export function invertCandle<Given extends Candle>(candle: Given): Given {
  const { open, high, low, close, volume, quoteVolume } = candle;
  return {
    ...candle,
    open: 1 / open,
    high: 1 / low,
    low: 1 / high,
    close: 1 / close,
    volume: quoteVolume,
    quoteVolume: volume,
  };
}
