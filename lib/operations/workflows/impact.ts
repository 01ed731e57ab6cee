import { z } from 'zod';
import { formatPercent } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';

export const maxImpactBps = (usual: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(0).max(10_000).default(usual).describe('The most price impact to accept, in basis points.');

/** The `check` of a quote. A slippage limit does not do this job: it bounds only the drift from the quote. */
export function checkImpact({ impact }: { impact: number }, state: { parameters: { maxImpactBps: number } }): string[] {
  const most = state.parameters.maxImpactBps;
  if (impact * 10_000 <= most) return [];
  const message = `The price impact would be ${formatPercent(impact)}, and maxImpactBps allows ${most / 100}%.`;
  throw new TidemarkError('IMPACT_TOO_HIGH', message);
}
