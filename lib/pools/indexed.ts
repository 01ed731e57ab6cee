import type { Address, Hex } from 'viem';
import { NewPairsDocument, PairsWithDocument, type PairRowFragment } from '@/graphql/generated/v2';
import { NewV3PoolsDocument, V3PoolsWithDocument } from '@/graphql/generated/v3';
import { NewV4PoolsDocument, V4PoolsWithDocument } from '@/graphql/generated/v4';
import { TidemarkError } from '@/lib/errors';
import type { PoolVersion } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import type { Answer, Subgraph } from '@/lib/sources/subgraph';
import { POOL_SUBGRAPHS } from '@/lib/sources/types';
import type { Sighting } from './identify';

/** What every answer about pools says of itself. */
export interface Sourced {
  /** Everything from the chain is as of this block. */
  block: number;
  source: 'rpc' | 'rpc+subgraph';
  /** Why parts are missing: one sentence for each subgraph that could not be used. */
  unavailable: string[];
}

export const VERSIONS = [2, 3, 4] as const;

/** Beyond this, a day's volume would be too wrong to show. */
const MOST_LAG_SECONDS = 3600;

/** One read's use of the subgraphs. Their failures are noted, and do not fail the read. */
export class Indexes {
  readonly #problems = new Map<PoolVersion, string>();
  #used = false;

  constructor(
    private readonly sources: Sources,
    private readonly block: number,
  ) {}

  get sourced(): Sourced {
    const unavailable = VERSIONS.flatMap((version) => this.#problems.get(version) ?? []);
    return { block: this.block, source: this.#used ? 'rpc+subgraph' : 'rpc', unavailable };
  }

  async ask<Data>(
    version: PoolVersion,
    query: (subgraph: Subgraph) => Promise<Answer<Data>>,
  ): Promise<Answer<Data> | undefined> {
    const { network } = this.sources;
    const subgraph = this.sources[POOL_SUBGRAPHS[version]];
    const fail = (problem: string): undefined => void this.#problems.set(version, problem);
    const down = (reason = ''): undefined => fail(`The V${version} subgraph is unavailable. ${reason}`.trim());
    if (this.#problems.has(version)) return undefined;
    if (!subgraph) return fail(`No V${version} subgraph is set for ${network.name}.`);
    if (!subgraph.isWorthAsking()) return down(subgraph.status.get().reason);
    try {
      const answer = await query(subgraph);
      const { lag = 0 } = subgraph.status.get();
      if (lag * network.blockTime > MOST_LAG_SECONDS) return down(`It is ${lag} blocks behind.`);
      this.#used = true;
      return answer;
    } catch (error) {
      if (error instanceof TidemarkError) return down(error.message);
      throw error;
    }
  }
}

type Row = PairRowFragment & { feeTier?: string; tickSpacing?: string; hooks?: string };

export function rowToSighting(version: PoolVersion, row: Row): Sighting {
  return {
    version,
    id: row.id as Hex,
    currency0: row.token0.id,
    currency1: row.token1.id,
    fee: Number(row.feeTier ?? 0),
    tickSpacing: Number(row.tickSpacing ?? 0),
    hooks: row.hooks as Address | undefined,
    createdAt: Number(row.createdAtTimestamp),
  };
}

type BySymbol = { symbol_starts_with_nocase: string };

/** The conditions that all three schemas share. */
export interface PoolFilter {
  token0_in?: string[];
  token1_in?: string[];
  token0_?: BySymbol;
  token1_?: BySymbol;
}

const BUSIEST_PER_FILTER = 15;
export const NEWEST_PER_VERSION = 100;

/** The most used pools that meet either filter, in every version. */
export async function findIndexedPools(indexes: Indexes, where0: PoolFilter, where1: PoolFilter): Promise<Sighting[]> {
  const variables = { where0, where1, first: BUSIEST_PER_FILTER };
  const found = VERSIONS.map(async (version) => {
    const answer = await indexes.ask<{ asToken0: Row[]; asToken1: Row[] }>(version, (subgraph) => {
      if (version === 2) return subgraph.query(PairsWithDocument, variables);
      return version === 3
        ? subgraph.query(V3PoolsWithDocument, variables)
        : subgraph.query(V4PoolsWithDocument, variables);
    });
    return answer ? [...answer.data.asToken0, ...answer.data.asToken1].map((row) => rowToSighting(version, row)) : [];
  });
  return (await Promise.all(found)).flat();
}

/** The newest pools created from second `from` on. */
export async function findIndexedNewPools(
  indexes: Indexes,
  version: PoolVersion,
  from: number,
): Promise<Answer<Sighting[]> | undefined> {
  const variables = { from: String(from), first: NEWEST_PER_VERSION };
  const answer = await indexes.ask<{ created: Row[] }>(version, (subgraph) => {
    if (version === 2) return subgraph.query(NewPairsDocument, variables);
    return version === 3
      ? subgraph.query(NewV3PoolsDocument, variables)
      : subgraph.query(NewV4PoolsDocument, variables);
  });
  return answer && { ...answer, data: answer.data.created.map((row) => rowToSighting(version, row)) };
}
