import { zeroAddress } from 'viem';
import { z } from 'zod';
import type { Pool } from '@/lib/networks/types';
import { DEFAULT_LIMIT, MOST_POOLS, type FoundPools } from '@/lib/pools/find-pools';
import type { Both } from '@/lib/pools/liquidity';
import type { PoolSummary, ValuedPool } from '@/lib/pools/summary';
import type { Orientation } from '@/lib/pools/tokens';
import { ALL_OF_UNISWAP } from '../envelope';
import type { Outcome } from '../operation';
import { fromPools } from '../outcomes';
import * as input from './inputs';
import { toFeeTier } from './markets';
import * as out from './outputs';

export const poolLimit = input.limit(DEFAULT_LIMIT, MOST_POOLS).describe('The most pools to give.');

export function byRole<T>(
  { baseIsToken0 }: Pick<Orientation, 'baseIsToken0'>,
  [first, second]: Both<T>,
): { base: T; quote: T } {
  return baseIsToken0 ? { base: first, quote: second } : { base: second, quote: first };
}

/** What never changes about a pool. */
export const poolTerms = z.object({
  pool: out.hex.describe('Its address, or its id in V4.'),
  version: z.int(),
  base: out.token,
  quote: out.token,
  fee: out.figure.describe('Its fee tier, as a fraction. Null where a hook sets it.'),
});

export function toPoolTerms({ id, version, fee }: Pool, { base, quote }: Orientation): z.input<typeof poolTerms> {
  return { pool: id, version, base: out.toToken(base), quote: out.toToken(quote), fee: toFeeTier(fee) };
}

export const valuedPool = poolTerms.extend({
  price: out.decimal.nullable().describe('Quote per base. Null while the pool has none.'),
  valueLockedUsd: out.decimal.nullable().describe('From its real balances, of listed tokens alone.'),
  hooks: out.address.nullable(),
});

export function toValuedPool(valued: ValuedPool): z.input<typeof valuedPool> {
  const { pool, price, valueLocked } = valued;
  return {
    ...toPoolTerms(pool, valued),
    price: price ? out.toPrice(price) : null,
    valueLockedUsd: out.toUsdOrNull(valueLocked),
    hooks: pool.hooks === zeroAddress ? null : pool.hooks,
  };
}

export const poolSummary = valuedPool.extend({
  dayVolumeUsd: out.decimal.nullable().describe("Over 24 hours, at today's prices. Null without a subgraph."),
  dayFeesUsd: out.decimal.nullable(),
  feeYield: out.figure.describe("The day's fees for a year, over the pool's value: 0.05 is 5%."),
});

export function toPoolSummary(summary: PoolSummary): z.input<typeof poolSummary> {
  const { volume, fees, feeYield } = summary.day ?? {};
  const day = { dayVolumeUsd: out.toUsdOrNull(volume), dayFeesUsd: out.toUsdOrNull(fees) };
  return { ...toValuedPool(summary), ...day, feeYield: out.toFigure(feeYield) };
}

export const poolList = z.object({
  pools: z.array(poolSummary).describe('By value locked, and those with an unlisted token last.'),
  tokens: z.array(out.token).describe('The tokens that were taken to be meant.'),
});

export function poolListOutcome(found: FoundPools): Outcome<z.input<typeof poolList>> {
  return fromPools(
    found,
    { pools: found.pools.map(toPoolSummary), tokens: found.tokens.map(out.toToken) },
    ALL_OF_UNISWAP,
  );
}
