import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import { fromBookSubgraph } from '@/lib/operations/outcomes';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { readTokenTotals } from '@/lib/portfolio/fees';

const row = z.object({
  token: out.token,
  feesPaid: out.decimal.describe("As taker: the protocol's fees and the makers' rebates together."),
  rebatesEarned: out.decimal.describe('As maker.'),
});

export default defineOperation({
  name: 'get-fees',
  description: 'The fees that an account has paid on the book, and the rebates that it has earned, in each token.',
  input: { account: input.account, block: input.block },
  output: z.object({ fees: z.array(row) }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ account, block }, context) {
    const read = await readTokenTotals(context.sources, account, { block });
    const fees = read.rows.map(({ token, feesPaid, rebatesEarned }) => ({
      token: out.toToken(token),
      feesPaid: out.toAmount(feesPaid, token),
      rebatesEarned: out.toAmount(rebatesEarned, token),
    }));
    return fromBookSubgraph(context, { fees }, read.block, block);
  },
});
