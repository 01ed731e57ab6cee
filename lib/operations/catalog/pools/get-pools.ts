import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { tokenOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { poolLimit, poolList, poolListOutcome } from '@/lib/operations/schemas/pools';
import { findPools } from '@/lib/pools/find-pools';

export default defineOperation({
  name: 'get-pools',
  description: 'The Uniswap V2, V3 and V4 pools of a pair, of one token, or of every listed token.',
  input: {
    token: input.token.optional(),
    other: input.token.optional().describe('The second token of a pair.'),
    limit: poolLimit,
  },
  output: poolList,
  example: { token: 'WETH', other: 'USDC' },
  async run(query, context) {
    const field = query.other === undefined ? 'token' : 'other';
    if (query.token !== undefined && field === 'other') await tokenOf(context, query.token);
    return poolListOutcome(await inField(field, () => findPools(context.sources, query)));
  },
});
