import { z } from 'zod';
import { buildLimitOrder } from '@/lib/book/build-orders';
import { defineOperation } from '@/lib/operations/operation';
import { orderOutcome } from '@/lib/operations/order-outcome';
import { amountOf, bookOf, priceOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan } from '@/lib/operations/schemas/plan';

export default defineOperation({
  name: 'build-limit-order',
  description: 'Places a limit order on a book. What crosses fills at once, and the rest stays open.',
  kind: 'build',
  input: {
    market: input.bookMarket,
    ...input.signer,
    side: input.side,
    price: input.price,
    amount: input.baseAmount,
    timeInForce: z
      .enum(['good-till-cancelled', 'maker-only', 'immediate-or-cancel'])
      .default('good-till-cancelled')
      .describe('`maker-only` is refused if it would cross, and `immediate-or-cancel` leaves nothing open.'),
  },
  output: plan,
  example: { market: 'WETH-USDC', account: input.DEMO_ACCOUNT, side: 'buy', price: '1500', amount: '0.1' },
  async run({ market: name, account, approval, side, price, amount, timeInForce }, context) {
    const market = await bookOf(context, name);
    const order = { side, price: priceOf(price), amount: amountOf(amount, market.base), timeInForce };
    const built = await buildLimitOrder(context.sources, market, { account, approval }, order);
    return orderOutcome(context, built, market, side);
  },
});
