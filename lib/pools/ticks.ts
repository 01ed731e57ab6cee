import { priceOf, pow10, type Pair, type Price, type Rounding } from '@/lib/amounts/price';
import { larger, smaller } from '@/lib/amounts/search';
import { TidemarkError } from '@/lib/errors';
import { integerRoot } from './pool';

/** At tick t, one unit of token0 costs 1.0001^t units of token1. The ends keep that within 2^±128. */
export const MAX_TICK = 887_272;
export const MIN_TICK = -MAX_TICK;
/** Pools store the square root of the price, times this. */
export const Q96 = 2n ** 96n;

/** Which of a pool's two tokens a price is the price of. A `PoolMarket` is one. */
export interface OrientedPair extends Pair {
  baseIsToken0: boolean;
}

/** 1.0001^(-2^bit / 2) for each bit of a tick, worked out to 384 binary places and rounded to the contracts' 128. */
function deriveFactors(): bigint[] {
  const factors: bigint[] = [];
  let factor = integerRoot((10_000n << 768n) / 10_001n);
  for (let bit = 1; bit <= MAX_TICK; bit *= 2) {
    factors.push((factor + (1n << 255n)) >> 256n);
    factor = (factor * factor) >> 384n;
  }
  return factors;
}

const FACTORS = deriveFactors();

/** It rounds at the same steps as the contracts, since their result, not the true root, decides what is paid. */
export function sqrtPriceAtTick(tick: number): bigint {
  if (!Number.isInteger(tick) || Math.abs(tick) > MAX_TICK) {
    throw new TidemarkError('INVALID_INPUT', `A tick is a whole number from ${MIN_TICK} to ${MAX_TICK}, not ${tick}.`);
  }
  const falling = FACTORS.reduce(
    (product, factor, bit) => ((Math.abs(tick) >> bit) & 1 ? (product * factor) >> 128n : product),
    1n << 128n,
  );
  const root = tick > 0 ? (2n ** 256n - 1n) / falling : falling;
  return (root + 2n ** 32n - 1n) >> 32n;
}

export const MIN_SQRT_PRICE = sqrtPriceAtTick(MIN_TICK);
/** A pool's price stays below this. */
export const MAX_SQRT_PRICE = sqrtPriceAtTick(MAX_TICK);

/** With its fraction. A float, so it is right to far less than a tick, but cannot say on which side of one it is. */
export function approximateTick(sqrtPriceX96: bigint): number {
  return (2 * Math.log(Number(sqrtPriceX96) / Number(Q96))) / Math.log(1.0001);
}

/** The greatest tick whose price is not above this one. */
export function tickAtSqrtPrice(sqrtPriceX96: bigint): number {
  if (sqrtPriceX96 < MIN_SQRT_PRICE || sqrtPriceX96 > MAX_SQRT_PRICE) {
    throw new TidemarkError('INVALID_INPUT', 'This price is beyond what a pool can hold.');
  }
  const nearest = Math.round(approximateTick(sqrtPriceX96)) || 0;
  return sqrtPriceAtTick(nearest) <= sqrtPriceX96 ? nearest : nearest - 1;
}

export function priceAtSqrtPrice(pair: OrientedPair, sqrtPriceX96: bigint): Price {
  const [amount0, amount1] = [Q96 ** 2n, sqrtPriceX96 ** 2n];
  return pair.baseIsToken0 ? priceOf(pair, amount0, amount1) : priceOf(pair, amount1, amount0);
}

export function priceAtTick(pair: OrientedPair, tick: number): Price {
  return priceAtSqrtPrice(pair, sqrtPriceAtTick(tick));
}

/** Rounded down, and held within what a pool can reach. */
export function sqrtPriceAtPrice({ base, quote, baseIsToken0 }: OrientedPair, price: Price): bigint {
  const baseAmount = price.denominator * pow10(base.decimals);
  const quoteAmount = price.numerator * pow10(quote.decimals);
  const [amount0, amount1] = baseIsToken0 ? [baseAmount, quoteAmount] : [quoteAmount, baseAmount];
  if (amount0 === 0n) return MAX_SQRT_PRICE;
  return larger(MIN_SQRT_PRICE, smaller(MAX_SQRT_PRICE, integerRoot((amount1 * Q96 ** 2n) / amount0)));
}

/** A tick that a range may end on: a multiple of the pool's spacing, within the ends. */
export function usableTick(tick: number, spacing: number, rounding: Rounding | 'nearest' = 'nearest'): number {
  const round = { down: Math.floor, up: Math.ceil, nearest: Math.round }[rounding];
  const most = Math.floor(MAX_TICK / spacing);
  return Math.max(-most, Math.min(most, round(tick / spacing))) * spacing || 0;
}
