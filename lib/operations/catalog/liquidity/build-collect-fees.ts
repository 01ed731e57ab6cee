import { uniswap } from '@/lib/operations/envelope';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { positionId } from '@/lib/operations/schemas/liquidity';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { buildCollectFees } from '@/lib/pools/positions/build-withdrawal';

export default defineOperation({
  name: 'build-collect-fees',
  description: "Collects the fees of one of the account's Uniswap V3 positions, and leaves its liquidity in the pool.",
  kind: 'build',
  input: { position: positionId, account: input.signer.account },
  output: plan,
  example: { position: '4', account: input.DEMO_ACCOUNT },
  async run({ position, account }, context) {
    const built = await inField('position', () => buildCollectFees(context.sources, position, { account }));
    return planOutcome(context, built, uniswap(3));
  },
});
