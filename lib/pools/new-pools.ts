import { TidemarkError } from '@/lib/errors';
import type { PoolVersion } from '@/lib/networks/types';
import { LINKED_BLOCKS } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import { HOUR } from '@/lib/time';
import { creationFilter, readCreations, type CreationSearch } from './creations';
import { DEFAULT_LIMIT, requireLimit } from './find-pools';
import { confirmPools, uniquePools, type Sighting } from './identify';
import { findIndexedNewPools, Indexes, NEWEST_PER_VERSION, VERSIONS, type Sourced } from './indexed';
import { valuePools, type ValuedPool } from './summary';

export const MOST_HOURS = 7 * 24;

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

type Period = Pick<CreationSearch, 'version' | 'fromTime' | 'toBlock'>;
type Logged = Awaited<ReturnType<typeof readCreations>>;

/** The last search of each version that had no subgraph, so that the next need only read the blocks since. */
const searches = new WeakMap<Sources['logs'], Map<PoolVersion, Period & Logged>>();

function newestOf(sightings: Sighting[], fromTime: number): Sighting[] {
  return uniquePools(sightings)
    .filter(({ createdAt = 0 }) => createdAt >= fromTime)
    .sort((a, b) => (b.createdAt ?? 0) - (a.createdAt ?? 0))
    .slice(0, NEWEST_PER_VERSION);
}

/** From the logs after `indexedTo`. A node that refuses them leaves the list incomplete. */
async function readUnindexed(sources: Sources, period: Period, indexedTo?: number): Promise<Logged> {
  const search = (fromBlock: number): Promise<Logged | undefined> =>
    readCreations(sources, { ...period, fromBlock, enough: NEWEST_PER_VERSION }).catch((error: unknown) => {
      if (error instanceof TidemarkError) return undefined;
      throw error;
    });
  if (indexedTo !== undefined) return (await search(indexedTo + 1)) ?? { sightings: [], complete: false };

  const known = searches.get(sources.logs) ?? new Map<PoolVersion, Period & Logged>();
  searches.set(sources.logs, known);
  const last = known.get(period.version);
  const kept = last && last.fromTime <= period.fromTime && last.toBlock <= period.toBlock ? last : undefined;
  // The overlap is for reorgs. A pool that one has undone fails its confirmation.
  const added = await search(kept ? Math.max(0, kept.toBlock - LINKED_BLOCKS) : 0);
  if (!added) return { sightings: kept?.sightings ?? [], complete: false };
  const sightings = newestOf([...(kept?.sightings ?? []), ...added.sightings], period.fromTime);
  const logged = { sightings, complete: added.complete && (kept?.complete ?? true) };
  known.set(period.version, { ...period, ...logged });
  return logged;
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
      const logged = await readUnindexed(sources, { version, fromTime, toBlock: head.number }, indexed?.block.number);
      const recent = newestOf([...logged.sightings, ...(indexed?.data ?? [])], fromTime);
      return { recent, complete: logged.complete && recent.length < NEWEST_PER_VERSION };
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
