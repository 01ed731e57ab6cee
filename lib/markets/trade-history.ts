import type { Coverage, Trade } from '@/lib/analytics/types';
import { describeError, TidemarkError } from '@/lib/errors';
import type { Market } from '@/lib/networks/types';
import type { LogTail } from '@/lib/sources/log-tail';
import type { Sources } from '@/lib/sources/sources';
import { createTask } from '@/lib/sources/task';
import type { TradeSource } from '@/lib/sources/trade-source';
import { MAX_CACHED_TRADES, saveCachedSpan, type CachedSpan } from './cached-trades';
import { readOlderTrades, type OlderTrades } from './older-trades';
import type { FeedStatus, HistoryNeed } from './types';

export interface HistoryOptions {
  sources: Sources;
  market: Market;
  source: TradeSource;
  tail: LogTail;
  cached?: Promise<CachedSpan | undefined>;
  /** Whether what is read should replace the cached span. */
  saves: boolean;
  need: () => HistoryNeed;
  /** The first trade after the tail's base, as things stand. */
  firstRecent: () => Trade | undefined;
  onOlder: (trades: Trade[], coverage: Coverage) => void;
  /** Once there is no `progress`, the need is met or cannot be met for now. */
  onStatus: (status: Pick<FeedStatus, 'source' | 'progress' | 'incomplete'>) => void;
}

export interface TradeHistory {
  coverage: () => Coverage;
  /** From 0 to 1: how much of a need is met. */
  share: (need: HistoryNeed) => number;
  load: () => void;
  /** To be called when `firstRecent` comes to have a trade, which may be the market's very first. */
  noteFirstRecent: () => void;
  close: () => void;
}

/** Saving can wait until the page has drawn what was loaded. */
const SAVE_DELAY_MS = 250;

/** The final trades at and before a tail's base, loaded backward until the need is met, and retried while it is not. */
export function openTradeHistory(options: HistoryOptions): TradeHistory {
  const { sources, market, source, tail, need, onOlder, onStatus } = options;
  const { base, head } = tail;
  let coverage: Coverage = { fromBlock: base.number + 1, fromTime: base.time + 1, complete: false };
  let older: OlderTrades | undefined;
  let earliest: Trade | undefined;
  /** Only final blocks are counted, so that no reorg can leave a need unmet. */
  let entries = 0;
  let incomplete: string | undefined;
  let closed = false;
  let kept: { trades: Trade[]; coverage: Coverage } = { trades: [], coverage };
  let saving: ReturnType<typeof setTimeout> | undefined;
  let unsaved = false;

  function share({ fromBlock, fromTime, entries: wanted }: HistoryNeed): number {
    if (coverage.complete) return 1;
    const part = (done: number, all: number): number => (done >= all ? 1 : Math.max(done / all, 0));
    return Math.min(
      fromBlock === undefined ? 1 : part(head.number + 1 - coverage.fromBlock, head.number + 1 - fromBlock),
      fromTime === undefined ? 1 : part(head.time + 1 - coverage.fromTime, head.time + 1 - fromTime),
      part(entries, wanted ?? 0),
    );
  }

  function report(progress?: number): void {
    const indexed = older?.usesSubgraph() ?? source.subgraph?.isWorthAsking();
    onStatus({ source: indexed ? 'subgraph' : 'rpc', progress, incomplete });
  }

  /** It begins at the market's first trade, if there is one yet. */
  function wholeCoverage(): Coverage {
    const first = earliest ?? options.firstRecent();
    return { fromBlock: first?.block ?? base.number + 1, fromTime: first?.time ?? base.time, complete: true };
  }

  function accept(trades: Trade[], reached: Coverage): void {
    earliest = trades[0] ?? earliest;
    entries += new Set(trades.map(({ block }) => block)).size;
    if (options.saves && kept.trades.length <= MAX_CACHED_TRADES) {
      kept = { trades: trades.concat(kept.trades), coverage: reached };
      unsaved = true;
    }
    coverage = reached.complete ? wholeCoverage() : reached;
    onOlder(trades, coverage);
  }

  function save(): void {
    clearTimeout(saving);
    if (unsaved) saveCachedSpan(sources, market, kept.trades, kept.coverage, base);
    unsaved = false;
  }

  async function load(): Promise<void> {
    try {
      while (!closed && share(need()) < 1) {
        // A retry shows no progress until it has got somewhere.
        if (!incomplete) report(share(need()));
        if (!older) {
          const cached = await options.cached;
          older = readOlderTrades(sources, source, base, cached && cached.toBlock <= head.number ? cached : undefined);
        }
        const span = await older.read(coverage);
        if (closed) return;
        incomplete = undefined;
        accept(span.trades, span.coverage);
      }
    } catch (error) {
      if (closed) return;
      incomplete = describeError(error);
      if (!(error instanceof TidemarkError && error.code === 'SUBGRAPH_UNAVAILABLE')) throw error;
      if (source.subgraph) task.runAfter(sources.timing.subgraphPoll * 2);
    } finally {
      if (!closed) report();
      clearTimeout(saving);
      if (unsaved) saving = setTimeout(save, SAVE_DELAY_MS);
    }
  }

  const task = createTask(load, sources.timing, () => undefined);
  const unsubscribe = source.subgraph?.onRecovery(task.run);

  return {
    coverage: () => coverage,
    share,
    load: task.run,
    noteFirstRecent() {
      if (coverage.complete && !earliest) onOlder([], (coverage = wholeCoverage()));
    },
    close() {
      closed = true;
      task.stop();
      unsubscribe?.();
      save();
    },
  };
}
