import type { ChartCommand, ChartFrame, ChartSpec } from '@/lib/analytics/chart-types';
import type { HistoryEvent } from '@/lib/analytics/market-history';
import { blocksIn } from '@/lib/analytics/moving-average';
import type { BlockTime, Trade } from '@/lib/analytics/types';
import { describeError } from '@/lib/errors';
import { companionPool } from '@/lib/networks/markets';
import type { Market } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { sleep } from '@/lib/sources/timing';
import { createStore } from '@/lib/store';
import { DAY } from '@/lib/time';
import { HistoryLoader } from './history-loader';
import type { FeedStatus } from './types';

/** A `ChartEngine`, in a worker or at hand. */
export interface EngineLink {
  update: (commands: ChartCommand[]) => Promise<ChartFrame | undefined>;
  close: () => void;
}

/** The latest frame, with all of its points rather than the changed ones. */
export interface ChartState extends ChartFrame {
  spec: ChartSpec;
}

export interface SessionStatus extends FeedStatus {
  /** History is being read, so an average that is not full may yet become so. */
  loading: boolean;
  /** Older history waits for `loadMore`. */
  paused: boolean;
  /** Why the pool's price may be out of date. */
  overlayProblem?: string;
}

/** Times: where the screen begins, and how far before it to have points ready. */
export interface Reach {
  visibleFrom: number;
  loadFrom: number;
}

/** The first frame waits this long for history, since drawing each page as it comes would only delay the last. */
const FIRST_HISTORY_MS = 500;
export const RECENT_TRADES = 100;
/** Kept beyond those shown, to refill the list after a reorg. */
const SPARE_TRADES = 400;

function updateRecent(trades: Trade[], event: HistoryEvent): Trade[] {
  if (event.type === 'start') return [];
  if (event.type === 'rewind') return trades.filter((trade) => trade.block <= event.head.block);
  if (event.type === 'candles' || event.trades.length === 0) return trades;
  const most = RECENT_TRADES + SPARE_TRADES;
  if (event.type === 'older' && trades.length >= most) return trades;
  const added = event.trades.slice(-most).reverse();
  return (event.type === 'newer' ? [...added, ...trades] : [...trades, ...added]).slice(0, most);
}

/** Connects a market's feed to a chart engine, and loads whatever history the chart needs. Idle until `start`. */
export class ChartSession {
  private static count = 0;
  readonly id = ++ChartSession.count;
  readonly state = createStore<ChartState | undefined>(undefined);
  readonly status = createStore<SessionStatus>({ state: 'loading', source: 'subgraph', loading: true, paused: false });
  /** Newest first. */
  readonly recentTrades = createStore<Trade[]>([]);
  private running?: { engine: EngineLink; market: HistoryLoader; overlay?: HistoryLoader };
  private spec?: ChartSpec;
  private wanted?: Reach;
  private queue: ChartCommand[] = [];
  private firstHistory?: Promise<unknown>;
  private flushing?: Promise<void>;
  private loading = false;
  private loadAgain = false;
  private failure?: string;

  constructor(
    private readonly sources: Sources,
    readonly market: Market,
    readonly pinnedBlock?: number,
  ) {}

  /** Returns the function that stops it. */
  start(engine: EngineLink): () => void {
    this.queue = [];
    const running: typeof this.running = { engine, market: this.openLoader('market', this.market) };
    this.running = running;
    if (this.spec) this.show(this.spec);
    return () => {
      this.running = undefined;
      running.market.feed.close();
      running.overlay?.feed.close();
      engine.close();
    };
  }

  show(spec: ChartSpec): void {
    this.spec = spec;
    const { running } = this;
    if (!running) return;
    const pool = spec.overlay && this.market.kind === 'book' ? companionPool(this.market) : undefined;
    if (pool) running.overlay ??= this.openLoader('overlay', pool);
    else {
      running.overlay?.feed.close();
      running.overlay = undefined;
    }
    this.send({ to: 'chart', spec });
  }

  reach(wanted: Reach): void {
    this.wanted = wanted;
    void this.load();
  }

  loadMore(): void {
    this.running?.market.renewAllowance();
    this.running?.overlay?.renewAllowance();
    void this.load();
  }

