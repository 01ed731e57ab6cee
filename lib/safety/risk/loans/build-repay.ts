import { isAddressEqual } from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { Sources } from '@/lib/sources/sources';
import { approvalSteps } from '@/lib/transactions/approvals';
import { checkBalance, readBalances } from '@/lib/transactions/balances';
import type { Plan, Signer } from '@/lib/transactions/plan';
import { amountText, tokenText } from '@/lib/transactions/text';
import { checkTargetHealth, formatHealth, healthToDecimal, isLiquidatable } from '../health';
import { INTEREST_NOTE, interestMargin, withInterest } from './interest';
import { readLoan } from './read';
import type { Debt, Loan, Repayment } from './types';
import { afterPayments, paidOf, paymentsToReach, type Payment } from './what-if';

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

async function reach({ client }: Sources, loan: Loan, debts: Debt[], target: bigint): Promise<Payment[]> {
  const { network, account, block, health, name } = loan;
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

  const tokens = debts.map(({ token }) => token);
  const held = await readBalances(client, network, account, tokens, block);
  const heldOf = ({ token }: Debt): bigint =>
    held[tokens.findIndex(({ address }) => isAddressEqual(address, token.address))] ?? 0n;
  const affordable = paymentsToReach(loan, target, heldOf);
  if (affordable) return affordable;
  const holds = owedText(debts.map((debt) => ({ ...debt, amount: heldOf(debt) })));
  const message = `Reaching ${aim} takes ${paidText(needed)}, and the account holds ${holds}. Closing the loan can sell collateral instead.`;
  throw new TidemarkError('INSUFFICIENT_BALANCE', message);
}

async function choosePayments(sources: Sources, loan: Loan, repayment: Repayment): Promise<Payment[]> {
  const debts = debtsNamed(loan, repayment.token);
  if ('targetHealth' in repayment) return reach(sources, loan, debts, repayment.targetHealth);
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
  const payments = await choosePayments(sources, loan, repayment);
  const approvals = await Promise.all(
    payments.map(async (payment) => {
      const { token } = payment.debt;
      await checkBalance(sources.client, loan, token, paidOf(payment).amount);
      const amount = payment.amount === 'all' ? withInterest(payment.debt.amount) : payment.amount;
      return approvalSteps(
        sources.client,
        signer,
        { network, token, amount, spender: rules.spender, spenderName: name },
        block,
      );
    }),
  );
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
    warnings: isLiquidatable(healthAfter) ? ['Even after this, the loan can be liquidated.'] : [],
    steps: [...approvals.flat(), ...payments.map(({ debt, amount }) => rules.repay(debt, amount))],
    changes: payments.map((payment) => ({
      token: payment.debt.token,
      amount: -paidOf(payment).amount,
      tolerance: payment.amount === 'all' ? interestMargin(payment.debt.amount) : 0n,
    })),
    outcome: 'confirmed',
    addsRisk: false,
  };
}
