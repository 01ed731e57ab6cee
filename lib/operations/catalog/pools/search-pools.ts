import { z } from 'zod';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { poolLimit, poolList, poolListOutcome } from '@/lib/operations/schemas/pools';
import { searchPools } from '@/lib/pools/find-pools';

export default defineOperation({
  name: 'search-pools',
  description: 'Finds Uniswap pools as the search box does. The start of a symbol finds unlisted tokens too.',
  input: {
    query: z
      .string()
      .min(1)
      .max(100)
      .describe("A pool's or token's address, the start of a symbol, or a pair such as `WETH/USDC`."),
    limit: poolLimit,
  },
  output: poolList,
  example: { query: 'WB' },
  run: async ({ query, limit }, { sources }) =>
    poolListOutcome(await inField('query', () => searchPools(sources, query, limit))),
});
