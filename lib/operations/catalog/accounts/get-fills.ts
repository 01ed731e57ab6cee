import { z } from 'zod';
import { priceOf } from '@/lib/amounts/price';
import { defineOperation } from '@/lib/operations/operation';
import { fromBookSubgraph } from '@/lib/operations/outcomes';
import { bookOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { readFillHistory, ROLES } from '@/lib/portfolio/fill-history';
import { MAX_LIMIT } from '@/lib/portfolio/paging';

const fill = z.object({
  market: z.string(),
  time: out.time,
  side: out.side.describe('What the account did with the base token.'),
  role: z.enum(ROLES),
  price: out.decimal.describe('Without fees.'),
  amount: out.decimal.describe('Of the base token.'),
  total: out.decimal.describe('Of the quote token.'),
  feePaid: out.decimal.describe("As taker: the protocol's fee and the maker's rebate together."),
  rebateEarned: out.decimal,
  feeToken: out.token,
  order: out.integer.describe('The id of the order that was resting.'),
  block: z.int(),
  logIndex: z.int(),
  transaction: out.hex,
});

export default defineOperation({
  name: 'get-fills',
  description: "An account's fills on the book, newest first. A trade with oneself gives a row for each role.",
  input: {
    account: input.account,
    market: input.onlyBook,
    side: input.side.optional().describe('Only buys, or only sells.'),
    role: z.enum(ROLES).optional().describe('Only fills in this role.'),
    limit: input.limit(100, MAX_LIMIT),
    block: input.block,
    cursor: input.cursor(/^\d{1,15}-0x[\da-f]{64}-\d{1,30}$/),
  },
  output: z.object({ fills: z.array(fill), next: out.next }),
  example: { account: input.DEMO_ACCOUNT, limit: 10 },
  async run({ account, ...given }, context) {
    const only = given.market === undefined ? undefined : await bookOf(context, given.market);
    const { rows, block, next = null } = await readFillHistory(context.sources, account, { ...given, market: only });
    const fills = rows.map(({ market, baseAmount, quoteAmount, feeToken, ...row }) => ({
      ...row,
      market: market.id,
      price: out.toPrice(priceOf(market, baseAmount, quoteAmount)),
      amount: out.toAmount(baseAmount, market.base),
      total: out.toAmount(quoteAmount, market.quote),
      feePaid: out.toAmount(row.feePaid, feeToken),
      rebateEarned: out.toAmount(row.rebateEarned, feeToken),
      feeToken: out.toToken(feeToken),
      order: String(row.offerId),
    }));
    return fromBookSubgraph(context, { fills, next }, block, given.block);
  },
});
