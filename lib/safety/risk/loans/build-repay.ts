import { larger, smaller, sum } from '@/lib/amounts/search';
import { TidemarkError } from '@/lib/errors';
import type { Sources } from '@/lib/sources/sources';
import { approvalSteps } from '@/lib/transactions/approvals';
import { ETHER } from '@/lib/transactions/balances';
import type { BalanceChange, Plan, Signer } from '@/lib/transactions/plan';
import { amountText, tokenText } from '@/lib/transactions/text';
import { wrapStep } from '@/lib/transactions/wrap';
import { checkTargetHealth, formatHealth, healthToDecimal, isLiquidatable } from '../health';
import { amountIn, isWrappedEther, readFunds } from './funds';
import { INTEREST_NOTE, withInterest } from './interest';
import { readLoan } from './read';
import type { Debt, Loan, Repayment } from './types';
import { afterPayments, approximationWarnings, paidOf, paymentsToReach, type Payment } from './what-if';

const owedText = (debts: readonly Debt[]): string =>
  debts.map(({ amount, token }) => amountText(amount, token)).join(' and ') || 'Nothing';
const paidText = (payments: Payment[]): string => owedText(payments.map(paidOf));

function debtsNamed(loan: Loan, name?: string): Debt[] {
  if (loan.debt.length === 0) throw new TidemarkError('NOTHING_TO_DO', `The account owes nothing to ${loan.name}.`);
  if (name === undefined) return loan.debt;
  const wanted = (name.toLowerCase() === 'eth' ? loan.network.weth : name).toLowerCase();
  const debts = loan.debt.filter(({ token }) =>
    [token.symbol, token.address].some((each) => each.toLowerCase() === wanted),
  );
  if (debts.length > 0) return debts;
  throw new TidemarkError(
    'TOKEN_NOT_FOUND',
    `The account owes ${loan.name} no such token, only ${owedText(loan.debt)}.`,
  );
}

/** The one debt that an amount is meant for: that in the token named, or the only one. */
export function debtNamed(loan: Loan, name?: string): Debt {
  const [debt, ...others] = debtsNamed(loan, name);
  if (debt && others.length === 0) return debt;
  throw new TidemarkError('INVALID_INPUT', `The account owes ${owedText(loan.debt)}. Name the token to repay.`);
}

const spendable = ({ network }: Loan, funds: BalanceChange[], { token }: Debt): bigint =>
  amountIn(funds, token) + (isWrappedEther(network, token) ? amountIn(funds, ETHER) : 0n);

function tooPoor(loan: Loan, funds: BalanceChange[], debts: Debt[], need: string): TidemarkError {
  const holds = owedText(debts.map((debt) => ({ ...debt, amount: spendable(loan, funds, debt) })));
  const message = `${need}, and the account can pay ${holds}. Closing the loan can sell collateral instead.`;
  return new TidemarkError('INSUFFICIENT_BALANCE', message);
}

function reach(loan: Loan, funds: BalanceChange[], debts: Debt[], target: bigint): Payment[] {
  const { health, name } = loan;
  checkTargetHealth(target);
  if (typeof health !== 'bigint') {
    throw new TidemarkError(
      'RPC_ERROR',
      `The oracle of ${name} does not answer, so its health is unknown. Repay an amount instead.`,
    );
  }
  if (health >= target) {
    throw new TidemarkError('NOTHING_TO_DO', `The health factor of ${name} is already ${formatHealth(health)}.`);
  }
  const needed = paymentsToReach(loan, target, (debt) => (debts.includes(debt) ? debt.amount : 0n));
  const aim = `a health factor of ${healthToDecimal(target)}`;
  if (!needed) throw new TidemarkError('INVALID_INPUT', `Repaying all ${owedText(debts)} would not reach ${aim}.`);

  const affordable = paymentsToReach(loan, target, (debt) =>
    debts.includes(debt) ? spendable(loan, funds, debt) : 0n,
  );
  if (affordable) return affordable;
  throw tooPoor(loan, funds, debts, `Reaching ${aim} takes ${paidText(needed)}`);
}

