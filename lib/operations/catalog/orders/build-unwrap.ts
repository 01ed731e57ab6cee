import { defineOperation } from '@/lib/operations/operation';
import { amountOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { ETHER } from '@/lib/transactions/balances';
import { buildWrap } from '@/lib/transactions/wrap';

export default defineOperation({
  name: 'build-unwrap',
  description: 'Turns WETH back into ether.',
  kind: 'build',
  input: { account: input.signer.account, amount: input.decimal.describe('In WETH.') },
  output: plan,
  example: { account: input.DEMO_ACCOUNT, amount: '0.5' },
  run: async ({ account, amount }, context) =>
    planOutcome(context, await buildWrap(context.sources, account, 'unwrap', amountOf(amount, ETHER))),
});
