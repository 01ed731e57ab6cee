import type { Hex } from 'viem';
import { RecentPairHoursDocument, type PairHourRowFragment } from '@/graphql/generated/v2';
import { RecentPoolHoursDocument, type PoolHourRowFragment } from '@/graphql/generated/v3';
import type { Pool, PoolVersion } from '@/lib/networks/types';
import { DAY, HOUR, WEEK } from '@/lib/time';
import { VERSIONS, type Indexes } from './indexed';
import type { Both } from './liquidity';

/** An hour in which something happened to a pool, and how it left it. */
export interface Hour {
  start: number;
  /** token0 per token1. Zero before the first swap. */
  price: number;
  /** In whole tokens. */
  volume: Both<number>;
  /** The subgraph's own dollar value. It is often too high, so only its changes are used. */
  claimedValue: number;
}

/** So many pools' 25 rows fit one reply. */
const POOLS_PER_QUERY = 38;

export const hourOf = (time: number): number => Math.floor(time / HOUR) * HOUR;

function toHour(row: PairHourRowFragment | PoolHourRowFragment): Hour & { pool: string } {
  if ('pair' in row) {
    return {
      pool: row.pair.id,
      start: row.hourStartUnix,
      price: Number(row.reserve1) > 0 ? Number(row.reserve0) / Number(row.reserve1) : 0,
      volume: [Number(row.hourlyVolumeToken0), Number(row.hourlyVolumeToken1)],
      claimedValue: Number(row.reserveUSD),
    };
  }
  return {
    pool: row.pool.id,
    start: row.periodStartUnix,
    price: Number(row.token0Price),
    volume: [Number(row.volumeToken0), Number(row.volumeToken1)],
    claimedValue: Number(row.tvlUSD),
  };
}

/** By pool id. A pool that the subgraph has not indexed is left out, so that it cannot pass for a quiet one. */
async function readHours(
  indexes: Indexes,
  version: PoolVersion,
  query: { pools: Hex[]; from: number; withEarlier: boolean },
): Promise<Map<string, Hour[]>> {
  type Rows = Parameters<typeof toHour>[0][];
  const variables = { ...query, known: { id_in: query.pools } };
  const answer = await indexes.ask<{ hours: Rows; earlier?: Rows; known: { id: string }[] }>(version, (subgraph) =>
    version === 2
      ? subgraph.query(RecentPairHoursDocument, variables)
      : subgraph.query(RecentPoolHoursDocument, variables),
  );
  const { earlier = [], hours = [], known = [] } = answer?.data ?? {};
  const all = [...earlier, ...hours].map(toHour);
  return new Map(known.map(({ id }) => [id, all.filter(({ pool }) => pool === id)]));
}

/** The last week's hours, oldest first, after the last one before them. Undefined unless a subgraph has the pool. */
export async function readWeek(indexes: Indexes, { version, id }: Pool, now: number): Promise<Hour[] | undefined> {
  return (await readHours(indexes, version, { pools: [id], from: hourOf(now) - WEEK, withEarlier: true })).get(id);
}

/** The last day's hours, by pool id, of the pools that a subgraph has. */
export async function readDays(indexes: Indexes, pools: Pool[], now: number): Promise<Map<string, Hour[]>> {
  const reads = VERSIONS.flatMap((version) => {
    const ids = pools.flatMap((pool) => (pool.version === version ? pool.id : [])).sort();
    const queries = [];
    while (ids.length > 0) queries.push({ pools: ids.splice(0, POOLS_PER_QUERY), from: hourOf(now - DAY) });
    return queries.map((query) => readHours(indexes, version, { ...query, withEarlier: false }));
  });
  return new Map((await Promise.all(reads)).flatMap((days) => [...days]));
}

/** Of each token, since `from`. The hour that `from` falls in counts in proportion. */
export function volumeSince(hours: Hour[], from: number): Both<number> {
  const share = ({ start }: Hour): number => Math.min(1, Math.max(0, (start + HOUR - from) / HOUR));
  const total = (side: 0 | 1): number => hours.reduce((sum, hour) => sum + hour.volume[side] * share(hour), 0);
  return [total(0), total(1)];
}

/** The pool as it stood when the hour of `time` began. */
export function stateAt(hours: Hour[], time: number): Hour | undefined {
  return hours.findLast(({ start }) => start < hourOf(time));
}
