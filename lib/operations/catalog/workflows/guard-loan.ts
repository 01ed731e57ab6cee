import { parseUnits } from 'viem';
import { z } from 'zod';
import { TidemarkError } from '@/lib/errors';
import buildRepay from '@/lib/operations/catalog/risk/build-repay';
import getLoan from '@/lib/operations/catalog/risk/get-loan';
import getLoans from '@/lib/operations/catalog/risk/get-loans';
import { FieldError } from '@/lib/operations/failure';
import type { DataOf } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { loanId } from '@/lib/operations/schemas/loans';
import { defineWorkflow } from '@/lib/operations/workflows/workflow';
import { formatHealth, parseHealth } from '@/lib/safety/risk/health';

type Loan = DataOf<typeof getLoan>['loan'];

const healthFactor = z
  .string()
  .regex(/^[1-9]\d?(\.\d{1,18})?$/, 'Give a health factor from 1 to below 100, such as 1.5.');

const isBelow = ({ healthFactor: now }: Loan, limit: string): boolean =>
  now !== null && parseUnits(now, 18) < parseHealth(limit);

/** Why no repayment is due, if none is. Unknown is never taken for safe. */
function reassurance(loans: Loan[], below: string): string | false {
  if (loans.some((loan) => isBelow(loan, below))) return false;
  const unknown = loans.find(({ healthState }) => healthState === 'unknown');
  if (unknown)
    throw new TidemarkError('RPC_ERROR', `The health of ${unknown.name} is unknown: its oracle does not answer.`);
  const [{ name, healthFactor: now } = { name: '', healthFactor: null }] = loans;
  if (now === null) return 'No debt was found, so there is nothing to do.';
  return `The health factor of ${name} is ${formatHealth(parseUnits(now, 18))}, not below ${below}, so there is nothing to do.`;
}

function checkLimits(_: unknown, { parameters }: { parameters: { below: string; targetHealth: string } }): string[] {
  if (parseHealth(parameters.targetHealth) > parseHealth(parameters.below)) return [];
  throw new FieldError('targetHealth', `It must be above ${parameters.below}, the value of below.`);
}

export default defineWorkflow({
  name: 'guard-loan',
  description:
    "Checks a loan's health, and if it is too low builds the least repayment from the wallet that restores it.",
  triggers: ['call', 'block', 'event', 'cron'],
  parameters: {
    ...input.signer,
    loan: loanId.optional().describe("A loan's id, as `get-loans` lists it. By default, the least healthy."),
    below: healthFactor.default('1.5').describe('It repays when the health factor is below this.'),
    targetHealth: healthFactor.default('1.6').describe('The health factor to restore.'),
  },
  example: { account: input.DEMO_ACCOUNT, loan: 'aave-v3', below: '2', targetHealth: '2.2' },
  steps: (start) =>
    start
      .addIf('search', getLoans, {
        when: ({ parameters }) => parameters.loan === undefined,
        input: { account: 'account' },
        check(found, state) {
          const others = found.loans.slice(1).filter((loan) => isBelow(loan, state.parameters.below));
          return [
            ...checkLimits(found, state),
            ...others.map(({ name, id }) => `${name} (${id}) is too low as well, and is not repaid here.`),
          ];
        },
        endIf({ loans, complete, unread }, { parameters }) {
          const reason = reassurance(loans, parameters.below);
          if (reason && unread.length > 0) {
            throw new TidemarkError(
              'RPC_ERROR',
              `${unread.join(' and ')} could not be read, so a loan may be at risk.`,
            );
          }
          return reason && !complete ? `${reason} Some loans may not have been found.` : reason;
        },
      })
      .add('health', getLoan, {
        input: { account: 'account', loan: ({ parameters, search }) => parameters.loan ?? search?.loans[0]?.id ?? '' },
        check: checkLimits,
        endIf: ({ loan }, { parameters }) => reassurance([loan], parameters.below),
      })
      .add('repay', buildRepay, {
        input: {
          account: 'account',
          approval: 'approval',
          loan: ({ health }) => health.loan.id,
          targetHealth: ({ parameters }) => parameters.targetHealth,
        },
      }),
});
