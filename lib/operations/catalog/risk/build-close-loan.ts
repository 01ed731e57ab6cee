import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { lenderOf, loanId, loanIdOf } from '@/lib/operations/schemas/loans';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { buildCloseLoan } from '@/lib/safety/risk/unwind/build';

export default defineOperation({
  name: 'build-close-loan',
  description:
    'Repays all of a loan and withdraws its collateral. What the wallet lacks is raised by selling that collateral.',
  kind: 'build',
  input: { ...input.signer, loan: loanId, slippageBps: input.slippageBps },
  output: plan,
  example: { account: input.DEMO_ACCOUNT, loan: 'aave-v3' },
  async run({ loan, slippageBps, account, approval }, context) {
    const id = await loanIdOf(loan);
    return planOutcome(
      context,
      await buildCloseLoan(context.sources, { account, approval }, id, { slippageBps }),
      lenderOf(id),
    );
  },
});
