import { bucketOf, indexedSeconds, INTERVALS } from '@/lib/analytics/candles';
import type { HistoryEvent } from '@/lib/analytics/market-history';
import type { BlockTime, Coverage, TradeEvent } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import type { Market } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { openTradeFeed } from './trade-feed';
import type { HistoryNeed, TradeFeed } from './types';

/** What may be read for scrolling before the user is asked: subgraph queries are metered, and scanning logs is slow. */
const ALLOWANCE = { trades: 30_000, scannedBlocks: 500_000 };
const CANDLES_PER_QUERY = 1000;
const FIRST_RETRY_MS = 60_000;
const SMALLEST_STEP_SECONDS = 3600;

/** Takes a feed back in time, one step a call. Each step says whether it brought anything. */
export class HistoryLoader {
  readonly feed: TradeFeed;
  /** More was wanted than the allowance permits. */
  paused = false;
  private head?: BlockTime;
  private coverage?: Coverage;
  private spent = { trades: 0, scannedBlocks: 0 };
  private tradesLoaded = 0;
  private candleFailure = { count: 0, retryAt: 0 };
  private candles = new Map<number, { oldest: number; until: number; more: boolean }>();

  constructor(
    sources: Sources,
    market: Market,
    pinnedBlock: number | undefined,
    private readonly emit: (event: HistoryEvent) => void,
  ) {
    this.feed = openTradeFeed(sources, market, { pinnedBlock, onEvent: (event) => this.receive(event) });
  }

  /** For what the chart cannot do without. It is never refused. */
  async require(need: HistoryNeed): Promise<boolean> {
    const before = this.coverage;
    // After a failure the feed tries again by itself, with a backoff that asking would undo.
    if (before?.complete || this.feed.status.get().incomplete) return false;
    await this.feed.extend(need);
    return this.coverage?.fromBlock !== before?.fromBlock || this.coverage?.complete !== before?.complete;
  }

  /** Toward candles of `seconds`, or single trades, back to `fromTime`. */
  async reach(fromTime: number, seconds?: number): Promise<boolean> {
    const indexed = seconds && indexedSeconds(seconds);
    if (!this.head || this.coverage?.complete) return false;
    const resting = Date.now() < this.candleFailure.retryAt;
    if (!indexed || resting || this.feed.status.get().source === 'rpc') return this.reachTrades(fromTime);

    const loaded = this.candles.get(indexed);
    if (loaded && (await this.require({ fromTime: bucketOf(loaded.until, seconds) }))) return true;
    if (loaded && (!loaded.more || loaded.oldest <= fromTime)) return false;
    try {
      await this.loadCandles(indexed, loaded?.oldest ?? this.head.time + 1);
      return true;
    } catch (error) {
      if (!(error instanceof TidemarkError)) throw error;
      // A subgraph that answers probes but not this query must not eat the quota.
      const count = this.candleFailure.count + 1;
      this.candleFailure = { count, retryAt: Date.now() + FIRST_RETRY_MS * 2 ** (count - 1) };
      return this.reachTrades(fromTime);
    }
  }

  /** Adds at most half again to the time covered, so that the allowance is checked on the way. */
  async reachTrades(fromTime: number): Promise<boolean> {
    const { head, coverage, spent, tradesLoaded } = this;
    if (!head || !coverage || coverage.complete || coverage.fromTime <= fromTime) return false;
    this.paused = spent.trades >= ALLOWANCE.trades || spent.scannedBlocks >= ALLOWANCE.scannedBlocks;
    if (this.paused) return false;
    const step = Math.max(SMALLEST_STEP_SECONDS, Math.floor((head.time - coverage.fromTime) / 2));
    const moved = await this.require({ fromTime: Math.max(0, Math.floor(fromTime), coverage.fromTime - step) });
    spent.trades += this.tradesLoaded - tradesLoaded;
    if (this.feed.status.get().source === 'rpc')
      spent.scannedBlocks += coverage.fromBlock - (this.coverage ?? coverage).fromBlock;
    return moved;
  }

  renewAllowance(): void {
    this.spent = { trades: 0, scannedBlocks: 0 };
    this.paused = false;
  }

  private async loadCandles(seconds: 3600 | 86_400, before: number): Promise<void> {
    const ledger = this.candles;
    const page = await this.feed.loadCandles({ seconds, before, count: CANDLES_PER_QUERY });
    if (ledger !== this.candles) return;
    // A page may begin inside a four-hour candle. Those hours are left to the next page.
    const widest = Math.max(seconds, INTERVALS['4h']);
    const first = page.candles[0]?.time ?? 0;
    const oldest = page.more ? Math.ceil(first / widest) * widest : first;
    const until = ledger.get(seconds)?.until ?? page.until;
    ledger.set(seconds, { oldest, until, more: page.more });
    this.emit({ type: 'candles', seconds, until, candles: page.candles.filter((candle) => candle.time >= oldest) });
  }

  private receive(event: TradeEvent): void {
    if (event.type === 'older') {
      this.coverage = event.coverage;
      this.tradesLoaded += event.trades.length;
    } else {
      this.head = event.head;
    }
    if (event.type === 'start') {
      this.coverage = undefined;
      this.candles = new Map();
    }
    this.emit(event);
  }
}
