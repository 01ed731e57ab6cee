import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { lenderOf, loan, loanId, loanIdOf, toLoan } from '@/lib/operations/schemas/loans';
import { readLoan } from '@/lib/safety/risk/loans/read';

export default defineOperation({
  name: 'get-loan',
  description: "Gives one loan's health factor, collateral, debt and liquidation prices. It searches no logs.",
  input: { account: input.account, loan: loanId, block: input.block },
  output: z.object({ loan }),
  example: { account: input.DEMO_ACCOUNT, loan: 'aave-v3' },
  async run({ account, loan: id, block }, { sources }) {
    const found = await readLoan(sources, account, await loanIdOf(id), { block });
    return { data: { loan: toLoan(found) }, block: found.block, source: 'rpc', protocol: lenderOf(found.id) };
  },
});
