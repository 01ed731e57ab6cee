import type { Trade } from '@/lib/analytics/types';
import { bookTradeSource } from '@/lib/book/trade-source';
import { TidemarkError } from '@/lib/errors';
import type { Market } from '@/lib/networks/types';
import { poolTradeSource } from '@/lib/pools/trade-source';
import { toBlockTime, type Header } from '@/lib/sources/headers';
import type { Trouble } from '@/lib/sources/heads';
import type { LogListener } from '@/lib/sources/log-follower';
import type { LogTail, TailEvent } from '@/lib/sources/log-tail';
import { pinLogs } from '@/lib/sources/pinned-logs';
import type { Sources } from '@/lib/sources/sources';
import { POOL_SUBGRAPHS } from '@/lib/sources/types';
import { createStore } from '@/lib/store';
import { loadCachedSpan } from './cached-trades';
import { readIndexedCandles } from './indexed-candles';
import { openTradeHistory, type TradeHistory } from './trade-history';
import type { FeedStatus, HistoryNeed, TradeFeed, TradeFeedOptions } from './types';

function combine(a: HistoryNeed, b: HistoryNeed): HistoryNeed {
  const lower = (x?: number, y?: number): number | undefined => (x === undefined ? y : Math.min(x, y ?? x));
  const entries = Math.max(a.entries ?? 0, b.entries ?? 0);
  return { fromBlock: lower(a.fromBlock, b.fromBlock), fromTime: lower(a.fromTime, b.fromTime), entries };
}

/**
 * The stream has one seam, at a final block. After it, trades come from the node's logs and may be rewound; up to it,
 * they come from history and never change. So no trade can come from both sides, or from neither.
 */
export function openTradeFeed(sources: Sources, market: Market, { onEvent, pinnedBlock }: TradeFeedOptions): TradeFeed {
  const source =
    market.kind === 'book'
      ? bookTradeSource(market, sources.bookSubgraph)
      : poolTradeSource(market, sources[POOL_SUBGRAPHS[market.version]]);
  const status = createStore<FeedStatus>({ state: 'loading', source: source.subgraph ? 'subgraph' : 'rpc' });
  const waiting = new Set<{ need: HistoryNeed; resolve: () => void }>();
  let cached: ReturnType<typeof loadCachedSpan> | undefined = loadCachedSpan(sources, market, source);
  let need: HistoryNeed = {};
  let history: TradeHistory | undefined;
  let base: Header | undefined;
  let firstRecent: Trade | undefined;
  let trouble: Trouble | undefined;
  let closed = false;

  function update(change: Partial<FeedStatus>): void {
    const current = status.get();
    const keys = Object.keys(change) as (keyof FeedStatus)[];
    if (!closed && keys.some((key) => change[key] !== current[key])) status.set({ ...current, ...change });
  }

  function release(all: boolean): void {
    for (const waiter of waiting) {
      if (!all && history?.share(waiter.need) !== 1) continue;
      waiting.delete(waiter);
      waiter.resolve();
    }
  }

  function updateState(): void {
    const state = history ? (trouble ? 'stale' : 'live') : trouble ? 'failed' : 'loading';
    update({ state, reason: trouble?.reason, since: trouble?.since });
    if (state === 'failed') release(true);
  }

  function start(tail: LogTail): void {
    history?.close();
    const trades = source.toTrades(tail.logs);
    [firstRecent] = trades;
    const opened = openTradeHistory({
      sources,
      market,
      source,
      tail,
      cached,
      saves: Boolean(sources.historyCache) && pinnedBlock === undefined,
      need: () => need,
      firstRecent: () => firstRecent,
      onOlder: (older, coverage) => onEvent({ type: 'older', trades: older, coverage }),
      onStatus(change) {
        update(change);
        release(change.progress === undefined);
      },
    });
    [history, cached] = [opened, undefined];
    onEvent({ type: 'start', head: toBlockTime(tail.head) });
    onEvent({ type: 'older', trades, coverage: opened.coverage() });
    opened.load();
    updateState();
  }

  function onTail(event: TailEvent, tail: LogTail): void {
    base = tail.base;
    const head = toBlockTime(tail.head);
    if (event.type === 'start') return start(tail);
    if (event.type === 'advance') {
      const trades = source.toTrades(event.logs);
      onEvent({ type: 'newer', trades, head });
      if (firstRecent || trades.length === 0) return;
      [firstRecent] = trades;
      return history?.noteFirstRecent();
    }
    if (event.type !== 'rewind') return;
    // Complete coverage begins at the market's first trade, and the reorg may have taken that away.
    const coverage = history?.coverage();
    if (coverage && head.block < coverage.fromBlock - (coverage.complete ? 0 : 1) && firstRecent) return start(tail);
    if (firstRecent && firstRecent.block > head.block) firstRecent = undefined;
    onEvent({ type: 'rewind', head });
  }

  const listener: LogListener = {
    onEvent: onTail,
    onTrouble(current) {
      trouble = current;
      // The cache was checked against a chain that may not be the one that comes back.
      if (current) cached = undefined;
      updateState();
    },
  };
  const stop =
    pinnedBlock === undefined
      ? sources.followLogs(source.liveFilter, listener)
      : pinLogs(sources, source.tradeFilter, pinnedBlock, listener);

  function extend(added: HistoryNeed): Promise<void> {
    need = combine(need, added);
    return new Promise((resolve) => {
      waiting.add({ need: added, resolve });
      release(closed || status.get().state === 'failed');
      history?.load();
    });
  }

  return {
    status,
    extend,
    async loadCandles(query) {
      await extend({});
      if (base) return readIndexedCandles(sources, source, base, query);
      throw new TidemarkError('RPC_ERROR', trouble?.reason ?? 'The feed was closed.');
    },
    close() {
      closed = true;
      stop();
      history?.close();
      release(true);
    },
  };
}
