import { ChartEngine } from '@/lib/analytics/chart-engine';
import { TidemarkError } from '@/lib/errors';
import { ChartSession, type ChartState } from '@/lib/markets/chart-session';
import type { Market } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { chartSpec } from './chart-spec';
import type { ChartView } from './chart-view';
import { ChartWindow, firstAxis, type Span } from './chart-window';

export interface StillChart {
  state: ChartState;
  window: ChartWindow;
  span: Span;
}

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

  session.state.subscribe(() => {
    const state = session.state.get();
    if (!state) return;
    const window = new ChartWindow(state, market.network.blockTime);
    const span = window.spanOf(view.range);
    chart = { state, window, span };
    const axis = window.nextAxis(span);
    if (axis) session.show(chartSpec(view, axis));
    session.reach(window.reach(span, view));
  });
  session.show(chartSpec(view, firstAxis(view)));
  const stop = session.start({ update: async (commands) => engine.update(commands), close: () => undefined });

  return new Promise<StillChart>((resolve, reject) => {
    signal.addEventListener('abort', () =>
      reject(new TidemarkError('RPC_ERROR', 'The history took too long to read.')),
    );
    session.status.subscribe(() => {
      const { state, reason = '', loading } = session.status.get();
      if (state === 'failed') reject(new TidemarkError('RPC_ERROR', reason));
      else if (chart && !loading) resolve(chart);
    });
  }).finally(stop);
}
