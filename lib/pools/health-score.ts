import { DAY, HOUR, WEEK } from '@/lib/time';
import type { Band } from './bands';
import { hourOf, stateAt, type Hour } from './hours';

/** What a score is made from. */
export interface Measures {
  /** Standard deviation over mean, of the value locked each hour and of the volume each day. */
  valueVariation: number;
  volumeVariation?: number;
  /** Yearly, from the week's fees. */
  feeYield: number;
  /** The mean liquidity around the price over its peak there. */
  evenness: number;
  /** Yearly, from hourly prices. */
  volatility: number;
}

export type PartName = 'stability' | 'volume' | 'fees' | 'spread' | 'risk';

export interface HealthScore {
  score: number;
  rating: 'good' | 'fair' | 'poor';
  /** Each from 0 to 100, where more is better. */
  parts: Record<PartName, number>;
  reading: string;
  measures: Measures;
}

/** The measure at which a part reaches 0, or for the yield 100. */
const LIMITS = { valueVariation: 0.25, volumeVariation: 1.5, feeYield: 0.1, volatility: 1.5 };
export const GOOD_ABOVE = 70;
export const POOR_BELOW = 40;

export const ratingOf = (score: number): HealthScore['rating'] =>
  score > GOOD_ABOVE ? 'good' : score < POOR_BELOW ? 'poor' : 'fair';

const WEAKNESSES: Record<PartName, string> = {
  stability: 'its value locked swings',
  volume: 'its volume is uneven or absent',
  fees: 'it earns little in fees',
  spread: 'its liquidity is patchy around the price',
  risk: 'its price is volatile',
};

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Undefined for values that are all zero. */
function variation(values: number[]): number | undefined {
  const middle = mean(values);
  return middle > 0 ? Math.sqrt(mean(values.map((value) => (value - middle) ** 2))) / middle : undefined;
}

export function evennessOf(bands: Band[]): number {
  const peak = Math.max(...bands.map(({ liquidity }) => Number(liquidity)));
  const width = ({ tickLower, tickUpper }: Band): number => tickUpper - tickLower;
  return peak > 0 ? mean(bands.map((band) => Number(band.liquidity) * width(band))) / mean(bands.map(width)) / peak : 0;
}

/** From the 168 whole hours before `now`. Undefined unless the pool had a price and a value before they began. */
export function measureWeek(hours: Hour[], now: number): Omit<Measures, 'feeYield' | 'evenness'> | undefined {
  const from = hourOf(now) - WEEK;
  const states = Array.from({ length: WEEK / HOUR + 1 }, (_, index) => stateAt(hours, from + index * HOUR));
  const valueVariation = variation(states.map((state) => state?.claimedValue ?? 0));
  if (!states[0]?.price || valueVariation === undefined) return undefined;

  const prices = states.flatMap((state) => state?.price || []);
  const squares = prices.slice(1).map((price, index) => Math.log(price / (prices[index] ?? price)) ** 2);
  const dayVolumes = Array.from({ length: WEEK / DAY }, (_, day) =>
    hours.reduce(
      (sum, { start, volume }) =>
        Math.floor((start - from) / DAY) === day ? sum + Math.sqrt(volume[0] * volume[1]) : sum,
      0,
    ),
  );
  const volatility = Math.sqrt((squares.reduce((sum, square) => sum + square, 0) * 365 * DAY) / WEEK);
  return { valueVariation, volumeVariation: variation(dayVolumes), volatility };
}

/** A heuristic: the plain mean of five parts. docs/pools.md explains each. */
export function scoreHealth(measures: Measures): HealthScore {
  const percent = (share: number): number => Math.round(100 * Math.min(1, Math.max(0, share)));
  const parts = {
    stability: percent(1 - measures.valueVariation / LIMITS.valueVariation),
    volume: percent(1 - (measures.volumeVariation ?? Infinity) / LIMITS.volumeVariation),
    fees: percent(measures.feeYield / LIMITS.feeYield),
    spread: percent(measures.evenness),
    risk: percent(1 - measures.volatility / LIMITS.volatility),
  };
  const score = Math.round(mean(Object.values(parts)));
  const rating = ratingOf(score);
  const weakest = (Object.keys(parts) as PartName[]).reduce((a, b) => (parts[b] < parts[a] ? b : a));
  const opening = { good: 'Good, though', fair: 'Fair:', poor: 'Poor:' }[rating];
  const reading = parts[weakest] > GOOD_ABOVE ? 'Good on all five counts.' : `${opening} ${WEAKNESSES[weakest]}.`;
  return { score, rating, parts, reading, measures };
}
