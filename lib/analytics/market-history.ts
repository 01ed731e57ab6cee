import type { Pair } from '@/lib/amounts/price';
import { DAY } from '@/lib/time';
import { bucketOf, indexedSeconds, pushCandle, pushRows, type BlockCandle } from './candles';
import { EntryTable } from './entry-table';
import { cell } from './search';
import type { BlockTime, Candle, Coverage, TradeEvent } from './types';

/** Finished candles from the subgraph, older than any of that length before. They hold every trade up to `until`. */
export interface CandlesEvent {
  type: 'candles';
  seconds: 3600 | 86_400;
  candles: Candle[];
  until: number;
}

export type HistoryEvent = TradeEvent | CandlesEvent;

const PERIOD = 600;

/** All that is known of one market's trades: apply a feed's events, then read averages from `table`, or candles. */
export class MarketHistory {
  table: EntryTable;
  head: BlockTime = { block: 0, time: 0 };
  coverage: Coverage = { fromBlock: Infinity, fromTime: Infinity, complete: false };
  /** Changes with every event except `newer`. */
  revision = 0;
  /** Finished periods of the last day, so that a new block does not sum all of its rows again. */
  private readonly periods = new Map<number, Candle>();
  private indexed = new Map<number, { candles: Candle[]; until: number }>();

  constructor(private readonly pair: Pair) {
    this.table = new EntryTable(pair);
  }

  apply(event: HistoryEvent): void {
    if (event.type !== 'newer') {
      this.revision++;
      this.periods.clear();
    }
    if ('head' in event) this.head = event.head;
    switch (event.type) {
      case 'start':
        this.table = new EntryTable(this.pair);
        this.coverage = { fromBlock: event.head.block + 1, fromTime: event.head.time + 1, complete: false };
        this.indexed.clear();
        return;
      case 'older':
        this.coverage = event.coverage;
        return this.table.prepend(event.trades);
      case 'newer':
        return this.table.append(event.trades);
      case 'rewind':
        return this.table.rewind(event.head.block);
      case 'candles': {
        const newer = this.indexed.get(event.seconds);
        const byTime = new Map([...event.candles, ...(newer?.candles ?? [])].map((candle) => [candle.time, candle]));
        const candles = [...byTime.values()].sort((a, b) => a.time - b.time);
        this.indexed.set(event.seconds, { candles, until: Math.max(event.until, newer?.until ?? 0) });
      }
    }
  }

  /** The start of the first candle of this length whose trades are all in the table. */
  firstWholeBucket(seconds: number): number {
    return this.coverage.complete ? -Infinity : Math.ceil(this.coverage.fromTime / seconds) * seconds;
  }

  /** Every whole candle known: the subgraph's, then the table's. One that lacks some of its trades is left out. */
  candles(seconds: number): BlockCandle[] {
    const candles: BlockCandle[] = [];
    const seam = this.firstWholeBucket(seconds);
    const indexed = this.indexed.get(indexedSeconds(seconds) ?? 0);
    // While the table has yet to reach back to them, the subgraph's candles would be drawn across a hidden gap.
    if (indexed && bucketOf(indexed.until, seconds) >= seam) {
      for (const candle of indexed.candles) if (candle.time < seam) pushCandle(candles, candle, seconds);
    }
    pushRows(candles, this.table, this.table.countBeforeTime(seam), seconds);
    return candles;
  }

  /** The 24 hours up to the head as one candle, once all of them are known. */
  lastDay(): Candle | undefined {
    const from = this.head.time - DAY + 1;
    if (!this.coverage.complete && this.coverage.fromTime > from) return undefined;
    const { table, periods } = this;
    const summarise = (start: number, end: number): Candle =>
      table.summarise(table.countBeforeTime(start), table.countBeforeTime(end), 0);
    const day: Candle[] = [];
    periods.delete(bucketOf(from, PERIOD));
    for (let start = from, end = bucketOf(from, PERIOD) + PERIOD; start <= this.head.time; start = end, end += PERIOD) {
      const part = periods.get(start) ?? summarise(start, end);
      if (end - start === PERIOD && end <= this.head.time) periods.set(start, part);
      if (part.close > 0) pushCandle(day, part, DAY);
    }
    return { ...(day[0] ?? summarise(0, 0)), time: from };
  }

  /** A block's time: exact where it has a trade, and interpolated between its neighbours elsewhere. */
  timeOf(block: number): number {
    const { columns, length } = this.table;
    const next = this.table.countThrough(block);
    const at = (row: number): BlockTime => ({ block: cell(columns.block, row), time: cell(columns.time, row) });
    const before = next > 0 ? at(next - 1) : { block: this.coverage.fromBlock, time: this.coverage.fromTime };
    const after = next < length ? at(next) : this.head;
    if (block <= before.block || after.block <= before.block) return Math.min(before.time, after.time);
    return before.time + ((after.time - before.time) * (block - before.block)) / (after.block - before.block);
  }
}
