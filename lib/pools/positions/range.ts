import { formatPrice } from '@/lib/amounts/format';
import { comparePrices, priceToNumber, type Price } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import type { TickRange } from '../liquidity';
import {
  approximateTick,
  MAX_TICK,
  MIN_TICK,
  priceAtTick,
  sqrtPriceAtPrice,
  usableTick,
  type OrientedPair,
} from '../ticks';

export interface SpacedPair extends OrientedPair {
  tickSpacing: number;
}

export interface PriceRange {
  low: Price;
  high: Price;
}

export function fullRange({ tickSpacing }: SpacedPair): TickRange {
  return { tickLower: usableTick(MIN_TICK, tickSpacing), tickUpper: usableTick(MAX_TICK, tickSpacing) };
}

/** In quote per base, whichever of the two is token0. */
export function pricesOfRange(pair: OrientedPair, { tickLower, tickUpper }: TickRange): PriceRange {
  const [lower, upper] = [priceAtTick(pair, tickLower), priceAtTick(pair, tickUpper)];
  return pair.baseIsToken0 ? { low: lower, high: upper } : { low: upper, high: lower };
}

/** Each end moves to the nearest tick that the pool allows. */
export function rangeForPrices(pair: SpacedPair, { low, high }: PriceRange): TickRange {
  if (comparePrices(low, high) >= 0) {
    throw new TidemarkError('INVALID_INPUT', 'The high price must be above the low price.');
  }
  const ticks = [low, high].map((price) =>
    usableTick(approximateTick(sqrtPriceAtPrice(pair, price)), pair.tickSpacing),
  );
  const range = { tickLower: Math.min(...ticks), tickUpper: Math.max(...ticks) };
  if (range.tickLower < range.tickUpper) return range;
  const step = ((1.0001 ** pair.tickSpacing - 1) * 100).toFixed(2);
  throw new TidemarkError('INVALID_INPUT', `This range is too narrow: the pool's prices come in steps of ${step}%.`);
}

/** The narrowest range that reaches at least `fraction` below and above the pool's price. */
export function rangeAround(pool: SpacedPair & { sqrtPriceX96: bigint }, fraction: number): TickRange {
  const tick = approximateTick(pool.sqrtPriceX96);
  const ticks = [1 - fraction, 1 + fraction].map(
    (factor) => tick + ((pool.baseIsToken0 ? 1 : -1) * Math.log(factor)) / Math.log(1.0001),
  );
  return {
    tickLower: usableTick(Math.min(...ticks), pool.tickSpacing, 'down'),
    tickUpper: usableTick(Math.max(...ticks), pool.tickSpacing, 'up'),
  };
}

export function checkRange(pair: SpacedPair, { tickLower, tickUpper }: TickRange): void {
  const odd = [tickLower, tickUpper].find((tick) => usableTick(tick, pair.tickSpacing) !== tick);
  if (odd !== undefined) {
    const most = fullRange(pair).tickUpper;
    const message = `A range in this pool ends on multiples of ${pair.tickSpacing} from -${most} to ${most}, not on ${odd}.`;
    throw new TidemarkError('INVALID_INPUT', message);
  }
  if (tickLower >= tickUpper) throw new TidemarkError('INVALID_INPUT', 'The upper tick must be above the lower tick.');
}

/** The two ends for drawing and reading. One that the pool cannot pass is 0 or Infinity. */
export function rangeToNumbers(pair: SpacedPair, range: TickRange): { low: number; high: number } {
  const [{ low, high }, full] = [pricesOfRange(pair, range), fullRange(pair)];
  const open = [range.tickLower <= full.tickLower, range.tickUpper >= full.tickUpper];
  const [noLow, noHigh] = pair.baseIsToken0 ? open : open.reverse();
  return { low: noLow ? 0 : priceToNumber(low), high: noHigh ? Infinity : priceToNumber(high) };
}

export const formatRangeEnd = (price: number): string =>
  price === 0 ? '0' : price === Infinity ? '∞' : formatPrice(price);

export function rangeText(pair: SpacedPair, range: TickRange): string {
  const { low, high } = rangeToNumbers(pair, range);
  return `${formatRangeEnd(low)} to ${formatRangeEnd(high)}`;
}
