import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { knownLoans, knownLoansOf, loan, toLoan } from '@/lib/operations/schemas/loans';
import { readLoans } from '@/lib/safety/risk/loans/read';

export default defineOperation({
  name: 'get-loans',
  description: "Lists an account's loans and deposits on Aave V3 and Morpho Blue, least healthy first.",
  input: { account: input.account, loans: knownLoans, block: input.block },
  output: z.object({
    loans: z.array(loan),
    complete: z.boolean().describe('False if a loan may be missing. The warnings say why.'),
    unread: z.array(z.string()).describe('The lenders that could not be read at all.'),
  }),
  example: { account: input.DEMO_ACCOUNT },
  async run({ account, loans: ids, block: asked }, { sources }) {
    const { block, loans, gaps, unread } = await readLoans(sources, account, {
      block: asked,
      loans: await knownLoansOf(ids),
    });
    const data = { loans: loans.map((each) => toLoan(each)), complete: gaps.length === 0, unread };
    return { data, block, source: 'rpc', warnings: gaps };
  },
});
