import { buildMarketOrder } from '@/lib/markets/build-market-order';
import { defineOperation } from '@/lib/operations/operation';
import { orderOutcome } from '@/lib/operations/order-outcome';
import { amountOf, marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan } from '@/lib/operations/schemas/plan';

export default defineOperation({
  name: 'build-market-order',
  description: 'Trades now: a market order on a book, by the better of book and pool, or a swap in a Uniswap V3 pool.',
  kind: 'build',
  input: { market: input.market, ...input.signer, ...input.marketOrder, route: input.route },
  output: plan,
  example: { market: 'WETH-USDC', account: input.DEMO_ACCOUNT, side: 'buy', amount: '0.1' },
  async run({ account, approval, ...given }, context) {
    const market = await marketOf(context, given.market);
    const order = { ...given, amount: amountOf(given.amount, market[given.unit]) };
    const built = await buildMarketOrder(context.sources, market, { account, approval }, order);
    return orderOutcome(context, built, market, given.side);
  },
});
