import { clsx } from 'clsx';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore, useStoreSelector } from '@/components/hooks/use-store';
import { openPalette } from '@/components/palette/commands';
import { Badge } from '@/components/ui/badge';
import { formatCompact, formatPercent, formatPrice } from '@/lib/amounts/format';
import { venueOf } from '@/lib/links/chart-title';
import { useChartSession } from './context';
import { MarketName } from './market-name';

const DEMO_NOTES = {
  simulation: { badge: 'Simulated market', text: 'A local chain, with no real money.' },
  replay: { badge: 'Replay', text: 'Recorded prices, simulated volumes, no real money.' },
};

function Figure({ label, className, children }: { label: string; className?: string; children: ReactNode }): ReactNode {
  return (
    <div className="shrink-0">
      <dt className="text-2xs text-muted">{label}</dt>
      <dd className={clsx('text-xs', className)}>{children}</dd>
    </div>
  );
}

export function MarketStrip(): ReactNode {
  const { market, state, status, recentTrades, pinnedBlock } = useChartSession();
  const day = useStore(state)?.lastDay;
  const last = useStoreSelector(recentTrades, (trades) => trades[0]);
  const stale = useStoreSelector(status, (feed) => feed.state === 'stale');
  const change = day && day.close / day.open - 1;
  const demo = market.network.demo && DEMO_NOTES[market.network.demo.mode];
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-5 border-b pr-3 lg:h-13 lg:flex-nowrap">
      <h1 className="min-w-0 self-stretch">
        <button
          type="button"
          aria-haspopup="dialog"
          title="Choose a market"
          onClick={() => openPalette('markets')}
          className="flex h-full min-h-12 max-w-full items-center gap-3 px-3 text-left hover:bg-raised lg:min-w-44 lg:justify-between lg:border-r"
        >
          <span className="min-w-0">
            <span className="flex items-center gap-2 text-[15px]">
              <MarketName market={market} />
            </span>
            <span className="block text-2xs whitespace-nowrap text-muted">{venueOf(market)}</span>
          </span>
          <ChevronDown aria-hidden size={16} className="shrink-0 text-muted" />
        </button>
      </h1>
      <p
        data-testid="last-price"
        data-value={last?.price}
        className={clsx(
          'shrink-0 text-xl font-semibold max-lg:ml-auto lg:min-w-24',
          stale || !last ? 'text-muted' : last.side === 'buy' ? 'text-up' : 'text-down',
        )}
      >
        <span className="sr-only">Last price </span>
        {formatPrice(last?.price)}
        {(stale || pinnedBlock !== undefined) && (
          <Badge tone="caution" className="ml-2 align-middle">
            {stale ? 'Stale' : 'Pinned'}
          </Badge>
        )}
      </p>
      <dl className="flex gap-x-6 max-lg:w-full max-lg:justify-between max-lg:gap-x-2 max-lg:pb-1.5 max-lg:pl-3">
        <Figure label="24h change" className={change ? (change > 0 ? 'text-up' : 'text-down') : undefined}>
          {formatPercent(change, { signed: true })}
        </Figure>
        <Figure label="24h high">{formatPrice(day?.high)}</Figure>
        <Figure label="24h low">{formatPrice(day?.low)}</Figure>
        <Figure label="24h volume">
          {formatCompact(day?.quoteVolume)} {day && <bdi className="text-muted">{market.quote.symbol}</bdi>}
        </Figure>
      </dl>
      {demo && (
        <p className="flex min-w-0 items-center gap-2 text-2xs text-muted max-lg:pb-1.5 max-lg:pl-3 lg:ml-auto">
          <Badge tone="caution">{demo.badge}</Badge>
          <span className="truncate" title={demo.text}>
            {demo.text}
          </span>
        </p>
      )}
    </div>
  );
}
