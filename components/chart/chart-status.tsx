import Link from 'next/link';
import type { ReactNode } from 'react';
import { useStore, useStoreSelector } from '@/components/hooks/use-store';
import { useChartSession } from '@/components/market/context';
import { Empty, Failed, Loading, Spinner, StaleNotice } from '@/components/ui/panel-state';
import { Notice } from '@/components/ui/notice';
import { formatDateTime } from '@/components/ui/time';
import { formatPercent } from '@/lib/amounts/format';
import { lastPriced } from '@/lib/analytics/chart-types';
import { MISSED_RANGE } from '@/lib/links/chart-window';
import type { Store } from '@/lib/store';

/** Covers the chart while it has nothing to draw, and says why. */
export function ChartCover(): ReactNode {
  const session = useChartSession();
  const { state, reason, loading, incomplete, progress } = useStore(session.status);
  const traded = useStoreSelector(session.recentTrades, (trades) => trades.length > 0);
  // The block view has points even where it has no prices.
  const empty = useStoreSelector(
    session.state,
    (chart) => !chart?.points.length || (!traded && !lastPriced(chart.points)),
  );
  const since = useStoreSelector(session.state, (chart) =>
    chart?.coverage.complete ? undefined : chart?.coverage.fromTime,
  );
  if (!empty) return null;
  return (
    <div className="absolute inset-0 z-3 flex bg-panel">
      {state === 'failed' || state === 'stale' || incomplete ? (
        <Failed what="the chart" reason={reason ?? incomplete ?? ''} />
      ) : loading ? (
        <Loading what={progress ? `history, ${formatPercent(progress, { decimals: 0 })}` : 'history'} />
      ) : (
        <Empty>
          {since === undefined
            ? session.pinnedBlock === undefined
              ? 'This market has no trades yet.'
              : 'This market had no trades by that block.'
            : `No whole candle since ${formatDateTime(since)} UTC.`}
        </Empty>
      )}
    </div>
  );
}

/** How the chart may differ from the chain. It lies over the chart, so that nothing moves when it appears. */
export function ChartStatus({ rangeMissed }: { rangeMissed: Store<boolean> }): ReactNode {
  const missed = useStore(rangeMissed);
  const session = useChartSession();
  const { state, reason = '', since, source, progress, incomplete, paused, overlayProblem } = useStore(session.status);
  const drawn = useStoreSelector(session.state, (chart) => Boolean(chart?.points.length));
  return (
    <div
      data-testid="chart-status"
      className="absolute bottom-9 left-2 z-4 flex max-w-[min(32rem,75%)] flex-col items-start gap-px overflow-hidden rounded bg-panel *:w-full empty:hidden"
    >
      {drawn && state === 'stale' && <StaleNotice since={since ?? 0} reason={reason} />}
      {drawn && state === 'failed' && <Notice tone="danger">The chart has stopped. {reason}</Notice>}
      {drawn && incomplete && <Notice tone="caution">Older history is incomplete. {incomplete}</Notice>}
      {missed && <Notice tone="caution">{MISSED_RANGE}</Notice>}
      {overlayProblem && <Notice tone="caution">The pool’s price may be out of date. {overlayProblem}</Notice>}
      {drawn && progress !== undefined && (
        <p className="flex items-center gap-2 bg-raised px-3 py-1.5 text-xs text-muted">
          <Spinner size={13} />
          Loading history{source === 'rpc' && ' from the node'}, {formatPercent(progress, { decimals: 0 })}
        </p>
      )}
      {paused && (
        <Notice>
          <button type="button" className="font-medium text-accent underline" onClick={() => session.loadMore()}>
            Load older trades
          </button>
          {source === 'rpc' && (
            <>
              {' '}
              from the node, or{' '}
              <Link href="/settings" prefetch={false} className="underline">
                add a subgraph
              </Link>{' '}
              for long history.
            </>
          )}
        </Notice>
      )}
    </div>
  );
}
