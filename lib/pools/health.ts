import { TidemarkError } from '@/lib/errors';
import type { Pool } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { WEEK } from '@/lib/time';
import { readBands } from './bands';
import { evennessOf, measureWeek, scoreHealth, type HealthScore } from './health-score';
import type { Sourced } from './indexed';
import { DEFAULT_REACH } from './liquidity-profile';
import { figuresOver, readPoolWeek } from './summary';

export type PoolHealth = Sourced & (HealthScore | { score?: undefined; reading: string });

/** Rejects with `SUBGRAPH_UNAVAILABLE` without the pool's history. With too little of it, there is no score. */
export async function getPoolHealth(sources: Sources, pool: Pool): Promise<PoolHealth> {
  const { valued, hours, head, indexes } = await readPoolWeek(sources, pool);
  const { sourced } = indexes;
  const [problem] = sourced.unavailable;
  if (problem) throw new TidemarkError('SUBGRAPH_UNAVAILABLE', `A score needs history. ${problem}`);
  const none = (reason: string): PoolHealth => ({ ...sourced, reading: `No score: ${reason}.` });

  if (!valued.claimedValue) return none('nothing of known value is locked in this pool');
  const week = hours && measureWeek(hours, head.time);
  if (!hours || !week) return none('it takes 7 days of history, and less is known of this pool');
  const { feeYield } = figuresOver(valued, hours, head.time, WEEK);
  if (feeYield === undefined) return none('its hook sets the fee swap by swap, so its earnings are not known');
  const evenness = evennessOf(await readBands(sources, pool, valued, DEFAULT_REACH, head.number));
  return { ...sourced, ...scoreHealth({ ...week, feeYield, evenness }) };
}
