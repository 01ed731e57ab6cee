import { formatUnits } from 'viem';
import { formatAmount } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import type { Health } from './loans/types';

/** A health factor of 1. */
export const WAD = 10n ** 18n;

export type RiskLevel = 'safe' | 'unknown' | 'warning' | 'danger';
export type Urgency = 'critical' | 'high' | 'medium' | 'low';

const BEST_FIRST: readonly RiskLevel[] = ['safe', 'unknown', 'warning', 'danger'];
const hundredths = (count: bigint): bigint => (count * WAD) / 100n;

/** Safe above 1.5, warning from 1.2 to 1.5, danger below. */
export function levelByHealth(health: Health): RiskLevel {
  if (typeof health !== 'bigint') return health === 'no-debt' ? 'safe' : 'unknown';
  return health > hundredths(150n) ? 'safe' : health >= hundredths(120n) ? 'warning' : 'danger';
}

/** Safe below 80% of the liquidation LTV, warning up to 90%, danger above. That share is 1 over the health factor. */
export function levelByLtv(health: Health): RiskLevel {
  if (typeof health !== 'bigint') return levelByHealth(health);
  return health > (WAD * 10n) / 8n ? 'safe' : health >= (WAD * 10n) / 9n ? 'warning' : 'danger';
}

/** What is known to be at risk outranks what is unknown, and what is unknown outranks what is safe. */
export function worstLevel(levels: readonly RiskLevel[]): RiskLevel {
  return BEST_FIRST.findLast((level) => levels.includes(level)) ?? 'safe';
}

export function urgencyOf(health: bigint): Urgency {
  if (health < hundredths(110n)) return 'critical';
  return health < hundredths(130n) ? 'high' : health < hundredths(150n) ? 'medium' : 'low';
}

export const isLiquidatable = (health: Health): boolean => typeof health === 'bigint' && health < WAD;

/** For sorting: the lowest first, then the unknown, then those with no debt. */
export function compareHealth(a: Health, b: Health): number {
  if (typeof a === 'bigint' && typeof b === 'bigint') return a < b ? -1 : a > b ? 1 : 0;
  const rank = (health: Health): number => (health === 'no-debt' ? 2 : health === 'unknown' ? 1 : 0);
  return rank(a) - rank(b);
}

/** Rounded down, so that a loan never looks healthier than it is. Close to 1, where it matters, it has four places. */
export function formatHealth(health: Health): string {
  if (typeof health !== 'bigint') return health === 'no-debt' ? 'No debt' : 'Unknown';
  if (health >= 1000n * WAD) return '999+';
  return formatAmount(health, 18, health >= hundredths(99n) && health < hundredths(101n) ? 4 : 2);
}

/** Every digit, for programs and for comparing with the protocol's own figure. */
export const healthToDecimal = (health: bigint): string => formatUnits(health, 18);

/** From text such as "1.5". */
export function parseHealth(text: string): bigint {
  const [, whole, fraction = ''] = /^(\d{1,9})(?:\.(\d{1,18}))?$/.exec(text.trim()) ?? [];
  if (whole === undefined) throw new TidemarkError('INVALID_INPUT', 'A health factor is a number such as 1.5.');
  return BigInt(whole + fraction.padEnd(18, '0'));
}

export function checkTargetHealth(target: bigint): bigint {
  if (target > WAD && target <= 100n * WAD) return target;
  throw new TidemarkError('INVALID_INPUT', 'The target health factor must be above 1, and at most 100.');
}

export const parseTargetHealth = (text: string): bigint => checkTargetHealth(parseHealth(text));
