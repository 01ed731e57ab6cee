import { setTimeout } from 'node:timers/promises';
import { describeError } from '@/lib/errors';
import { Chain } from './chain';
import { Indexer } from './indexer';
import { loadSubgraph, type SourceOverrides } from './manifest';
import { serveQueries } from './server';
import { MappingError } from './triggers';

export interface RunnerOptions {
  /** The output of `graph build`. */
  buildDir: string;
  rpcUrl: string;
  host: string;
  /** 0 picks a free one. */
  port: number;
  sources?: SourceOverrides;
  /** The last part of the URL. */
  name?: string;
  /** How many entity writes are kept for queries at past blocks. */
  historyLimit?: number;
  /** More subgraphs to run beside it. Each is served at its URL, followed by `-` and the key here. */
  others?: Record<string, { buildDir: string; sources: SourceOverrides }>;
}

export interface Runner {
  url: string;
  /** Resolves once that block of the chain as it is now, reorgs included, can be queried. */
  waitForBlock: (block: number | bigint) => Promise<void>;
  /** Resolves if a handler fails, which ends indexing for good. Earlier blocks can still be queried. */
  failed: Promise<Error>;
  close: () => Promise<void>;
}

const POLL_MS = 100;
const MAX_RETRY_MS = 3200;

/** Runs a compiled subgraph against a node, and serves it as Graph Node would. */
export async function startRunner(options: RunnerOptions): Promise<Runner> {
  const { buildDir, rpcUrl, host, port, sources, name = 'tidemark', historyLimit } = options;
  const chain = new Chain(rpcUrl);
  const indexer = new Indexer(loadSubgraph(buildDir, sources), chain, historyLimit);
  const others = Object.fromEntries(
    Object.entries(options.others ?? {}).map(([key, other]) => [
      `${name}-${key}`,
      new Indexer(loadSubgraph(other.buildDir, other.sources), chain, historyLimit),
    ]),
  );
  const indexers = [indexer, ...Object.values(others)];
  const server = await serveQueries(indexer, { host, port, name, others });

  /** The lowest head, if all have caught up. None is left running when another fails. */
  async function step(): Promise<number | undefined> {
    const heads = (await Promise.allSettled(indexers.map((each) => each.step()))).map((outcome) => {
      if (outcome.status === 'rejected') throw outcome.reason;
      return outcome.value;
    });
    return heads.every(Boolean) ? Math.min(...indexers.map(({ head }) => head?.number ?? -1)) : undefined;
  }

  const stop = new AbortController();
  const waiters = new Set<{ block: number | bigint; resolve: () => void; reject: (reason: unknown) => void }>();
  stop.signal.addEventListener('abort', () => waiters.forEach(({ reject }) => reject(stop.signal.reason)));

  async function follow(): Promise<void> {
    let pause = POLL_MS;
    while (!stop.signal.aborted) {
      try {
        // Only a step that began after the call has seen the chain as its caller did.
        const waiting = [...waiters];
        const reached = await step();
        for (const waiter of waiting) {
          if (reached !== undefined && waiter.block <= reached && waiters.delete(waiter)) waiter.resolve();
        }
        pause = POLL_MS;
        if (reached === undefined) continue;
      } catch (error) {
        if (error instanceof MappingError) throw error;
        if (pause * 2 === MAX_RETRY_MS) console.warn(`The subgraph cannot read the chain: ${describeError(error)}`);
        pause = Math.min(pause * 2, MAX_RETRY_MS);
      }
      await setTimeout(pause, undefined, { ref: false });
    }
  }

  return {
    url: server.url,
    failed: new Promise((resolve) => {
      follow().catch((error: Error) => {
        stop.abort(error);
        resolve(error);
      });
    }),
    waitForBlock: (block) =>
      new Promise((resolve, reject) => {
        stop.signal.throwIfAborted();
        waiters.add({ block, resolve, reject });
      }),
    close: () => {
      stop.abort(new Error('The subgraph runner was closed.'));
      return server.close();
    },
  };
}
