import type { BlockTime } from '@/lib/analytics/types';

export interface SubgraphStatus {
  state: 'unconfigured' | 'unknown' | 'ok' | 'down';
  /** The last block it reported, and how far that was behind the chain's head at that moment. */
  block?: number;
  lag?: number;
  reason?: string;
}

/** A subgraph or node that is further behind than this is said to lag. */
export const LAGGING_SECONDS = 120;

/** What the status bar shows. */
export interface SourcesStatus {
  connection: 'connecting' | 'socket' | 'polling' | 'reconnecting';
  head?: BlockTime;
  /** While reconnecting: why, and when the node last answered, in milliseconds. */
  reason?: string;
  since?: number;
  bookSubgraph: SubgraphStatus;
  poolSubgraph: SubgraphStatus;
  v2Subgraph: SubgraphStatus;
  v4Subgraph: SubgraphStatus;
}

/** The name of each Uniswap version's subgraph, in the sources and in their status. */
export const POOL_SUBGRAPHS = { 2: 'v2Subgraph', 3: 'poolSubgraph', 4: 'v4Subgraph' } as const;
