import { ChartEngine } from '@/lib/analytics/chart-engine';
import { TidemarkError } from '@/lib/errors';
import { ChartSession, type ChartState } from '@/lib/markets/chart-session';
import type { Market } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { chartSpec } from './chart-spec';
import type { ChartView } from './chart-view';
import { ChartWindow, firstAxis, MISSED_RANGE, type Span } from './chart-window';

export interface StillChart {
  state: ChartState;
  window: ChartWindow;
  span: Span;
  /** Of the newest trade, turned as the view is. */
  lastPrice?: number;
  /** Why some of the range may be missing. */
  shortfall?: string;
}

/** A few settle any link. The limit is for one that would not. */
const MOST_LAYOUTS = 200;

/** What a page would show for `view`, read once with no browser. A live view ends at the present block. */
export async function readChart(
  sources: Sources,
  market: Market,
  view: ChartView,
  signal: AbortSignal,
): Promise<StillChart> {
  const block = view.pin?.block ?? Number(await sources.client.getBlockNumber());
  signal.throwIfAborted();
  const session = new ChartSession(sources, market, block);
  const engine = new ChartEngine(market);
  let chart: StillChart | undefined;
  let layouts = 0;

  session.state.subscribe(() => {
    const state = session.state.get();
    if (!state) return;
    const window = new ChartWindow(state, market.network.blockTime);
    const span = window.spanOf(view.range);
    chart = { state, window, span };
    const axis = window.nextAxis(span);
    if (axis && layouts++ < MOST_LAYOUTS) session.show(chartSpec(view, axis));
    session.reach(window.reach(span, view));
  });
  session.show(chartSpec(view, firstAxis(view)));
  const stop = session.start({ update: async (commands) => engine.update(commands), close: () => undefined });

  return new Promise<StillChart>((resolve, reject) => {
    signal.addEventListener('abort', () =>
      reject(new TidemarkError('RPC_ERROR', 'The history took too long to read.')),
    );
    session.status.subscribe(() => {
      const { state, reason = '', loading, incomplete, paused } = session.status.get();
      if (state === 'failed') reject(new TidemarkError('RPC_ERROR', reason));
      if (!chart || loading) return;
      const price = session.recentTrades.get()[0]?.price;
      const cut =
        (incomplete || paused) &&
        chart.window.reach(chart.span, view).visibleFrom < (chart.state.points[0]?.time ?? Infinity);
      const shortfall = chart.window.misses(view.range)
        ? MISSED_RANGE
        : cut
          ? 'Older history is missing from this picture.'
          : undefined;
      resolve({ ...chart, lastPrice: price && view.inverted ? 1 / price : price, shortfall });
    });
  }).finally(stop);
}
