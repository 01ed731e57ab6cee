import { divide } from '@/lib/amounts/price';
import { larger, smaller } from '@/lib/amounts/search';
import type { Pool } from '@/lib/networks/types';
import type { Band } from '@/lib/pools/bands';
import { amount0Between, amount1Between, type TickRange } from '@/lib/pools/liquidity';
import { Q96, sqrtPriceAtTick } from '@/lib/pools/ticks';

/** A V3 pool as it will be at some step of a plan. The quoter knows only how it is now. */
export interface PoolModel {
  pool: Pool;
  sqrtPriceX96: bigint;
  /** In rising order, each with the roots of the prices at its ends. */
  bands: (Band & { low: bigint; high: bigint })[];
}

const MILLION = 1_000_000n;

export function modelPool(pool: Pool, sqrtPriceX96: bigint, bands: Band[]): PoolModel {
  const withRoots = bands.map((band) => ({
    ...band,
    low: sqrtPriceAtTick(band.tickLower),
    high: sqrtPriceAtTick(band.tickUpper),
  }));
  return { pool, sqrtPriceX96, bands: withRoots };
}

/** Once a position has left it. The position's ends are ends of bands. */
export function withoutLiquidity(model: PoolModel, position: TickRange & { liquidity: bigint }): PoolModel {
  const covers = ({ tickLower, tickUpper }: Band): boolean =>
    tickLower >= position.tickLower && tickUpper <= position.tickUpper;
  const bands = model.bands.map((band) =>
    covers(band) ? { ...band, liquidity: band.liquidity - position.liquidity } : band,
  );
  return { ...model, bands };
}

/** What it costs, with the fee, to take `amount` of token `side` out. Undefined if the known bands do not hold it. */
export function buyFrom(model: PoolModel, side: 0 | 1, amount: bigint): { paid: bigint; after: PoolModel } | undefined {
  const fee = BigInt(model.pool.fee);
  let [root, left, paid] = [model.sqrtPriceX96, amount, 0n];
  // Taking token0 out raises the price, and taking token1 out lowers it.
  const ahead =
    side === 0 ? model.bands.filter(({ high }) => high > root) : model.bands.filter(({ low }) => low < root).reverse();
  const [bought, sold] = side === 0 ? [amount0Between, amount1Between] : [amount1Between, amount0Between];
  for (const { low, high, liquidity } of ahead) {
    const end = side === 0 ? high : low;
    const there = bought(smaller(root, end), larger(root, end), liquidity, 'down');
    let next = end;
    if (left < there && side === 0) next = divide(liquidity * Q96 * root, liquidity * Q96 - left * root, 'up');
    if (left < there && side === 1) next = root - divide(left * Q96, liquidity, 'up');
    const cost = sold(smaller(root, next), larger(root, next), liquidity, 'up');
    paid += cost + divide(cost * fee, MILLION - fee, 'up');
    [root, left] = [next, left - smaller(left, there)];
    if (left === 0n) return { paid, after: { ...model, sqrtPriceX96: root } };
  }
  return undefined;
}
