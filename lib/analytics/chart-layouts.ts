import { pushRows, type BlockCandle } from './candles';
import type { BarsBefore, BlockAxis, ChartPoint, TimeAxis } from './chart-types';
import type { Bars, Series } from './indicators/kind';
import type { MarketHistory } from './market-history';
import { cell, firstIndex } from './search';

interface LayoutInput {
  market: MarketHistory;
  overlay?: MarketHistory;
  inverted: boolean;
  indicatorsFrom: BarsBefore;
}

/** Decides what a chart's points are. It lasts while the history only grows at its head. */
export interface Layout {
  /** `first` is negative while that bar is not loaded. */
  bars: Omit<Bars, 'memory'>;
  /** The points that changed since the last call, from index `from`, and the bar that each one shows. */
  advance: () => { from: number; points: ChartPoint[]; bars: number[]; firstChangedBar: number };
}

function toPoint(candle: BlockCandle, x: number, overlay: number): ChartPoint {
  return { ...candle, x, overlay, averages: [], indicators: [] };
}

/** A market's candles, and a function that brings them up to date and returns the first index that changed. */
function growingCandles(history: MarketHistory, seconds: number): [BlockCandle[], () => number] {
  const candles = history.candles(seconds);
  const seam = history.firstWholeBucket(seconds);
  let rows = history.table.length;
  function grow(): number {
    const { table } = history;
    while (rows < table.length && cell(table.columns.time, rows) < seam) rows++;
    const length = candles.length;
    const joinsLast = rows < table.length && cell(table.columns.time, rows) < (candles.at(-1)?.time ?? NaN) + seconds;
    pushRows(candles, table, rows, seconds);
    rows = table.length;
    return joinsLast ? length - 1 : length;
  }
  return [candles, grow];
}

export function candleLayout(input: LayoutInput, { seconds }: TimeAxis): Layout {
  const [candles, grow] = growingCandles(input.market, seconds);
  const [overlay, growOverlay] = input.overlay ? growingCandles(input.overlay, seconds) : [[], () => 0];
  const indexAt = (list: BlockCandle[], time: number): number =>
    firstIndex(list.length, (index) => (list[index]?.time ?? NaN) >= time);
  const field =
    (name: 'close' | 'volume' | 'quoteVolume'): Series =>
    (index) =>
      candles[index]?.[name] ?? NaN;
  const [close, volume, quoteVolume] = [field('close'), field('volume'), field('quoteVolume')];
  const first = indexAt(candles, input.indicatorsFrom.time ?? Infinity) - input.indicatorsFrom.bars;
  let delivered = 0;

  return {
    bars: input.inverted
      ? { first, close: (index) => 1 / close(index), volume: quoteVolume, quoteVolume: volume }
      : { first, close, volume, quoteVolume },
    advance() {
      const firstChangedBar = grow();
      const changedOverlay = overlay[growOverlay()];
      const from = Math.min(
        delivered,
        firstChangedBar,
        changedOverlay ? indexAt(candles, changedOverlay.time) : Infinity,
      );
      delivered = candles.length;
      const overlayAt = (time: number): number => overlay[indexAt(overlay, time + 1) - 1]?.close ?? NaN;
      const points = candles.slice(from).map((candle) => toPoint(candle, candle.time, overlayAt(candle.time)));
      return { from, points, bars: points.map((_, index) => from + index), firstChangedBar };
    },
  };
}

export function blockLayout(input: LayoutInput, { stride, fromBlock, toBlock }: BlockAxis): Layout {
  const { market, overlay, inverted, indicatorsFrom: start } = input;
  const { table } = market;
  const firstBlock = Math.min(Math.max(fromBlock, market.coverage.fromBlock), market.head.block);
  const origin = Math.floor(firstBlock / stride) * stride;
  const column =
    (name: keyof typeof table.columns): Series =>
    (row) =>
      row < table.length ? cell(table.columns[name], row) : NaN;
  const entry = column(inverted ? 'inverseEntry' : 'entry');
  // The engine inverts a point's prices last, and an inverted entry is the mean of inverses.
  const price: Series = inverted ? (row) => 1 / entry(row) : entry;
  const [volume, quoteVolume] = [column('volume'), column('quoteVolume')];
  const seen = { market: -Infinity, overlay: -Infinity };

  function pointAt(x: number, block: number, from: number, to: number): ChartPoint {
    const candle: BlockCandle = table.summarise(from, to, market.timeOf(x));
    candle.block = block;
    if (from < to) {
      Object.assign(candle, { open: price(from), high: 0, low: Infinity, close: price(to - 1) });
      for (let row = from; row < to; row++) {
        candle.high = Math.max(candle.high, price(row));
        candle.low = Math.min(candle.low, price(row));
      }
    }
    return toPoint(candle, x, overlay ? cell(overlay.table.columns.close, overlay.table.countThrough(block) - 1) : NaN);
  }

  return {
    bars: {
      first:
        Math.min(table.countThrough(start.block ?? Infinity), table.countBeforeTime(start.time ?? Infinity)) -
        start.bars,
      close: entry,
      volume: inverted ? quoteVolume : volume,
      quoteVolume: inverted ? volume : quoteVolume,
    },
    advance() {
      const lastBlock = Math.min(Math.max(toBlock, origin), market.head.block);
      const overlayMoved = overlay && overlay.head.block > seen.overlay;
      const changedBlock = Math.min(seen.market, overlayMoved ? seen.overlay : Infinity) + 1;
      const from = Math.max(0, Math.floor((changedBlock - origin) / stride));
      const [points, bars]: [ChartPoint[], number[]] = [[], []];
      let row = table.countThrough(origin + from * stride - 1);
      for (let x = origin + from * stride; x <= lastBlock; x += stride) {
        const block = Math.min(x + stride - 1, market.head.block);
        const end = table.countThrough(block);
        points.push(pointAt(x, block, row, end));
        bars.push(end - 1);
        row = end;
      }
      seen.market = market.head.block;
      seen.overlay = overlay?.head.block ?? -Infinity;
      // Rows are only appended while a layout lasts, so no bar that was read can change.
      return { from, points, bars, firstChangedBar: table.length };
    },
  };
}
