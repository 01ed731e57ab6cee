import { describeError } from '@/lib/errors';
import type { Token } from '@/lib/networks/types';
import type { Plan } from '@/lib/transactions/plan';
import { tokenText } from '@/lib/transactions/text';
import type { TokenCheck } from './types';

export interface CheckedToken {
  token: Token;
  /** The order acquires it. */
  acquired: boolean;
  check: PromiseSettledResult<TokenCheck>;
}

/** A check that fell short does not clear a token that an earlier one found dangerous. */
export function keepWorst(earlier: TokenCheck | undefined, latest: TokenCheck): TokenCheck {
  return earlier?.verdict === 'dangerous' && latest.verdict !== 'dangerous' && !latest.complete ? earlier : latest;
}

function warningOf(name: string, check: CheckedToken['check']): string | undefined {
  if (check.status === 'rejected') return `${name} could not be checked. ${describeError(check.reason)}`;
  const { verdict, reasons } = check.value;
  const why = reasons.flatMap(({ severity, text }) => (severity === verdict ? text : [])).join(' ');
  return { safe: undefined, caution: `Take care with ${name}. ${why}`, dangerous: `${name} is dangerous. ${why}` }[
    verdict
  ];
}

/** Puts a token's check into an order's review. Acquiring one that is dangerous, or was not seen to sell, must be accepted. */
export function warnOfToken(plan: Plan, { token, acquired, check }: CheckedToken): Plan {
  const name = tokenText(token);
  const warning = warningOf(name, check);
  if (!warning) return plan;
  const warned = { ...plan, warnings: [warning, ...plan.warnings] };
  const sellable =
    check.status === 'fulfilled' && check.value.verdict !== 'dangerous' && check.value.honeypot === false;
  if (!acquired || sellable) return warned;
  const statement = `I accept that I may lose all that I pay for ${name}.`;
  return { ...warned, confirmation: [statement, plan.confirmation].filter(Boolean).join(' '), confirmationOf: 'risk' };
}
