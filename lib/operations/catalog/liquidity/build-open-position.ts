import { uniswap } from '@/lib/operations/envelope';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { newPositionFields, newPositionOf } from '@/lib/operations/schemas/liquidity';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { buildOpenPosition } from '@/lib/pools/positions/build-deposit';

export default defineOperation({
  name: 'build-open-position',
  description: 'Opens a Uniswap V3 liquidity position. The range and the price decide the mix of the two tokens.',
  kind: 'build',
  input: { ...newPositionFields, ...input.signer },
  output: plan,
  example: { pool: 'WETH-USDC', account: input.DEMO_ACCOUNT, widthBps: 1000, baseAmount: '0.5' },
  async run({ account, approval, ...given }, context) {
    const { market, range, deposit } = await newPositionOf(context, given);
    const built = await inField(`${deposit.unit}Amount`, () =>
      buildOpenPosition(context.sources, market, { account, approval }, { ...range, ...deposit }),
    );
    return planOutcome(context, built, uniswap(3));
  },
});
