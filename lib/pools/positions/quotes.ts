import { BPS } from '@/lib/amounts/price';
import { larger, smaller } from '@/lib/amounts/search';
import { MAX_AMOUNT } from '@/lib/amounts/parse';
import { TidemarkError } from '@/lib/errors';
import { checkSlippage } from '@/lib/transactions/trade';
import { amountsForLiquidity, liquidityForAmounts, type Both, type TickRange } from '../liquidity';
import { MAX_TICK, priceAtSqrtPrice, sqrtPriceAtPrice, sqrtPriceAtTick, type OrientedPair } from '../ticks';

export interface PricedPair extends OrientedPair {
  sqrtPriceX96: bigint;
}

export type Unit = 'base' | 'quote';

export interface Deposit {
  /** The most to put in of the token that `unit` names. The range and the price decide how much of the other. */
  amount: bigint;
  unit: Unit;
  /** How far the pool's price may move either way before it is mined, in basis points. */
  slippageBps: number;
}

export interface DepositQuote {
  liquidity: bigint;
  /** What the pool takes at its present price, and the limits that the transaction sets on that. */
  paid: Both<bigint>;
  most: Both<bigint>;
  least: Both<bigint>;
}

/** More than any amount: the token that it stands for sets no limit. */
const PLENTY = 2n ** 256n;

export const indexOf = ({ baseIsToken0 }: OrientedPair, unit: Unit): 0 | 1 =>
  baseIsToken0 === (unit === 'base') ? 0 : 1;

/** The two roots, lower first, at which the price has moved by the slippage limit. */
function slippedRoots(pool: PricedPair, slippageBps: number): Both<bigint> {
  checkSlippage(slippageBps);
  const { numerator, denominator } = priceAtSqrtPrice(pool, pool.sqrtPriceX96);
  const moved = (bps: number): bigint =>
    sqrtPriceAtPrice(pool, { numerator: numerator * (BPS + BigInt(bps)), denominator: denominator * BPS });
  const [down, up] = [moved(-slippageBps), moved(slippageBps)];
  return [smaller(down, up), larger(down, up)];
}

/** Whether a deposit into this range now takes any token0, and any token1. */
export function takesTokens({ sqrtPriceX96 }: PricedPair, { tickLower, tickUpper }: TickRange): Both<boolean> {
  return [sqrtPriceX96 < sqrtPriceAtTick(tickUpper), sqrtPriceX96 > sqrtPriceAtTick(tickLower)];
}

/** A pool shares 128 bits of liquidity out evenly among its ticks. */
const mostLiquidity = (tickSpacing: number): bigint => MAX_AMOUNT / BigInt(2 * Math.floor(MAX_TICK / tickSpacing) + 1);

/** Exactly what the position manager would take, by its own arithmetic. */
export function quoteDeposit(
  pool: PricedPair & { tickSpacing: number },
  range: TickRange,
  { amount, unit, slippageBps }: Deposit,
): DepositQuote {
  if (amount <= 0n) throw new TidemarkError('INVALID_INPUT', 'The amount must be more than zero.');
  const [low, high] = slippedRoots(pool, slippageBps);
  const [root, given, takes] = [pool.sqrtPriceX96, indexOf(pool, unit), takesTokens(pool, range)];
  if (!takes[given]) {
    const where = unit === 'base' ? 'above' : 'below';
    throw new TidemarkError('INVALID_INPUT', `The price is ${where} this range, so it takes only the other token.`);
  }
  const beside = (other: Both<bigint>): Both<bigint> => (given === 0 ? [amount, other[1]] : [other[0], amount]);
  const wanted = liquidityForAmounts(root, range, beside([PLENTY, PLENTY]));
  const most = beside(amountsForLiquidity(root, range, wanted, 'up'));
  const takenAt = (at: bigint): Both<bigint> =>
    amountsForLiquidity(at, range, liquidityForAmounts(at, range, most), 'up');

  const liquidity = liquidityForAmounts(root, range, most);
  if (liquidity === 0n) throw new TidemarkError('BELOW_MINIMUM', 'This amount is too small for so wide a range.');
  if (liquidity > mostLiquidity(pool.tickSpacing)) {
    throw new TidemarkError('INVALID_INPUT', 'This amount is more than the pool can hold in this range.');
  }
  const paid = takenAt(root);
  // A rising root leaves some token0 unused, and a falling one some token1. One token alone goes in whole or not at all.
  const least: Both<bigint> = takes.every(Boolean)
    ? [smaller(paid[0], takenAt(high)[0]), smaller(paid[1], takenAt(low)[1])]
    : paid;
  return { liquidity, paid, most, least };
}

/** The most that these balances pay for, in the token that runs out first, so that a moving price cannot overdraw it. */
export function largestDeposit(
  pool: PricedPair,
  range: TickRange,
  balances: Both<bigint>,
): Omit<Deposit, 'slippageBps'> {
  const from = (amounts: Both<bigint>): bigint => liquidityForAmounts(pool.sqrtPriceX96, range, amounts);
  const scarce = from([balances[0], PLENTY]) < from([PLENTY, balances[1]]) ? 0 : 1;
  return { amount: balances[scarce], unit: indexOf(pool, 'base') === scarce ? 'base' : 'quote' };
}

export interface Withdrawal {
  /** The part of the position's liquidity to take out, in basis points: 10,000 is all of it. */
  shareBps: number;
  slippageBps: number;
}

export interface WithdrawalQuote {
  liquidity: bigint;
  /** Without fees. */
  received: Both<bigint>;
  least: Both<bigint>;
}

export function quoteWithdrawal(
  position: TickRange & { pool: PricedPair; liquidity: bigint },
  { shareBps, slippageBps }: Withdrawal,
): WithdrawalQuote {
  if (!Number.isInteger(shareBps) || shareBps < 1 || shareBps > BPS) {
    throw new TidemarkError('INVALID_INPUT', 'The share to remove must be from 0.01% to 100%.');
  }
  const [low, high] = slippedRoots(position.pool, slippageBps);
  const liquidity = (position.liquidity * BigInt(shareBps)) / BPS;
  if (liquidity === 0n) {
    const message =
      position.liquidity === 0n ? 'This position is already empty.' : 'This share is too small to remove.';
    throw new TidemarkError('BELOW_MINIMUM', message);
  }
  const paidAt = (root: bigint): Both<bigint> => amountsForLiquidity(root, position, liquidity, 'down');
  return { liquidity, received: paidAt(position.pool.sqrtPriceX96), least: [paidAt(high)[0], paidAt(low)[1]] };
}
