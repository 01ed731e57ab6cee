import type { BlockCandle } from './candles';
import type { IndicatorSpec } from './indicators/kinds';
import type { HistoryEvent } from './market-history';
import type { Average, AverageSpec } from './moving-average';
import type { BlockTime, Candle, Coverage } from './types';

/** A point for each candle. */
export interface TimeAxis {
  kind: 'time';
  seconds: number;
}

/** A point for every `stride` blocks from `fromBlock` to `toBlock`, or to the head if that comes first. */
export interface BlockAxis {
  kind: 'blocks';
  stride: number;
  fromBlock: number;
  toBlock: number;
}

/** So many bars before a time, or in the block view a block. With neither, before the end. */
export interface BarsBefore {
  bars: number;
  time?: number;
  block?: number;
}

export interface ChartSpec {
  axis: TimeAxis | BlockAxis;
  inverted: boolean;
  overlay: boolean;
  averages: AverageSpec[];
  indicators: IndicatorSpec[];
  /** Where EMA, RSI and MACD begin. Without it they begin with whatever is loaded. */
  indicatorsFrom?: BarsBefore;
}

export type ChartCommand = { to: 'market' | 'overlay'; event: HistoryEvent } | { to: 'chart'; spec: ChartSpec };

/** NaN stands for no value. On the block axis, prices are those of entries, and a point may have none. */
export interface ChartPoint extends BlockCandle {
  /** Its place on the axis: the first second or the first block that it covers. */
  x: number;
  overlay: number;
  /** For each average of the spec, its value at `block`, where that is known. */
  averages: ({ mean: number; full: boolean } | undefined)[];
  /** For each indicator of the spec, the value of each line. */
  indicators: number[][];
}

export interface ChartFrame {
  /** The points replace all earlier ones. Otherwise they replace those from index `from`, and may add more. */
  whole: boolean;
  from: number;
  points: ChartPoint[];
  head: BlockTime;
  coverage: Coverage;
  /** The bar at which the indicators were told to begin is loaded. */
  warm: boolean;
  /** At the head. */
  averages: Average[];
  /** Never inverted. */
  lastDay?: Candle;
}

export const lastPriced = (points: readonly ChartPoint[]): ChartPoint | undefined =>
  points.findLast((point) => point.close > 0);

/** A price to choose a precision by. It is a median, so that one absurd trade does not decide it. */
export function typicalPrice(newestLast: readonly number[]): number | undefined {
  const recent = newestLast.filter((price) => price > 0).slice(-15);
  return recent.toSorted((a, b) => a - b)[recent.length >> 1];
}

export const typicalClose = (points: readonly ChartPoint[]): number | undefined =>
  typicalPrice(points.slice(-300).map(({ close }) => close)) ?? lastPriced(points)?.close;
