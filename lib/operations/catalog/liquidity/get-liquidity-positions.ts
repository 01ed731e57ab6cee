import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { liquidityPosition, toLiquidityPosition } from '@/lib/operations/schemas/liquidity';
import { isClosed } from '@/lib/pools/positions/position';
import { readLiquidityPositions } from '@/lib/pools/positions/read';
import { noteSubgraphUse } from '@/lib/sources/subgraph-use';

export default defineOperation({
  name: 'get-liquidity-positions',
  description: "An account's Uniswap V3 and V4 liquidity positions, with their amounts, fees and value.",
  input: {
    account: input.account,
    includeClosed: z.boolean().default(false).describe('Also those with nothing left to remove or collect.'),
    block: input.block,
  },
  output: z.object({
    positions: z.array(liquidityPosition),
    missing: z.int().describe('Owned, but not found or not readable.'),
  }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ account, includeClosed, block }, context) {
    const { sources, sourceUsed } = noteSubgraphUse(context.sources);
    const { rows, gaps, block: at } = await readLiquidityPositions(sources, account, { block });
    const positions = rows.filter((row) => includeClosed || !isClosed(row)).map(toLiquidityPosition);
    const data = { positions, missing: gaps.reduce((total, { count }) => total + count, 0) };
    const warnings = gaps.map(
      ({ version, count, reason }) => `${count} of the V${version} positions are missing. ${reason}`,
    );
    return { data, block: at, source: sourceUsed(), protocol: { name: 'uniswap', version: 'v3+v4' }, warnings };
  },
});
