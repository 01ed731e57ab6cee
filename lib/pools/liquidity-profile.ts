import type { Price } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import type { Pool } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { readBands, type Band } from './bands';
import { DEPTH_TICKS, DOWN, moveBy, UP, type Move } from './depth';
import type { Sourced } from './indexed';
import { readPoolState, type PoolState } from './state';
import { priceAtSqrtPrice } from './ticks';
import { orient, type Orientation } from './tokens';

/** About 10% of the price. */
export const DEFAULT_REACH = 1000;
export const MOST_REACH = 10_000;

export interface LiquidityProfile extends Orientation, PoolState, Sourced {
  pool: Pool;
  price: Price;
  bands: Band[];
  /** The purchase of the base token that raises its price by 2%, and the sale that lowers it by 2%. */
  buy: Move;
  sell: Move;
}

/** The liquidity within `reach` ticks of the price, from the chain alone. */
export async function getLiquidityProfile(
  sources: Sources,
  pool: Pool,
  reach = DEFAULT_REACH,
): Promise<LiquidityProfile> {
  if (!Number.isInteger(reach) || reach < DEPTH_TICKS || reach > MOST_REACH) {
    throw new TidemarkError(
      'INVALID_INPUT',
      `The reach must be a whole number of ticks from ${DEPTH_TICKS} to ${MOST_REACH}.`,
    );
  }
  const { number: block } = await sources.headers.read('latest');
  const state = await readPoolState(sources, pool, block);
  if (state.sqrtPriceX96 === 0n) throw new TidemarkError('INSUFFICIENT_LIQUIDITY', 'This pool has no price yet.');
  const bands = await readBands(sources, pool, state, reach, block);
  const pair = orient(sources.network, pool);
  const side = pair.baseIsToken0 ? 0 : 1;
  const [buy, sell] = [moveBy(state, bands, side, UP), moveBy(state, bands, side, DOWN)];
  const price = priceAtSqrtPrice(pair, state.sqrtPriceX96);
  return { pool, ...pair, ...state, price, bands, buy, sell, block, source: 'rpc', unavailable: [] };
}
