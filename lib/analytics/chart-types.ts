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

export interface ChartSpec {
  axis: TimeAxis | BlockAxis;
  inverted: boolean;
  overlay: boolean;
  averages: AverageSpec[];
  indicators: IndicatorSpec[];
  /** The place on the axis at which EMA, RSI and MACD begin. Without it they begin with whatever is loaded. */
  indicatorsFrom?: number;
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
  /** At the head. */
  averages: Average[];
  /** Never inverted. */
  lastDay?: Candle;
}

export const lastPriced = (points: readonly ChartPoint[]): ChartPoint | undefined =>
  points.findLast((point) => point.close > 0);
