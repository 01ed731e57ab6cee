import { defineOperation } from '@/lib/operations/operation';
import { amountOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { buildSetFeed, FEED } from '@/lib/safety/risk/build-set-feed';

export default defineOperation({
  name: 'build-set-demo-feed',
  description: "Moves the price of ETH that the demo's Aave and Morpho read. It exists on the demo alone.",
  kind: 'build',
  input: {
    account: input.signer.account,
    price: input.decimal.optional().describe('In dollars. Without it, the feed follows the pool again.'),
  },
  output: plan,
  example: { account: input.DEMO_ACCOUNT, price: '2400' },
  async run({ account, price }, context) {
    const answer = price === undefined ? undefined : amountOf(price, FEED, 'price');
    return planOutcome(context, await buildSetFeed(context.sources, account, answer));
  },
});
