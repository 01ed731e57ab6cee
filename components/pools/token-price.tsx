import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { formatCompact, formatPercent, formatPrice, shortAddress, UNKNOWN } from '@/lib/amounts/format';
import { priceToNumber } from '@/lib/amounts/price';
import { getTokenPrice } from '@/lib/pools/token-price';
import { orient } from '@/lib/pools/tokens';
import type { Sources } from '@/lib/sources/sources';
import { poolKind } from './cells';
import { useReading } from './use-reads';

const REFRESH_SECONDS = 15;

function Tile({
  label,
  className,
  children,
}: {
  label: ReactNode;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="min-w-0">
      <dt className="flex items-center gap-1.5 text-2xs text-muted">{label}</dt>
      <dd className={clsx('text-[15px] font-semibold wrap-anywhere sm:text-xl', className)}>{children}</dd>
    </div>
  );
}

export function TokenPriceStrip({ sources, ...query }: { sources: Sources; token: string; quote?: string }): ReactNode {
  const { live } = useReading(['price', query], REFRESH_SECONDS, () => getTokenPrice(sources, query));
  const { token, quote, price, change, volume, depth, legs } = live.data ?? {};
  const amount = (text: string): string =>
    text === UNKNOWN ? text : query.quote ? `${text} ${quote?.symbol}` : `$${text}`;
  const route = legs?.map(({ pool }) => {
    const pair = orient(sources.network, pool);
    return `${pair.base.symbol}-${pair.quote.symbol} ${poolKind(pool)}`;
  });

  let source = 'Reading the deepest pool…';
  if (route?.length === 0) source = 'One USDC is taken to be one dollar.';
  else if (route) source = `From ${route.join(', then ')}. It takes ${amount(formatCompact(depth))} to move it 2%.`;
  return (
    <div data-testid="token-price" className="border-b px-3 py-2.5">
      <dl className={clsx('grid grid-cols-3 gap-3', live.state === 'stale' && 'stale')}>
        <Tile
          label={
            <>
              <bdi className="truncate">{token ? `${token.symbol} price` : 'Price'}</bdi>
              {token?.unlisted && (
                <Badge tone="caution" title={token.address}>
                  Unlisted<span className="max-sm:hidden">{shortAddress(token.address)}</span>
                </Badge>
              )}
            </>
          }
        >
          {amount(formatPrice(price && priceToNumber(price)))}
        </Tile>
        <Tile
          label={<span title="From the close of the hour a day ago">Change, about 24h</span>}
          className={change ? (change > 0 ? 'text-up' : 'text-down') : undefined}
        >
          {formatPercent(change, { signed: true })}
        </Tile>
        <Tile label="Pool’s 24h volume">{amount(formatCompact(volume))}</Tile>
      </dl>
      <p className={clsx('mt-1 text-2xs', 'reason' in live ? 'text-caution' : 'text-muted')}>
        {'reason' in live ? live.reason : source}
      </p>
    </div>
  );
}
