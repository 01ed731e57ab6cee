import { maxUint96 } from 'viem';
import { formatNumber } from '@/lib/amounts/format';
import type { Approval } from './types';

/** From this many dollars, a limited allowance counts as large. */
const LARGE_DOLLARS = 1_000;

/**
 * Permit2's largest amount is 160 bits, and many tokens count an unlimited allowance down. UNI and COMP store one in
 * 96 bits. Just under that may be an ordinary amount of another token, so there the supply decides.
 */
export function isUnlimited(allowance: bigint, totalSupply?: bigint): boolean {
  if (allowance === maxUint96) return true;
  return allowance >= 2n ** 159n || (allowance >= 2n ** 95n && totalSupply !== undefined && allowance >= totalSupply);
}

type Facts = Pick<Approval, 'status' | 'spenderKind' | 'unlimited' | 'exposed' | 'exposedDollars'>;

const SPENDERS = {
  known: 'The spender is a contract that Tidemark knows',
  contract: 'The spender is a contract that Tidemark does not know',
  account: 'The spender is a plain account, so whoever holds its key can take the tokens',
};

/** Why the allowance counts as large, if it does. A worth that is not known is not taken to be small. */
function largeness({ unlimited, exposed, exposedDollars }: Facts): string | undefined {
  if (unlimited) return 'there is no limit';
  if (exposed === 0n) return undefined;
  if (exposedDollars === undefined) return 'the value exposed is not known';
  return exposedDollars >= LARGE_DOLLARS ? `$${formatNumber(LARGE_DOLLARS, 0)} or more is exposed` : undefined;
}

/** Who the spender is sets the level, and a large allowance raises it by one. */
export function rateApproval(facts: Facts): Pick<Approval, 'risk' | 'reason'> {
  const { status, spenderKind, unlimited } = facts;
  if (status !== 'live')
    return { risk: 'none', reason: status === 'expired' ? 'It has expired.' : 'Nothing is left of it.' };
  const large = spenderKind === 'known' && !unlimited ? undefined : largeness(facts);
  const levels = { known: ['low', 'medium'], contract: ['medium', 'high'], account: ['high', 'critical'] } as const;
  return {
    risk: levels[spenderKind][large ? 1 : 0],
    reason: `${SPENDERS[spenderKind]}${large ? `, and ${large}` : ''}.`,
  };
}
