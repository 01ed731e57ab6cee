import { z } from 'zod';
import { uniswap } from '@/lib/operations/envelope';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { depositFields, positionId } from '@/lib/operations/schemas/liquidity';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { buildRemoveLiquidity } from '@/lib/pools/positions/build-withdrawal';

export default defineOperation({
  name: 'build-remove-liquidity',
  description: "Takes liquidity out of one of the account's Uniswap V3 positions, and collects all of its fees.",
  kind: 'build',
  input: {
    position: positionId,
    account: input.signer.account,
    shareBps: z.int().min(1).max(10_000).default(10_000).describe('How much to remove, in basis points: 10000 is all.'),
    slippageBps: depositFields.slippageBps,
  },
  output: plan,
  example: { position: '4', account: input.DEMO_ACCOUNT, shareBps: 5000 },
  async run({ position, account, ...withdrawal }, context) {
    const built = await inField('position', () =>
      buildRemoveLiquidity(context.sources, position, { account }, withdrawal),
    );
    return planOutcome(context, built, uniswap(3));
  },
});
