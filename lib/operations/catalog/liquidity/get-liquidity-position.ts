import { z } from 'zod';
import { uniswap } from '@/lib/operations/envelope';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { liquidityPosition, positionId, toLiquidityPosition } from '@/lib/operations/schemas/liquidity';
import { readLiquidityPosition } from '@/lib/pools/positions/read';

export default defineOperation({
  name: 'get-liquidity-position',
  description: 'One Uniswap liquidity position by its id, whoever owns it.',
  input: {
    position: positionId,
    version: z.int().min(3).max(4).default(3).describe('Of Uniswap. Each has its own ids.'),
    block: input.block,
  },
  output: z.object({ position: liquidityPosition }),
  example: { position: '1' },
  async run({ position: id, block, ...given }, context) {
    const version = given.version === 4 ? 4 : 3;
    const { number } = await blockOf(context, block);
    const { position } = await inField('position', () =>
      readLiquidityPosition(context.sources, { version, id }, { block: number }),
    );
    return {
      data: { position: toLiquidityPosition(position) },
      block: number,
      source: 'rpc',
      protocol: uniswap(version),
    };
  },
});
