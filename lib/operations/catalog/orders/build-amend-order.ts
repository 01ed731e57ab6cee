import { buildAmendment } from '@/lib/book/build-orders';
import { RUBICON } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { amountOf, bookOf, priceOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';

export default defineOperation({
  name: 'build-amend-order',
  description: 'Replaces an open order by one at another price or size. The new one has a new id.',
  kind: 'build',
  input: {
    market: input.bookMarket,
    ...input.signer,
    order: input.id.describe("The open order's id."),
    price: input.price,
    amount: input.decimal.optional().describe('Of the base token. By default, what is left of the order.'),
  },
  output: plan,
  example: { market: 'WETH-USDC', account: input.DEMO_ACCOUNT, order: '1234', price: '1550' },
  async run({ account, approval, order: id, ...given }, context) {
    const market = await bookOf(context, given.market);
    const amount = given.amount === undefined ? undefined : amountOf(given.amount, market.base);
    const change = { id, price: priceOf(given.price), amount };
    const built = await buildAmendment(context.sources, market, { account, approval }, change);
    return planOutcome(context, built, RUBICON);
  },
});
