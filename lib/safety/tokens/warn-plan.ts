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

/** Puts a token's check into an order's review. Acquiring a dangerous token must be accepted; leaving one need not. */
export function warnOfToken(plan: Plan, { token, acquired, check }: CheckedToken): Plan {
  const name = tokenText(token);
  const warn = (text: string): Plan => ({ ...plan, warnings: [text, ...plan.warnings] });
  if (check.status === 'rejected') return warn(`${name} could not be checked. ${describeError(check.reason)}`);
  const { verdict, reasons } = check.value;
  if (verdict === 'safe') return plan;
  const why = reasons.flatMap(({ severity, text }) => (severity === verdict ? text : [])).join(' ');
  if (verdict === 'caution') return warn(`Take care with ${name}. ${why}`);
  const warned = warn(`${name} is dangerous. ${why}`);
  if (!acquired) return warned;
  const statement = `I accept that I may lose all that I pay for ${name}.`;
  return { ...warned, confirmation: [statement, plan.confirmation].filter(Boolean).join(' '), confirmationOf: 'risk' };
}