  private openLoader(to: 'market' | 'overlay', market: Market): HistoryLoader {
    const loader = new HistoryLoader(this.sources, market, this.pinnedBlock, (event) => {
      if (to === 'market' && event.type === 'start') {
        const history = Promise.resolve().then(() => loader.require(this.neededAt(event.head)));
        this.firstHistory = Promise.race([history, sleep(FIRST_HISTORY_MS)]);
      }
      this.send({ to, event });
      if (to === 'market') this.recentTrades.set(updateRecent(this.recentTrades.get(), event));
    });
    loader.feed.status.subscribe(() => this.report());
    return loader;
  }

  private send(command: ChartCommand): void {
    this.queue.push(command);
    this.flushing ??= this.flush();
  }

  /** One message is in flight at a time, so a burst of blocks becomes one frame. */
  private async flush(): Promise<void> {
    try {
      do {
        await this.firstHistory;
        const { running, spec } = this;
        if (!running) return;
        const frame = await running.engine.update(this.queue.splice(0));
        if (!frame || !spec || running !== this.running) continue;
        const kept = this.state.get()?.points.slice(0, frame.from) ?? [];
        this.state.set({ ...frame, spec, points: kept.concat(frame.points) });
        if (frame.whole) {
          void this.load();
          this.report();
        }
      } while (this.queue.length > 0);
    } catch (error) {
      this.fail(error);
    } finally {
      this.flushing = undefined;
    }
  }

  private async load(): Promise<void> {
    this.loadAgain = true;
    if (this.loading || !this.state.get()) return;
    this.loading = true;
    try {
      while (this.loadAgain && !this.failure) {
        await this.flushing;
        this.loadAgain = false;
        if (await this.step()) this.loadAgain = true;
      }
    } catch (error) {
      this.fail(error);
    }
    this.loading = false;
    this.report();
  }

  /** A wider window than a day loads within the allowance, so that no link can spend a subgraph's quota unasked. */
  private neededAt(head: BlockTime): { fromBlock: number; fromTime: number } {
    const day = blocksIn(DAY, this.market.network.blockTime);
    const windows = (this.spec?.averages ?? []).flatMap(({ window, mode }) =>
      mode === 'blocks' && window <= day ? window : [],
    );
    return { fromBlock: Math.max(0, head.block - Math.max(1, ...windows) + 1), fromTime: head.time - DAY + 1 };
  }

  /** The most pressing read: the averages and figures at the head, then the screen, then the lines across it. */
  private async step(): Promise<boolean> {
    const [state, { running, wanted }] = [this.state.get(), this];
    if (!state || !running) return false;
    const { head, spec, points } = state;
    const needed = this.neededAt(head);
    if (!state.lastDay || state.coverage.fromBlock > needed.fromBlock) {
      this.report();
      if (await running.market.require(needed)) return true;
    }
    if (!wanted) return false;
    const seconds = spec.axis.kind === 'time' ? spec.axis.seconds : undefined;
    if (await running.market.reach(wanted.loadFrom, seconds)) return true;
    if (await running.overlay?.require({ entries: 1 })) return true;
    const drawnFrom = points[0]?.time ?? head.time;
    if (await running.overlay?.reach(Math.max(wanted.loadFrom, drawnFrom), seconds)) return true;
    if (!state.warm && (await running.market.reach(0, seconds))) return true;
    const first = points.find((point) => point.time >= wanted.visibleFrom);
    const lacking = state.averages.some(({ full }, slot) => !full || (first && !first.averages[slot]));
    return lacking && running.market.reachTrades(0);
  }

  private fail(error: unknown): void {
    this.failure = describeError(error);
    this.report();
  }

  private report(): void {
    if (!this.running) return;
    const { market, overlay } = this.running;
    const feed = market.feed.status.get();
    const pool = overlay?.feed.status.get();
    this.status.set({
      ...feed,
      ...(this.failure && { state: 'failed', reason: this.failure }),
      loading: this.loading || feed.state === 'loading' || !this.state.get(),
      paused: market.paused || (overlay?.paused ?? false),
      overlayProblem: pool?.reason ?? pool?.incomplete,
    });
  }
}
