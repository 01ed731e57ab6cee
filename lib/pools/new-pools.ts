import { TidemarkError } from '@/lib/errors';
import type { Sources } from '@/lib/sources/sources';
import { creationFilter, readCreations } from './creations';
import { DEFAULT_LIMIT, requireLimit } from './find-pools';
import { HOUR } from './hours';
import { confirmPools } from './identify';
import { findIndexedNewPools, Indexes, NEWEST_PER_VERSION, VERSIONS, type Sourced } from './indexed';
import { valuePools, type ValuedPool } from './summary';

const MOST_HOURS = 7 * 24;

export interface NewPoolQuery {
  hours?: number;
  /** In dollars, of value locked. */
  minValue?: number;
  limit?: number;
}

export interface NewPool extends ValuedPool {
  /** In Unix seconds. */
  createdAt: number;
}

export interface NewPools extends Sourced {
  /** Newest first. */
  pools: NewPool[];
  /** False if some pools of the period may be missing. */
  complete: boolean;
  /** The time of `block`. */
  time: number;
}

/** The subgraphs give the past, and the factories' logs give whatever they have not indexed. */
export async function findNewPools(sources: Sources, query: NewPoolQuery = {}): Promise<NewPools> {
  const { hours = 24, minValue = 0, limit = DEFAULT_LIMIT } = query;
  if (!(hours > 0 && hours <= MOST_HOURS)) {
    throw new TidemarkError('INVALID_INPUT', `The period must be above 0 and at most ${MOST_HOURS} hours.`);
  }
  if (!(minValue >= 0)) throw new TidemarkError('INVALID_INPUT', 'The minimum value must be a number, 0 or more.');
  requireLimit(limit);

  const head = await sources.headers.read('latest');
  const fromTime = Math.ceil(head.time - hours * HOUR);
  const indexes = new Indexes(sources, head.number);
  const found = await Promise.all(
    VERSIONS.map(async (version) => {
      const indexed = await findIndexedNewPools(indexes, version, fromTime);
      const fromBlock = indexed ? indexed.block.number + 1 : 0;
      const logged = await readCreations(sources, { version, fromBlock, fromTime, toBlock: head.number });
      const all = [
        ...logged.sightings.sort((a, b) => (b.createdAt ?? 0) - (a.createdAt ?? 0)),
        ...(indexed?.data ?? []),
      ];
      const recent = all.filter(({ createdAt = 0 }) => createdAt >= fromTime);
      return {
        recent: recent.slice(0, NEWEST_PER_VERSION),
        complete: logged.complete && recent.length < NEWEST_PER_VERSION,
      };
    }),
  );

  const sightings = found.flatMap(({ recent }) => recent);
  const times = new Map(sightings.map(({ id, createdAt }) => [id.toLowerCase(), createdAt]));
  const valued = await valuePools(sources, await confirmPools(sources, sightings, head.number), head.number);
  const pools = valued
    .filter(({ valueLocked = 0 }) => valueLocked >= minValue)
    .map((each) => ({ ...each, createdAt: times.get(each.pool.id) ?? head.time }))
    .sort((a, b) => b.createdAt - a.createdAt);
  const complete = found.every((each) => each.complete) && pools.length <= limit;
  return { ...indexes.sourced, pools: pools.slice(0, limit), complete, time: head.time };
}

/** Calls back when a pool is created, or a reorg may have undone one, until the returned function is called. */
export function onPoolCreation(sources: Sources, listener: () => void): () => void {
  const stops = VERSIONS.map((version) =>
    sources.followLogs(creationFilter(sources.network, version), {
      onEvent(event) {
        // A log is pushed before the node serves its block, so its confirmation counts too.
        if (event.type === 'rewind' || ('logs' in event && event.logs.length > 0)) listener();
      },
    }),
  );
  return () => stops.forEach((stop) => stop());
}
