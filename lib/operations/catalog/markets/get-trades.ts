import { z } from 'zod';
import { priceOf } from '@/lib/amounts/price';
import { readHistory } from '@/lib/markets/read-history';
import { protocolOf } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf, marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';

const trade = z.object({
  block: z.int(),
  logIndex: z.int(),
  time: out.time,
  side: out.side.describe('What the taker did with the base token.'),
  price: out.decimal.describe("A fill's own price without fees, or a pool's price after the swap."),
  amount: out.decimal.describe('Of the base token.'),
  total: out.decimal.describe('Of the quote token.'),
});

export default defineOperation({
  name: 'get-trades',
  description: "A market's fills or swaps, newest first.",
  input: {
    market: input.market,
    limit: input.limit(100, 1000),
    block: input.block,
    cursor: input.cursor(/^\d{1,15}-\d{1,9}$/),
  },
  output: z.object({ market: z.string(), trades: z.array(trade), next: out.next, complete: out.complete }),
  example: { market: 'WETH-USDC', limit: 10 },
  async run({ limit, cursor, ...given }, context) {
    const [end = given.block, below = Infinity] = cursor?.split('-').map(Number) ?? [];
    const [market, head] = await Promise.all([
      marketOf(context, given.market),
      blockOf(context, end, cursor ? 'cursor' : 'block'),
    ]);
    // One block may be all before the cursor, and one more trade shows whether this page is the last.
    const read = await readHistory(
      context.sources,
      market,
      head.number,
      (loader, { table }) => table.length < limit + 2 && loader.require({ entries: limit + 2 }),
    );
    const found = read.trades.filter(({ block, logIndex }) => block < head.number || logIndex < below);
    const shown = found.slice(-limit).reverse();
    const trades = shown.map(({ baseAmount, quoteAmount, price, ...rest }) => ({
      ...rest,
      price: market.kind === 'book' ? out.toPrice(priceOf(market, baseAmount, quoteAmount)) : out.toFloatPrice(price),
      amount: out.toAmount(baseAmount, market.base),
      total: out.toAmount(quoteAmount, market.quote),
    }));
    const [last, shortfall] = [shown.at(-1), found.length > limit ? undefined : read.shortfall];
    const next = last && (found.length > limit || shortfall) ? `${last.block}-${last.logIndex}` : null;
    const data = { market: market.id, trades, next, complete: shortfall === undefined };
    return { data, block: read.block, source: read.source, protocol: protocolOf(market), warnings: [shortfall] };
  },
});
