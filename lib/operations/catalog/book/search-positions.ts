import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromBookSubgraph } from '@/lib/operations/outcomes';
import { amountOf, bookOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { position, toPosition } from '@/lib/operations/schemas/positions';
import { MAX_LIMIT } from '@/lib/portfolio/paging';
import { POSITION_ORDERS, POSITION_SIDES, searchPositions } from '@/lib/portfolio/search-positions';

export default defineOperation({
  name: 'search-positions',
  description: "Every account's position in one book, filtered and sorted. By default, the largest open ones.",
  input: {
    market: input.bookMarket,
    side: z.enum(POSITION_SIDES).default('open').describe('`open` is long or short.'),
    minSize: input.decimal.optional().describe('Of the base token, long or short.'),
    maxSize: input.decimal.optional().describe('Of the base token, long or short.'),
    accounts: z.array(input.address).min(1).max(100).optional().describe('Only these accounts.'),
    orderBy: z.enum(POSITION_ORDERS).default('size').describe('What to sort by.'),
    direction: z.enum(['desc', 'asc']).default('desc').describe('`desc` puts the highest first.'),
    limit: input.limit(100, MAX_LIMIT),
    block: input.block,
  },
  output: z.object({ positions: z.array(z.object({ account: out.address, ...position.shape })), more: z.boolean() }),
  example: { market: 'WETH-USDC', side: 'long', limit: 5 },
  async run(given, context) {
    const market = await bookOf(context, given.market);
    const [minSize, maxSize] = (['minSize', 'maxSize'] as const).map((field) => {
      const text = given[field];
      return text === undefined ? undefined : Number(text) === 0 ? 0n : amountOf(text, market.base, field);
    });
    const { rows, more, block } = await searchPositions(context.sources, market, { ...given, minSize, maxSize });
    const positions = rows.map((row) => ({ account: row.account, ...toPosition(row) }));
    return fromBookSubgraph(context, { positions, more }, block, given.block);
  },
});