function choosePayments(loan: Loan, funds: BalanceChange[], repayment: Repayment): Payment[] {
  const debts = debtsNamed(loan, repayment.token);
  if ('targetHealth' in repayment) return reach(loan, funds, debts, repayment.targetHealth);
  if ('all' in repayment) return debts.map((debt) => ({ debt, amount: 'all' }));
  const [debt, { amount }] = [debtNamed(loan, repayment.token), repayment];
  if (amount <= 0n) throw new TidemarkError('INVALID_INPUT', 'The amount must be more than zero.');
  if (amount > debt.amount) {
    throw new TidemarkError(
      'INVALID_INPUT',
      `That is more than the ${owedText([debt])} owed. Repay all of it instead.`,
    );
  }
  return [{ debt, amount: amount === debt.amount ? 'all' : amount }];
}

/** Repays from the wallet: an amount, all that is owed, or the least that reaches a health factor. */
export async function buildRepay(sources: Sources, signer: Signer, id: string, repayment: Repayment): Promise<Plan> {
  const loan = await readLoan(sources, signer.account, id);
  const { network, account, block, name, rules } = loan;
  const funds = await readFunds(
    sources,
    account,
    loan.debt.map(({ token }) => token),
    block,
  );
  const payments = choosePayments(loan, funds, repayment);
  const costs = payments.map((payment) => {
    const [{ debt }, paid] = [payment, paidOf(payment).amount];
    const [{ token }, most] = [debt, payment.amount === 'all' ? withInterest(paid) : paid];
    if (paid > spendable(loan, funds, debt))
      throw tooPoor(loan, funds, [debt], `This needs ${amountText(paid, token)}`);
    const wrapped = larger(0n, smaller(most, spendable(loan, funds, debt)) - amountIn(funds, token));
    return { token, paid, most, wrapped };
  });
  const { spender, spenderName } = rules;
  const approvals = await Promise.all(
    costs.map(({ token, most }) =>
      approvalSteps(sources.client, signer, { network, token, amount: most, spender, spenderName }, block),
    ),
  );
  const wrapped = sum(costs.map((cost) => cost.wrapped));
  const after = afterPayments(loan, payments);
  const healthAfter = rules.healthOf(after);
  const whole = payments.filter(({ amount }) => amount === 'all');
  const what =
    whole.length === payments.length
      ? `all ${whole.map(({ debt }) => tokenText(debt.token)).join(' and ')}`
      : paidText(payments);
  return {
    title: `Repay ${what} to ${name}`,
    network,
    account,
    block,
    summary: [
      { label: 'Owed now', value: owedText(loan.debt) },
      { label: 'Owed after', value: owedText(after.debt) },
      { label: 'Health factor', value: `${formatHealth(loan.health)} → ${formatHealth(healthAfter)}` },
    ],
    notes: [...(whole.length > 0 ? [INTEREST_NOTE] : []), 'The collateral stays where it is.'],
    warnings: [
      ...(isLiquidatable(healthAfter) ? ['Even after this, the loan can be liquidated.'] : []),
      ...approximationWarnings([loan]),
    ],
    steps: [
      ...approvals.flat(),
      ...(wrapped > 0n ? [wrapStep(network, account, 'wrap', wrapped)] : []),
      ...payments.map(({ debt, amount }) => rules.repay(debt, amount)),
    ],
    changes: [
      ...(wrapped > 0n ? [{ token: ETHER, amount: -wrapped }] : []),
      ...costs.map((cost) => ({
        token: cost.token,
        amount: cost.wrapped - cost.paid,
        tolerance: cost.most - cost.paid,
      })),
    ],
    outcome: 'confirmed',
    addsRisk: false,
  };
}
