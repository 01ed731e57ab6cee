import type { Candle } from '../types';
import type { Series } from './kind';
import { INDICATORS, type IndicatorSpec } from './kinds';

/** A candle's time, and each line's value there by its name: null until there is one. */
export type IndicatorPoint = { time: number } & Record<string, number | null>;

/** An indicator over `candles`, at the last `count` of them. */
export function computeIndicator(
  { name, parameters }: IndicatorSpec,
  candles: readonly Candle[],
  count: number,
): IndicatorPoint[] {
  const { create, lines } = INDICATORS[name];
  const field =
    (key: keyof Candle): Series =>
    (index) =>
      candles[index]?.[key] ?? NaN;
  const bars = { close: field('close'), volume: field('volume'), quoteVolume: field('quoteVolume') };
  const series = create({ ...bars, first: 0, memory: () => [] }, ...parameters);
  const first = Math.max(0, candles.length - count);
  return candles.slice(first).map(({ time }, offset) => {
    const point: IndicatorPoint = { time };
    lines.forEach((line, slot) => {
      const value = series[slot]?.(first + offset) ?? NaN;
      point[line.name] = Number.isFinite(value) ? value : null;
    });
    return point;
  });
}
