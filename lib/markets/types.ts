import type { Candle, TradeEvent } from '@/lib/analytics/types';
import type { Store } from '@/lib/store';

/** How far back the trades should reach. History loads until every given condition holds, or it runs out. */
export interface HistoryNeed {
  fromBlock?: number;
  fromTime?: number;
  /** At least this many blocks that have a trade. */
  entries?: number;
}

export interface FeedStatus {
  /** `stale`: what was delivered stands, but the head is not being followed. `failed`: nothing could be read. */
  state: 'loading' | 'live' | 'stale' | 'failed';
  /** Why it is stale or failed, and since when in milliseconds. */
  reason?: string;
  since?: number;
  /** Where history comes from. */
  source: 'subgraph' | 'rpc';
  /** From 0 to 1 while older history loads. */
  progress?: number;
  /** Why history stops short of what was asked. It is tried again. */
  incomplete?: string;
}

export interface TradeFeedOptions {
  onEvent: (event: TradeEvent) => void;
  /** End the stream at this block for good, instead of following the chain. */
  pinnedBlock?: number;
}

/** One market's trades, from the subgraph and the node, joined with no gap and no duplicate. */
export interface TradeFeed {
  status: Store<FeedStatus>;
  /** Loads older trades, newest first. Resolves when the need is met, cannot be met for now, or the feed is closed. */
  extend: (need: HistoryNeed) => Promise<void>;
  /**
   * The subgraph's last `count` hourly or daily candles that start before `before`, oldest first. Only finished, final
   * buckets are returned; `until` is the end of the newest bucket that could have been, so trades must cover the rest.
   * Rejects with `SUBGRAPH_UNAVAILABLE` when there is none to ask.
   */
  loadCandles: (query: {
    seconds: 3600 | 86400;
    before: number;
    count: number;
  }) => Promise<{ candles: Candle[]; until: number; more: boolean }>;
  close: () => void;
}
