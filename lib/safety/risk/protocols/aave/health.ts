import { BPS, divide, pow10, type Rounding } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import { WAD } from '@/lib/safety/risk/health';
import type { Health, LoanAsset, LoanBalances, LoanRules } from '@/lib/safety/risk/loans/types';

/** Aave counts thresholds in basis points. */
export const BASIS_POINT = WAD / BPS;

/** The `POOL_REVISION` of V3.5, which changed the rounding. */
const FINE_ROUNDING_SINCE = 9n;

const worth = ({ amount, price, token }: LoanAsset, rounding: Rounding): bigint =>
  divide(amount * price.numerator, pow10(token.decimals), rounding);
const weighted = ({ collateral }: LoanBalances): bigint =>
  sum(collateral.map((asset) => worth(asset, 'down') * (asset.threshold / BASIS_POINT)));
const nearest = (numerator: bigint, denominator: bigint): bigint => (numerator + denominator / 2n) / denominator;

/** Before V3.5: the average threshold is cut to whole basis points. */
function coarseHealth(balances: LoanBalances): Health {
  const owed = sum(balances.debt.map((asset) => worth(asset, 'down')));
  if (owed === 0n) return 'no-debt';
  const pledged = sum(balances.collateral.map((asset) => worth(asset, 'down')));
  const threshold = pledged === 0n ? 0n : weighted(balances) / pledged;
  return nearest(nearest(pledged * threshold, BPS) * WAD, owed);
}

/** From V3.5: no average is taken, and debt is rounded up. */
function fineHealth(balances: LoanBalances): Health {
  const owed = sum(balances.debt.map((asset) => worth(asset, 'up')));
  return owed === 0n ? 'no-debt' : nearest(weighted(balances) * WAD, owed) / BPS;
}

/** The arithmetic that gives the pool's own figure. Where neither does, that of its revision, marked approximate. */
export function matchArithmetic(
  balances: LoanBalances,
  reported: Health,
  revision = FINE_ROUNDING_SINCE,
): { healthOf: LoanRules['healthOf']; approximate?: true } {
  const [likely, other] = revision >= FINE_ROUNDING_SINCE ? [fineHealth, coarseHealth] : [coarseHealth, fineHealth];
  const healthOf = [likely, other].find((candidate) => candidate(balances) === reported);
  return healthOf ? { healthOf } : { healthOf: likely, approximate: true };
}
