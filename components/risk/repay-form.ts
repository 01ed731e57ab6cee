import { parseAmount, type Parsed } from '@/lib/amounts/parse';
import { describeError } from '@/lib/errors';
import { checkTargetHealth, formatHealth } from '@/lib/safety/risk/health';
import type { Debt, Loan, Repayment } from '@/lib/safety/risk/loans/types';
import { paymentsToReach, type Payment } from '@/lib/safety/risk/loans/what-if';

export type RepayMode = 'target' | 'amount' | 'all';

type Reading = Parsed<{ repayment: Repayment; payments: Payment[] }>;

function readTarget(loan: Loan, text: string): Reading {
  const parsed = parseAmount(text, { decimals: 18 });
  if (parsed.value === undefined) return parsed;
  try {
    const targetHealth = checkTargetHealth(parsed.value);
    if (typeof loan.health !== 'bigint') return { error: 'Its health is not known. Repay an amount instead.' };
    if (loan.health >= targetHealth) return { error: `It is already ${formatHealth(loan.health)}.` };
    return { value: { repayment: { targetHealth }, payments: paymentsToReach(loan, targetHealth) ?? [] } };
  } catch (error) {
    return { error: describeError(error) };
  }
}

/** What the form asks for, and what that comes to now. `debt` is the one that an amount is meant for. */
export function readRepayForm(loan: Loan, debt: Debt | undefined, mode: RepayMode, text: string): Reading {
  if (!debt) return { error: 'Nothing is owed.' };
  if (mode === 'target') return readTarget(loan, text);
  if (mode === 'all') {
    return { value: { repayment: { all: true }, payments: loan.debt.map((each) => ({ debt: each, amount: 'all' })) } };
  }
  const parsed = parseAmount(text, debt.token);
  if (parsed.value === undefined) return parsed;
  const amount = parsed.value;
  if (amount > debt.amount) return { error: 'That is more than is owed.' };
  return { value: { repayment: { amount, token: debt.token.address }, payments: [{ debt, amount }] } };
}
