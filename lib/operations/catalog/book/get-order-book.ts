import { z } from 'zod';
import { offerPrice } from '@/lib/book/draft';
import { readOrderBook } from '@/lib/book/read-book';
import type { Offer } from '@/lib/book/types';
import { RUBICON } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf, bookOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';

const offer = z.object({
  id: out.integer,
  price: out.decimal.describe("`total` over `amount`, never rounded in a taker's favour."),
  amount: out.decimal.describe('Of the base token.'),
  total: out.decimal.describe('Of the quote token.'),
  owner: out.address,
});

export default defineOperation({
  name: 'get-order-book',
  description: "A book's resting offers, best first, read from the contract.",
  input: {
    market: input.bookMarket,
    limit: input.limit(1000, 5000).describe('The most offers to give on each side.'),
    block: input.block,
  },
  output: z.object({ market: z.string(), bids: z.array(offer), asks: z.array(offer), more: z.boolean() }),
  example: { market: 'WETH-USDC', limit: 10 },
  async run({ market: name, limit, block }, context) {
    const [market, header] = await Promise.all([bookOf(context, name), blockOf(context, block)]);
    const { bids, asks } = await readOrderBook(context.sources.client, market, header);
    const toRows = (offers: Offer[]): z.input<typeof offer>[] =>
      offers.slice(0, limit).map((row) => ({
        id: String(row.id),
        price: out.toPrice(offerPrice(market, row), row.side === 'sell' ? 'up' : 'down'),
        amount: out.toAmount(row.baseAmount, market.base),
        total: out.toAmount(row.quoteAmount, market.quote),
        owner: row.owner,
      }));
    const more = Math.max(bids.length, asks.length) > limit;
    const data = { market: market.id, bids: toRows(bids), asks: toRows(asks), more };
    return { data, block: header.number, source: 'rpc', protocol: RUBICON };
  },
});
