import { priceDecimals } from '@/lib/amounts/format';
import type { Interval } from '@/lib/analytics/candles';
import type { IndicatorSpec } from '@/lib/analytics/indicators/kinds';
import { blocksIn, type AverageSpec } from '@/lib/analytics/moving-average';
import { DAY, HOUR } from '@/lib/time';

export const CHART_TYPES = ['candles', 'line', 'blocks'] as const;
export const LIMITS = { averages: 8, indicators: 8, levels: 20, trends: 20, bars: 4_000_000 };
/** The bars shown when a view names no range. */
export const DEFAULT_BARS = { time: 150, blocks: 600 };

export type ChartRange =
  /** The newest bars, moving with the market. */
  | { kind: 'latest'; bars: number }
  /** Unix seconds. With one end missing, it runs to the newest bar, or starts a default width earlier. */
  | { kind: 'time'; from?: number; to?: number }
  /** For the block view, where several blocks may share a second. */
  | { kind: 'blocks'; from: number; to: number };

/** Prices in drawings are quote per base, even when the chart is inverted. */
export interface Anchor {
  time: number;
  price: number;
}

/** To the digits that the axis shows, which keeps links short. */
export function tidyAnchor({ time, price }: Anchor): Anchor {
  return { time: Math.round(time), price: Number(price.toFixed(priceDecimals(price))) };
}

export type TrendLine = [Anchor, Anchor];

/** Everything about how a market is charted. A link is this and nothing more. */
export interface ChartView {
  interval: Interval;
  type: (typeof CHART_TYPES)[number];
  scale: 'linear' | 'log';
  inverted: boolean;
  zone: 'utc' | 'local';
  overlay: boolean;
  averages: AverageSpec[];
  indicators: IndicatorSpec[];
  levels: number[];
  trends: TrendLine[];
  range?: ChartRange;
  /** The chart ends at this block. `hash` is the start of its hash, by which a replaced block is noticed. */
  pin?: { block: number; hash?: string };
}

export function defaultView(blockTime: number): ChartView {
  return {
    interval: '5m',
    type: 'candles',
    scale: 'linear',
    inverted: false,
    zone: 'utc',
    overlay: false,
    averages: [HOUR, DAY].map((seconds) => ({ window: blocksIn(seconds, blockTime), mode: 'blocks' })),
    indicators: [],
    levels: [],
    trends: [],
  };
}
