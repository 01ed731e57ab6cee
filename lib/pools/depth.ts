import { divide } from '@/lib/amounts/price';
import { amountsIn, type Band } from './bands';
import { integerRoot } from './pool';
import type { PoolState } from './state';

/** A swap, in base units. `paid` includes the fee. */
export interface Move {
  paid: bigint;
  received: bigint;
}

/** A price after a move, over the price before. */
export type Ratio = readonly [after: bigint, before: bigint];

export const UP: Ratio = [102n, 100n];
export const DOWN: Ratio = [98n, 100n];
/** Bands that reach this far cover both moves, in either token's price. */
export const DEPTH_TICKS = 210;

const MILLION = 1_000_000n;

/**
 * V2 keeps its fee in the reserves, where it moves the price too. Paying d into a reserve x, of which the share g
 * trades, makes the other token dearer by (x + d)(x + gd) / x². This solves that for d.
 */
function moveInV2(reserveIn: bigint, reserveOut: bigint, fee: bigint, [after, before]: Ratio): Move {
  const traded = MILLION - fee;
  const root = integerRoot((reserveIn ** 2n * (fee ** 2n * before + 4n * traded * MILLION * after)) / before);
  const paid = divide(root - (MILLION + traded) * reserveIn, 2n * traded, 'up');
  return { paid, received: (paid * traded * reserveOut) / (reserveIn * MILLION + paid * traded) };
}

/** The swap that changes the price of token `side` by `ratio`. A fee that is not known is left out. */
export function moveBy(state: PoolState, bands: Band[], side: 0 | 1, ratio: Ratio): Move {
  const [after, before] = side === 0 ? ratio : [ratio[1], ratio[0]];
  const [paidSide, boughtSide] = after > before ? ([1, 0] as const) : ([0, 1] as const);
  const fee = BigInt(state.swapFee?.[paidSide] ?? 0);
  if (state.reserves) {
    const rise: Ratio = after > before ? [after, before] : [before, after];
    return moveInV2(state.reserves[paidSide], state.reserves[boughtSide], fee, rise);
  }
  const now = amountsIn(bands, state.sqrtPriceX96);
  const then = amountsIn(bands, integerRoot((state.sqrtPriceX96 ** 2n * after) / before));
  // At a fee of 100% no amount would do. The least share above it says as much.
  const paid = divide((then[paidSide] - now[paidSide]) * MILLION, MILLION - fee || 1n, 'up');
  return { paid, received: now[boughtSide] - then[boughtSide] };
}
