import type { Network } from '@/lib/networks/types';
import { createStore, type Store } from '@/lib/store';
import type { HistoryCache } from '@/lib/storage/history-cache';
import type { ChainReaders } from './chain-readers';
import { createHeaders, toBlockTime, type BlockRef } from './headers';
import { createHeads } from './heads';
import { followLogs, type LogFollower, type LogListener } from './log-follower';
import { createLogReader } from './log-reader';
import type { LogFilter } from './logs';
import { scheduleProbes } from './probes';
import { createRpc } from './rpc';
import type { SocketConstructor } from './socket';
import { createSubgraph, type Subgraph } from './subgraph';
import { DEFAULT_TIMING, type Timing } from './timing';
import type { SourcesStatus } from './types';
import { createViemClient, type NodeClient } from './viem-client';

export interface SourcesOptions {
  /** By default the global one. Without any, as on Node 20, the node is polled. */
  WebSocket?: SocketConstructor;
  /** Keeps final history between visits. */
  historyCache?: HistoryCache;
  timing?: Partial<Timing>;
  /** False where nobody looks at the subgraphs' status, so that keeping it current costs no queries. */
  probesSubgraphs?: boolean;
}

/** One network's node and subgraphs. Nothing is opened, and no timer runs, until something follows the chain. */
export interface Sources extends ChainReaders {
  network: Network;
  client: NodeClient;
  bookSubgraph?: Subgraph;
  poolSubgraph?: Subgraph;
  v2Subgraph?: Subgraph;
  v4Subgraph?: Subgraph;
  historyCache?: HistoryCache;
  status: Store<SourcesStatus>;
  /** Keeps `status` current until the returned function is called. */
  followHeads: () => () => void;
  /** Listeners with equal filters share one subscription and one set of reads. */
  followLogs: (filter: LogFilter, listener: LogListener) => () => void;
  /** While hidden, the chain is still followed but no subgraph is asked anything. */
  setHidden: (hidden: boolean) => void;
  /** Ends every connection and request, for good. */
  close: () => void;
}

export function createSources(network: Network, options: SourcesOptions = {}): Sources {
  const timing = { ...DEFAULT_TIMING, ...options.timing };
  const closer = new AbortController();
  const rpc = createRpc(network, timing, closer.signal);
  const headers = createHeaders(rpc);
  const heads = createHeads(network, headers, timing, options.WebSocket ?? globalThis.WebSocket);
  const readers = { heads, headers, logs: createLogReader(rpc, headers), timing, finalityDepth: network.finalityDepth };
  const followers = new Map<string, LogFollower>();
  const hidden = createStore(false);

  function whenVisible(): Promise<void> {
    return new Promise((resolve) => {
      if (!hidden.get()) return resolve();
      const unsubscribe = hidden.subscribe(() => {
        unsubscribe();
        resolve();
      });
    });
  }

  async function locate(block: BlockRef): Promise<{ height: number; onChain: boolean }> {
    const followed = heads.get().head;
    const head = followed && followed.number >= block.number ? followed : await headers.read('latest');
    // An indexer may be a little ahead of our node. Only its final blocks are used, so that does no harm.
    if (block.number > head.number)
      return { height: head.number, onChain: block.number - head.number <= network.finalityDepth };
    const onChain =
      headers.known(head, block.number)[0]?.hash === block.hash ||
      (await headers.read(block.number)).hash === block.hash;
    return { height: head.number, onChain };
  }

  const open = (urls: string[] = []): Subgraph | undefined =>
    urls.length > 0 ? createSubgraph(urls, { timing, closed: closer.signal, whenVisible, locate }) : undefined;
  const bookSubgraph = open(network.bookSubgraphUrls);
  const sameSubgraph = String(network.poolSubgraphUrls) === String(network.bookSubgraphUrls);
  const poolSubgraph = sameSubgraph ? bookSubgraph : open(network.poolSubgraphUrls);
  const [v2Subgraph, v4Subgraph] = [open(network.v2SubgraphUrls), open(network.v4SubgraphUrls)];
  const subgraphs = [...new Set([bookSubgraph, poolSubgraph])].filter((subgraph) => subgraph !== undefined);
  const occasional = [v2Subgraph, v4Subgraph].filter((subgraph) => subgraph !== undefined);

  function readStatus(): SourcesStatus {
    const { head, connection, trouble, socketTrouble } = heads.get();
    return {
      connection,
      head: head && toBlockTime(head),
      ...(trouble ?? socketTrouble),
      bookSubgraph: bookSubgraph?.status.get() ?? { state: 'unconfigured' },
      poolSubgraph: poolSubgraph?.status.get() ?? { state: 'unconfigured' },
      v2Subgraph: v2Subgraph?.status.get() ?? { state: 'unconfigured' },
      v4Subgraph: v4Subgraph?.status.get() ?? { state: 'unconfigured' },
    };
  }

  const status = createStore(readStatus());
  for (const store of [heads, ...[...subgraphs, ...occasional].map((subgraph) => subgraph.status)]) {
    store.subscribe(() => status.set(readStatus()));
  }

  if (options.probesSubgraphs !== false) scheduleProbes(subgraphs, heads, hidden, timing, occasional);

  return {
    ...readers,
    network,
    client: createViemClient(network, rpc),
    bookSubgraph,
    poolSubgraph,
    v2Subgraph,
    v4Subgraph,
    historyCache: options.historyCache,
    status,
    followHeads: () => heads.follow(),
    followLogs(filter, listener) {
      const key = JSON.stringify(filter).toLowerCase();
      const follower = followers.get(key) ?? followLogs(readers, filter);
      followers.set(key, follower);
      follower.add(listener);
      return () => {
        if (follower.remove(listener) > 0 || followers.get(key) !== follower) return;
        followers.delete(key);
        follower.stop();
      };
    },
    setHidden: hidden.set,
    close() {
      closer.abort();
      followers.forEach((follower) => follower.stop());
      followers.clear();
      heads.close();
      hidden.set(false);
    },
  };
}
