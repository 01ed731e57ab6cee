import { pad, toEventSelector, type Address } from 'viem';
import { marketEvents } from '@/lib/book/abi';
import type { LogFilter } from '@/lib/sources/logs';
import type { Sources } from '@/lib/sources/sources';
import { createTask } from '@/lib/sources/task';
import { sleep } from '@/lib/sources/timing';
import { lower } from './indexed';

export interface Portfolio {
  account?: Address;
  /** The account is the user's, so that none of its events counts as idleness. */
  own: boolean;
  /** Told the newest block in which the account is known to have traded, placed or cancelled. */
  onActivity: (block: number) => void;
  readNode: () => Promise<unknown>;
  /** Reads again all that is shown from the subgraph. */
  readSubgraph: () => Promise<unknown>;
  /** Reads again the oldest of it, with a single query. */
  readOldest: () => Promise<unknown>;
}

/** How many events in a row of somebody else's account are followed at once. A bot's never end. */
const PROMPT_READS = 3;
/** How often the indexer is asked whether it has reached an event, at doubling intervals. */
const PROBES = 5;

function filtersFor(address: Address, account: Address): LogFilter[] {
  const [offer, take, cancel, fee, remove] = marketEvents;
  const party = [pad(lower(account))];
  return [
    { address, topics: [[offer, take, cancel, remove].map((event) => toEventSelector(event)), null, null, party] },
    // Only the fee's event has the taker among its topics.
    { address, topics: [[toEventSelector(fee)], null, party] },
  ];
}

/** Calls back with the block of each new event of the account. After a reorg, that is the first block to have changed. */
function followAccount(
  sources: Sources,
  account: Address,
  onEvent: (block: number, isNew: boolean) => void,
): (() => void)[] {
  const { book } = sources.network;
  return (book ? filtersFor(book, account) : []).map((filter) => {
    let newest: number | undefined;
    return sources.followLogs(filter, {
      onEvent(event, tail) {
        const [before, last] = [newest, tail.logs.at(-1)?.block];
        newest = last ?? (event.type === 'advance' || event.type === 'confirmed' ? (before ?? 0) : 0);
        if (event.type === 'rewind' && (before ?? 0) > tail.head.number) onEvent(tail.head.number + 1, true);
        if (event.type === 'advance' && event.logs.length > 0) onEvent(newest, true);
        if (event.type === 'start') onEvent(newest, before !== undefined);
      },
    });
  });
}

/**
 * Decides when a portfolio is read again, until the returned function is called. The node's logs say when the account
 * has changed. Otherwise one query takes the place of each of the status bar's probes, within the idle budget.
 */
export function keepCurrent(sources: Sources, portfolio: Portfolio): () => void {
  const { bookSubgraph: subgraph, timing } = sources;
  const idlePause = timing.subgraphPoll * 0.97;
  // The readers report their own failures.
  const ignore = (): void => undefined;
  let wanted = 0;
  /** The block of an event that was followed at once, until the indexer has reached it. */
  let owed: number | undefined;
  let streak = { reads: 0, lastEventAt: 0 };
  let stopped = false;

  const node = createTask(
    async () => {
      await portfolio.readNode();
      await sleep(portfolio.own ? timing.poll : timing.poll * 3);
    },
    timing,
    ignore,
  );

  const hasIndexed = (block: number): boolean => (subgraph?.status.get().block ?? 0) >= block;

  async function readOnceIndexed(): Promise<void> {
    if (!subgraph || (!portfolio.own && streak.reads++ >= PROMPT_READS)) return;
    const target = (owed = wanted);
    // A newer event starts this again.
    for (let probe = 0; probe < PROBES && (probe === 0 || target === wanted); probe++) {
      await sleep(timing.backoff * 2 * 2 ** probe);
      if (stopped) return;
      await subgraph.probe();
      if (hasIndexed(target)) owed = undefined;
      // Even a list that lags is worth reading once, as the node is asked which of its orders have closed.
      if (owed === undefined || probe === 0) await portfolio.readSubgraph();
      if (owed === undefined || subgraph.status.get().state === 'down') break;
    }
    await sleep(timing.poll);
  }
  const catchUp = createTask(readOnceIndexed, timing, ignore);

  async function readWhenIdle(): Promise<void> {
    if (!subgraph) return;
    const wait = subgraph.askedAt() + idlePause - Date.now();
    if (wait > 0) return idle.runAfter(wait);
    // A query that fails is tried several times. The probe is not, so it is left to find the subgraph back.
    if (subgraph.status.get().state === 'ok') await portfolio.readOldest();
    if (owed !== undefined && hasIndexed(owed)) {
      owed = undefined;
      await portfolio.readSubgraph();
    }
    idle.runAfter(idlePause);
  }
  const idle = createTask(readWhenIdle, timing, ignore);
  idle.runAfter(idlePause);

  function onEvent(block: number, isNew: boolean): void {
    wanted = isNew ? block : Math.max(wanted, block);
    portfolio.onActivity(wanted);
    if (!isNew) {
      // It happened just before the page opened, perhaps too late for the first read.
      if (!hasIndexed(block)) catchUp.run();
      return;
    }
    const quiet = Date.now() - streak.lastEventAt > timing.subgraphPoll * 2;
    streak = { reads: quiet ? 0 : streak.reads, lastEventAt: Date.now() };
    node.run();
    catchUp.run();
  }

  const stops = [
    ...(portfolio.account ? followAccount(sources, portfolio.account, onEvent) : []),
    ...(subgraph ? [subgraph.onRecovery(() => void portfolio.readSubgraph())] : []),
    ...[node, catchUp, idle].map((task) => task.stop),
  ];
  return () => {
    stopped = true;
    stops.forEach((stop) => stop());
  };
}
