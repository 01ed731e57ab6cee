import { clsx } from 'clsx';
import { memo, type ReactNode } from 'react';
import { useChartLink } from '@/components/chart/use-chart-link';
import { useStore } from '@/components/hooks/use-store';
import { useChartSession } from '@/components/market/context';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { formatClock, formatDateTime, zoneName, type Zone } from '@/components/ui/time';
import { formatAmount, formatExact, formatNumber, priceDecimals, sizeDecimals } from '@/lib/amounts/format';
import { typicalPrice } from '@/lib/analytics/chart-types';
import type { Trade } from '@/lib/analytics/types';
import { RECENT_TRADES, type SessionStatus } from '@/lib/markets/chart-session';
import type { Live } from '@/lib/store';

interface RowProps {
  trade: Trade;
  baseDecimals: number;
  pricePlaces: number;
  sizePlaces: number;
  zone: Zone;
}

const Row = memo(function Row({ trade, baseDecimals, pricePlaces, sizePlaces, zone }: RowProps): ReactNode {
  const buy = trade.side === 'buy';
  return (
    <tr data-block={trade.block} className="h-[21px] hover:bg-raised">
      <td className={clsx('pl-3 text-left', buy ? 'text-up' : 'text-down')}>
        <span role="img" aria-label={trade.side} className="mr-1.5 text-[8px]">
          {buy ? '▲' : '▼'}
        </span>
        {formatNumber(trade.price, pricePlaces)}
      </td>
      <td title={formatExact(trade.baseAmount, baseDecimals)}>
        {formatAmount(trade.baseAmount, baseDecimals, sizePlaces)}
      </td>
      <td title={`${formatDateTime(trade.time, zone)}, block ${trade.block}`} className="pr-3 text-muted">
        {formatClock(trade.time, zone)}
      </td>
    </tr>
  );
});

function asLive(trades: Trade[], { state, reason, since, loading, incomplete }: SessionStatus): Live<Trade[]> {
  if (state === 'failed' || (trades.length === 0 && (incomplete || state === 'stale'))) {
    return { state: 'failed', reason: reason ?? incomplete ?? '' };
  }
  if (state === 'stale') return { state, data: trades, reason: reason ?? '', since: since ?? 0 };
  return trades.length === 0 && loading ? { state: 'loading' } : { state: 'live', data: trades };
}

export function RecentTrades(): ReactNode {
  const { market, recentTrades, status, state } = useChartSession();
  const { zone } = useChartLink().view;
  const live = asLive(useStore(recentTrades), useStore(status));
  return (
    <LivePanel live={live} what="trades">
      {(trades) => {
        const [last] = trades;
        const coverage = state.get()?.coverage;
        if (!last)
          return (
            <Empty>
              {coverage && !coverage.complete
                ? `No trades since ${formatDateTime(coverage.fromTime)} UTC.`
                : 'No trades yet.'}
            </Empty>
          );
        const usual = typicalPrice(trades.map(({ price }) => price).reverse()) ?? last.price;
        const format = {
          baseDecimals: market.base.decimals,
          pricePlaces: priceDecimals(usual),
          sizePlaces: sizeDecimals(usual, market.base.decimals),
          zone,
        };
        return (
          <div
            role="group"
            aria-label="Recent trades"
            tabIndex={0}
            className="min-h-0 flex-1 overflow-y-auto contain-strict"
          >
            <table data-testid="recent-trades" className="w-full table-fixed text-right text-xs whitespace-nowrap">
              <thead className="sticky top-0 bg-panel text-2xs text-muted">
                <tr className="h-7 *:truncate *:font-normal">
                  <th className="pl-3 text-left">Price ({market.quote.symbol})</th>
                  <th>Size ({market.base.symbol})</th>
                  <th className="w-22 pr-3">{zone === 'utc' ? 'Time (UTC)' : zoneName(last.time, zone)}</th>
                </tr>
              </thead>
              <tbody>
                {trades.slice(0, RECENT_TRADES).map((trade) => (
                  <Row key={`${trade.block}-${trade.logIndex}`} trade={trade} {...format} />
                ))}
              </tbody>
            </table>
          </div>
        );
      }}
    </LivePanel>
  );
}
