import { z } from 'zod';
import { FieldError, inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { amountOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { lenderOf, loanId, loanIdOf } from '@/lib/operations/schemas/loans';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { parseTargetHealth } from '@/lib/safety/risk/health';
import { buildRepay, debtNamed } from '@/lib/safety/risk/loans/build-repay';
import { readLoan } from '@/lib/safety/risk/loans/read';
import type { Repayment } from '@/lib/safety/risk/loans/types';

export default defineOperation({
  name: 'build-repay',
  description: 'Repays a loan from the wallet: an amount, all of it, or the least that reaches a health factor.',
  kind: 'build',
  input: {
    ...input.signer,
    loan: loanId,
    amount: input.amount.optional().describe('In whole tokens. Give one of this, `all` and `targetHealth`.'),
    all: z.boolean().default(false).describe('All that is owed, with interest until it is mined.'),
    targetHealth: input.decimal.optional().describe('The health factor to reach, such as 1.6.'),
    token: input.token.optional().describe('Which debt, where several tokens are owed.'),
  },
  output: plan,
  example: { account: input.DEMO_ACCOUNT, loan: 'aave-v3', amount: '1000' },
  async run({ account, approval, loan, amount, all, targetHealth, token }, context) {
    const [{ sources }, id] = [context, await loanIdOf(loan)];
    if ([amount, targetHealth, all].filter(Boolean).length !== 1) {
      throw new FieldError('amount', 'Give exactly one of amount, all and targetHealth.');
    }
    let repayment: Repayment = { all: true, token };
    if (targetHealth)
      repayment = { token, targetHealth: await inField('targetHealth', () => parseTargetHealth(targetHealth)) };
    if (amount) {
      const found = await readLoan(sources, account, id);
      repayment = { token, amount: amountOf(amount, (await inField('token', () => debtNamed(found, token))).token) };
    }
    return planOutcome(context, await buildRepay(sources, { account, approval }, id, repayment), lenderOf(id));
  },
});
