import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromBookSubgraph } from '@/lib/operations/outcomes';
import { blockOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { readActivity } from '@/lib/portfolio/activity';
import { readTokenTotals } from '@/lib/portfolio/fees';

export default defineOperation({
  name: 'get-account-totals',
  description: 'How often an account has traded on the book, and how much of each token it has bought and sold.',
  input: { account: input.account, block: input.block },
  output: z.object({
    fillCount: z.int().describe('A trade with oneself counts once here, and once in each role.'),
    makerFillCount: z.int(),
    takerFillCount: z.int(),
    firstFillAt: out.time.nullable(),
    lastFillAt: out.time.nullable(),
    totals: z.array(z.object({ token: out.token, bought: out.decimal, sold: out.decimal })).describe('Without fees.'),
  }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ account, block: asked }, context) {
    const head = asked ?? (await blockOf(context)).number;
    const newest = await readActivity(context.sources, account, { block: asked });
    // A subgraph that is ahead of the node cannot be asked for its block again.
    const {
      block,
      firstFillAt = null,
      lastFillAt = null,
      ...counts
    } = newest.block > head ? await readActivity(context.sources, account, { block: head }) : newest;
    const { rows } = await readTokenTotals(context.sources, account, { block });
    const totals = rows.map(({ token, bought, sold }) => ({
      token: out.toToken(token),
      bought: out.toAmount(bought, token),
      sold: out.toAmount(sold, token),
    }));
    return fromBookSubgraph(context, { ...counts, firstFillAt, lastFillAt, totals }, block, asked);
  },
});
