import { divide, type Rounding } from '@/lib/amounts/price';
import { larger, smaller } from '@/lib/amounts/search';
import { Q96, sqrtPriceAtTick } from './ticks';

export interface TickRange {
  tickLower: number;
  tickUpper: number;
}

/** Something of token0, and the same of token1. */
export type Both<T> = readonly [T, T];

/** The token0 that liquidity L holds between two roots of prices, `low` ≤ `high`: L (1/low − 1/high). */
export function amount0Between(low: bigint, high: bigint, liquidity: bigint, rounding: Rounding): bigint {
  return divide(liquidity * Q96 * (high - low), low * high, rounding);
}

/** The token1 that it holds there: L (high − low). */
export function amount1Between(low: bigint, high: bigint, liquidity: bigint, rounding: Rounding): bigint {
  return divide(liquidity * (high - low), Q96, rounding);
}

/** A range holds token1 from its lower end up to the price, and token0 from there to its upper end. */
function split(sqrtPriceX96: bigint, range: TickRange): [low: bigint, price: bigint, high: bigint] {
  const [low, high] = [sqrtPriceAtTick(range.tickLower), sqrtPriceAtTick(range.tickUpper)];
  return [low, larger(low, smaller(high, sqrtPriceX96)), high];
}

/** A pool rounds up what it takes and rounds down what it pays. */
export function amountsForLiquidity(
  sqrtPriceX96: bigint,
  range: TickRange,
  liquidity: bigint,
  rounding: Rounding,
): Both<bigint> {
  const [low, price, high] = split(sqrtPriceX96, range);
  return [amount0Between(price, high, liquidity, rounding), amount1Between(low, price, liquidity, rounding)];
}

/** The liquidity that the position manager mints from at most these amounts, with its own rounding. */
export function liquidityForAmounts(sqrtPriceX96: bigint, range: TickRange, [amount0, amount1]: Both<bigint>): bigint {
  const [low, price, high] = split(sqrtPriceX96, range);
  const from0 = (): bigint => (amount0 * ((price * high) / Q96)) / (high - price);
  const from1 = (): bigint => (amount1 * Q96) / (price - low);
  return price === low ? from0() : price === high ? from1() : smaller(from0(), from1());
}

/** Whether the range earns fees at this tick. Its upper end is outside it. */
export function isInRange(tick: number, { tickLower, tickUpper }: TickRange): boolean {
  return tickLower <= tick && tick < tickUpper;
}

/** Fee counters overflow by design: only differences between them mean anything. */
const wrap = (value: bigint): bigint => BigInt.asUintN(256, value);

/** One token's fees per unit of liquidity. Each end of a range counts those earned on its side away from the price. */
export function feeGrowthInside(
  tick: number,
  range: TickRange,
  growth: { global: bigint; outsideLower: bigint; outsideUpper: bigint },
): bigint {
  const below = tick >= range.tickLower ? growth.outsideLower : growth.global - growth.outsideLower;
  const above = tick < range.tickUpper ? growth.outsideUpper : growth.global - growth.outsideUpper;
  return wrap(growth.global - below - above);
}

/** The fees earned since the growth inside the range was `insideThen`. */
export function feesEarned(liquidity: bigint, insideThen: bigint, insideNow: bigint): bigint {
  return (wrap(insideNow - insideThen) * liquidity) >> 128n;
}
