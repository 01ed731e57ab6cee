import { z } from 'zod';
import { quoteMarketOrder } from '@/lib/markets/build-market-order';
import { chooseRoute, type VenueQuote } from '@/lib/markets/route';
import { RUBICON, uniswap } from '@/lib/operations/envelope';
import { toFailure } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { amountOf, blockOf, marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { pinSources } from '@/lib/sources/pinned-sources';
import { boughtToken, paidToken } from '@/lib/transactions/trade';

const venue = z.enum(['book', 'pool']);

const figures = z.object({
  venue,
  paid: out.decimal.describe('With the fee.'),
  received: out.decimal,
  fee: out.decimal.describe('In the token paid.'),
  mostPaid: out.decimal.describe('At the slippage limit.'),
  leastReceived: out.decimal,
  averagePrice: out.decimal.describe('Without the fee.'),
  netPrice: out.decimal.describe('With the fee.'),
  marketPrice: out.decimal.describe("The middle of the book, or the pool's price."),
  impact: z.number().describe('How much worse the average is than the best price on offer, as a fraction.'),
});

export default defineOperation({
  name: 'get-quote',
  description: 'What a market order or a swap would pay and receive now, on each venue. It needs no account.',
  input: { market: input.market, ...input.marketOrder, route: input.route },
  output: figures.extend({
    market: z.string(),
    paidToken: out.token,
    receivedToken: out.token,
    alternatives: z.array(figures).describe('The quotes of the venues not chosen.'),
    refusals: z.array(z.object({ venue, code: z.string(), message: z.string() })).describe('Why a venue has no quote.'),
  }),
  example: { market: 'WETH-USDC', side: 'buy', amount: '0.5' },
  async run({ side, unit, slippageBps, route, ...given }, context) {
    const [market, head] = await Promise.all([marketOf(context, given.market), blockOf(context)]);
    const order = { side, unit, slippageBps, amount: amountOf(given.amount, market[unit]) };
    const attempts = await quoteMarketOrder(pinSources(context.sources, head), market, order);
    const { quote: chosen, error } = chooseRoute(side, attempts, route);
    if (!chosen) throw error;
    const [paid, received] = [paidToken(market, side), boughtToken(market, side)];
    const toFigures = (quote: VenueQuote): z.input<typeof figures> => ({
      venue: quote.venue,
      paid: out.toAmount(quote.paid, paid),
      received: out.toAmount(quote.received, received),
      fee: out.toAmount(quote.fee, paid),
      mostPaid: out.toAmount(quote.mostPaid, paid),
      leastReceived: out.toAmount(quote.leastReceived, received),
      averagePrice: out.toPrice(quote.averagePrice),
      netPrice: out.toPrice(quote.netPrice),
      marketPrice: out.toPrice(quote.marketPrice),
      impact: quote.impact,
    });
    const refusals = attempts.flatMap((each) =>
      each.error ? { venue: each.venue, ...toFailure(each.error).error } : [],
    );
    const data = {
      ...toFigures(chosen),
      market: market.id,
      paidToken: out.toToken(paid),
      receivedToken: out.toToken(received),
      alternatives: attempts.flatMap(({ quote }) => (quote && quote !== chosen ? toFigures(quote) : [])),
      refusals,
    };
    const warnings = refusals.filter(({ code }) => code === 'RPC_ERROR').map(({ message }) => message);
    return {
      data,
      block: head.number,
      source: 'rpc',
      protocol: chosen.venue === 'book' ? RUBICON : uniswap(3),
      warnings,
    };
  },
});
