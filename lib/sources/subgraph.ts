import { ClientError, GraphQLClient } from 'graphql-request';
import type { Hash } from 'viem';
import { IndexedBlockDocument, type TypedDocumentString } from '@/graphql/generated/documents';
import type { Block_Height } from '@/graphql/generated/schema';
import { describeError } from '@/lib/errors';
import { createStore, type Store } from '@/lib/store';
import { createEndpoints, EndpointError, httpError } from './endpoints';
import type { BlockRef } from './headers';
import { subgraphError } from './subgraph-errors';
import type { Timing } from './timing';
import type { SubgraphStatus } from './types';

/** Every document selects `_meta(block: $block)`, so that its answer says which block it describes. */
export interface WithMeta {
  _meta?: { block: { number: number; hash?: Hash | null } } | null;
}

export type SubgraphDocument<Data, Variables> = Pick<TypedDocumentString<Data, Variables>, '__apiType' | 'toString'>;

export interface Answer<Data> {
  data: Data;
  /** The block that the data describes. */
  block: BlockRef;
}

/** Graph Node knows the hashes of only the blocks that it has fetched, so any other must be asked for by number. */
export type Pin = BlockRef & { byNumber?: boolean };

export interface Subgraph {
  status: Store<SubgraphStatus>;
  /** Answers at the block `at`, or else at one no older than any before. Waits while the tab is hidden. */
  query: <Data extends WithMeta, Variables>(
    document: SubgraphDocument<Data, Variables>,
    variables: Omit<Variables, 'block'>,
    at?: Pin,
  ) => Promise<Answer<Data>>;
  /** False while it is known to be down. Use the node instead, and leave it to the next probe to find it back. */
  isWorthAsking: () => boolean;
  /** Calls back each time that it answers again after being down. */
  onRecovery: (listener: () => void) => () => void;
  /** Whether the node has this block on its chain. */
  isOnChain: (block: BlockRef) => Promise<boolean>;
  /** One request, to bring `status` up to date. */
  probe: () => Promise<void>;
  /** When it was last asked anything, in milliseconds. */
  askedAt: () => number;
}

export interface SubgraphContext {
  timing: Timing;
  closed: AbortSignal;
  whenVisible: () => Promise<void>;
  /** The chain's height, and whether a block is on it. */
  locate: (block: BlockRef) => Promise<{ height: number; onChain: boolean }>;
}

async function send<Data>(url: string, signal: AbortSignal, query: string, variables: object): Promise<Data> {
  let response: Response | undefined;
  const recordingFetch: typeof fetch = async (...request) => (response = await fetch(...request));
  try {
    const client = new GraphQLClient(url, { fetch: recordingFetch, excludeOperationName: true });
    return (await client.rawRequest<Data>({ query, variables, signal })).data;
  } catch (error) {
    if (!response || signal.aborted) throw error;
    const errors = error instanceof ClientError && response.status !== 429 ? error.response.errors : undefined;
    if (errors?.length)
      throw subgraphError(
        errors.map(({ message }) => String(message)),
        url,
      );
    throw httpError('subgraph', response.status, response.headers.get('retry-after'));
  }
}

export function createSubgraph(urls: string[], { timing, closed, whenVisible, locate }: SubgraphContext): Subgraph {
  const endpoints = createEndpoints('subgraph', urls, timing, closed);
  const status = createStore<SubgraphStatus>({ state: 'unknown' });
  /** The newest block that it has answered for. */
  let floor = 0;
  let askedAt = 0;

  async function attempt<Data extends WithMeta>(
    url: string,
    signal: AbortSignal,
    query: string,
    variables: object,
    at?: Pin,
  ): Promise<Answer<Data>> {
    const lowest = floor;
    const pinned = at && (at.byNumber ? { number: at.number } : { hash: at.hash });
    const constraint: Block_Height | null = pinned ?? (lowest > 0 ? { number_gte: lowest } : null);
    askedAt = Date.now();
    const data = await send<Data | undefined>(url, signal, query, { ...variables, block: constraint });
    const meta = data?._meta?.block;
    if (data && at && meta?.number === at.number) return { data, block: at };
    if (at || !data || !meta?.hash) throw httpError('subgraph', 200);
    if (meta.number < lowest)
      throw new EndpointError('subgraph', 'behind', 'The subgraph went back to an older block.');

    const block = { number: meta.number, hash: meta.hash };
    const { height, onChain } = await locate(block).catch((error: unknown) => {
      throw new EndpointError('node', 'final', describeError(error));
    });
    status.set({ ...status.get(), block: block.number, lag: Math.max(0, height - block.number) });
    if (!onChain) {
      const message = `The subgraph follows another chain or fork: the node does not have its block ${block.number}.`;
      throw new EndpointError('subgraph', 'behind', message, { wrongChain: true });
    }
    floor = Math.max(floor, Math.min(block.number, height));
    return { data, block };
  }

  async function ask<Data extends WithMeta>(
    query: string,
    variables: object,
    at?: Pin,
    tries?: number,
  ): Promise<Answer<Data>> {
    await whenVisible();
    try {
      const answer = await endpoints((url, signal) => attempt<Data>(url, signal, query, variables, at), tries);
      status.set({ ...status.get(), state: 'ok', reason: undefined });
      return answer;
    } catch (error) {
      // The loss of one pinned block, or of the node, says nothing about the subgraph's health.
      if (error instanceof EndpointError && error.code === 'SUBGRAPH_UNAVAILABLE' && !at) {
        status.set({ ...status.get(), state: 'down', reason: error.message });
        if (error.kind === 'behind') await lowerFloor();
      }
      throw error;
    }
  }

  /** A chain that has itself gone back, as a restarted one has, would never reach the old floor. */
  async function lowerFloor(): Promise<void> {
    const located = await locate({ number: floor, hash: '0x' }).catch(() => undefined);
    if (located && located.height < floor) floor = 0;
  }

  return {
    status,
    query: (document, variables, at) => ask(document.toString(), variables, at),
    isWorthAsking: () => status.get().state !== 'down' || Date.now() - askedAt > timing.subgraphPoll * 2,
    onRecovery(listener) {
      let before = status.get().state;
      return status.subscribe(() => {
        const recovered = before === 'down' && status.get().state === 'ok';
        before = status.get().state;
        if (recovered) listener();
      });
    },
    isOnChain: async (block) => (await locate(block)).onChain,
    probe: () => ask(IndexedBlockDocument.toString(), {}, undefined, 1).then(ignore, ignore),
    askedAt: () => askedAt,
  };
}

const ignore = (): void => undefined;
