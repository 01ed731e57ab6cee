import { z } from 'zod';
import { ALL_OF_UNISWAP } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { fromPools } from '@/lib/operations/outcomes';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { poolLimit, toValuedPool, valuedPool } from '@/lib/operations/schemas/pools';
import { findNewPools, MOST_HOURS } from '@/lib/pools/new-pools';

export default defineOperation({
  name: 'get-new-pools',
  description: 'The Uniswap pools created lately, newest first.',
  input: {
    hours: z.number().positive().max(MOST_HOURS).default(24).describe('How far back to look.'),
    minValueUsd: input.decimal.default('0').describe('The least value locked, in dollars.'),
    limit: poolLimit,
  },
  output: z.object({
    pools: z.array(valuedPool.extend({ createdAt: out.time })),
    more: z.boolean().describe('Some pools of the period may be missing.'),
  }),
  example: { hours: 48 },
  async run({ hours, minValueUsd, limit }, { sources }) {
    const found = await findNewPools(sources, { hours, minValue: Number(minValueUsd), limit });
    const pools = found.pools.map((each) => ({ ...toValuedPool(each), createdAt: each.createdAt }));
    return fromPools(found, { pools, more: !found.complete }, ALL_OF_UNISWAP);
  },
});
