import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromBookSubgraph } from '@/lib/operations/outcomes';
import { bookOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { feesInQuote, readMarketStatistics } from '@/lib/portfolio/statistics';

const day = z.object({
  time: z.int().describe('Midnight UTC, in Unix seconds.'),
  fillCount: z.int(),
  traderCount: z.int().describe('Distinct makers and takers.'),
  volume: out.amounts,
  fees: out.amounts.describe("The protocol's. Takers pay these and the rebates in the token that they spend."),
  rebates: out.amounts,
  feesInQuote: out.decimal.describe("Both fees in the quote token, at the day's average price."),
});

export default defineOperation({
  name: 'get-daily-totals',
  description: "A book's volume, fees and traders for each UTC day, oldest first. The last day is not over.",
  input: {
    market: input.bookMarket,
    days: z.int().min(1).max(1000).default(30).describe('How many days. One without trades has zeros.'),
    block: input.block,
  },
  output: z.object({ market: z.string(), days: z.array(day) }),
  example: { market: 'WETH-USDC', days: 7 },
  async run(given, context) {
    const market = await bookOf(context, given.market);
    const read = await readMarketStatistics(context.sources, market, {
      block: given.block,
      days: given.days,
      positions: 1,
    });
    const days = read.days.map((row) => ({
      ...row,
      time: row.start,
      volume: out.toAmounts(row.volume, market),
      fees: out.toAmounts(row.fees, market),
      rebates: out.toAmounts(row.rebates, market),
      feesInQuote: out.toAmount(feesInQuote(row), market.quote),
    }));
    return fromBookSubgraph(context, { market: market.id, days }, read.block, given.block);
  },
});
