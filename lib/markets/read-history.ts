import type { BlockCandle } from '@/lib/analytics/candles';
import { MarketHistory } from '@/lib/analytics/market-history';
import { MovingAverage, type Average, type AverageSpec } from '@/lib/analytics/moving-average';
import type { Trade } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import type { Market } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { noteSubgraphUse } from '@/lib/sources/subgraph-use';
import { HistoryLoader } from './history-loader';

export interface HistoryRead {
  history: MarketHistory;
  /** In chain order. They may reach further back than was asked. */
  trades: Trade[];
  block: number;
  source: 'rpc' | 'rpc+subgraph';
  /** Why the history stops short of what was asked. */
  shortfall?: string;
}

/** One read stops at either, and gives what it has. */
const MOST_TRADES = 200_000;
const MOST_SECONDS = 40;
const TOO_MUCH = 'The history is cut short, because it is more than one call reads. Ask for a shorter stretch.';

/**
 * A market's history up to `block`, by the same steps as the chart takes. `step` is repeated while it brings anything.
 * Nothing is left running.
 */
export async function readHistory(
  sources: Sources,
  market: Market,
  block: number,
  step: (loader: HistoryLoader, history: MarketHistory) => Promise<boolean> | false,
): Promise<HistoryRead> {
  const history = new MarketHistory(market);
  const parts: Trade[][] = [];
  let [count, cut] = [0, false];
  const { sources: noted, sourceUsed } = noteSubgraphUse(sources);
  const loader = new HistoryLoader(noted, market, block, (event) => {
    history.apply(event);
    if (event.type !== 'older') return;
    parts.push(event.trades);
    count += event.trades.length;
    if (count > MOST_TRADES) stop();
  });
  function stop(): void {
    cut = true;
    loader.feed.close();
  }
  const timer = setTimeout(stop, MOST_SECONDS * 1000);
  try {
    await loader.feed.extend({});
    if (parts.length === 0) {
      throw new TidemarkError('RPC_ERROR', loader.feed.status.get().reason ?? 'The trades took too long to read.');
    }
    for (let moved = true; moved && !cut;) moved = await step(loader, history);
    const shortfall = cut || loader.paused ? TOO_MUCH : loader.feed.status.get().incomplete;
    return { history, trades: parts.reverse().flat(), block, source: sourceUsed(), shortfall };
  } finally {
    clearTimeout(timer);
    loader.feed.close();
  }
}

export async function readAverage(
  sources: Sources,
  market: Market,
  spec: AverageSpec,
  block: number,
): Promise<HistoryRead & { average: Average }> {
  const need = spec.mode === 'blocks' ? { fromBlock: Math.max(0, block - spec.window + 1) } : { entries: spec.window };
  const read = await readHistory(sources, market, block, (loader) => loader.require(need));
  const average = new MovingAverage(read.history.table, spec).at(block, read.history.coverage);
  return { ...read, average, shortfall: average.full ? undefined : read.shortfall };
}

/** At least the last `count` whole candles of `seconds`, or else all that there are from the second `from` on. */
export async function readCandles(
  sources: Sources,
  market: Market,
  { seconds, count, from = 0 }: { seconds: number; count: number; from?: number },
  block: number,
): Promise<HistoryRead & { candles: BlockCandle[] }> {
  const read = await readHistory(
    sources,
    market,
    block,
    (loader, history) => history.candles(seconds).length < count && loader.reach(from, seconds),
  );
  const candles = read.history.candles(seconds).filter(({ time }) => time >= from);
  return { ...read, candles, shortfall: candles.length < count ? read.shortfall : undefined };
}
