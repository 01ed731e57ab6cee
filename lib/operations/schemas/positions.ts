import { z } from 'zod';
import type { Position } from '@/lib/portfolio/positions';
import * as out from './outputs';

/** An account's fills in one book, by average cost. */
export const position = z.object({
  market: z.string(),
  netBase: out.decimal.describe('Base bought less base sold: negative when short.'),
  averageEntry: out.decimal.nullable().describe('Null when flat.'),
  lastPrice: out.decimal.describe("Of the market's last fill."),
  realisedProfit: out.decimal.describe('In the quote token, before fees and rebates.'),
  unrealisedProfit: out.decimal,
  quoteVolume: out.decimal,
  fillCount: z.int(),
  feesPaid: out.amounts,
  rebatesEarned: out.amounts,
});

export function toPosition(row: Position): z.input<typeof position> {
  const { market } = row;
  return {
    market: market.id,
    netBase: out.toAmount(row.netBase, market.base),
    averageEntry: row.averageEntry ? out.toPrice(row.averageEntry) : null,
    lastPrice: out.toPrice(row.lastPrice),
    realisedProfit: out.toAmount(row.realisedProfit, market.quote),
    unrealisedProfit: out.toAmount(row.unrealisedProfit, market.quote),
    quoteVolume: out.toAmount(row.quoteVolume, market.quote),
    fillCount: row.fillCount,
    feesPaid: out.toAmounts(row.feesPaid, market),
    rebatesEarned: out.toAmounts(row.rebatesEarned, market),
  };
}
