import { z } from 'zod';
import { buildLadder } from '@/lib/book/build-orders';
import { ladderRungs, MAX_RUNGS } from '@/lib/book/ladder';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { orderOutcome } from '@/lib/operations/order-outcome';
import { amountOf, bookOf, priceOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan } from '@/lib/operations/schemas/plan';

export default defineOperation({
  name: 'build-ladder',
  description: 'Places equal limit orders at evenly spaced prices, in one transaction. None may cross the book.',
  kind: 'build',
  input: {
    market: input.bookMarket,
    ...input.signer,
    side: input.side,
    fromPrice: input.decimal.describe('The price of the first order, in quote per base.'),
    toPrice: input.decimal.describe('The price of the last order.'),
    count: z.int().min(2).max(MAX_RUNGS).describe('How many orders.'),
    amount: input.decimal.describe('Of the base token, over all the orders.'),
  },
  output: plan,
  example: {
    market: 'WETH-USDC',
    account: input.DEMO_ACCOUNT,
    side: 'buy',
    fromPrice: '1500',
    toPrice: '1400',
    count: 5,
    amount: '0.5',
  },
  async run({ account, approval, side, count, ...given }, context) {
    const market = await bookOf(context, given.market);
    const [from, to] = [priceOf(given.fromPrice, 'fromPrice'), priceOf(given.toPrice, 'toPrice')];
    const ladder = { side, from, to, count, amount: amountOf(given.amount, market.base) };
    await inField('toPrice', () => ladderRungs(ladder));
    const built = await buildLadder(context.sources, market, { account, approval }, ladder);
    return orderOutcome(context, built, market, side);
  },
});
