import type { ReactNode } from 'react';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { Table, type Column } from '@/components/ui/table';
import { formatNumber, formatPercent, formatPrice } from '@/lib/amounts/format';
import { priceToNumber } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import { searchPools, type FoundPools } from '@/lib/pools/find-pools';
import { summarizePools, type PoolSummary } from '@/lib/pools/summary';
import type { Sources } from '@/lib/sources/sources';
import { POOL_SUBGRAPHS } from '@/lib/sources/types';
import { formatDollars, Heading, PoolLink, Unavailable } from './cells';
import { TokenPriceStrip } from './token-price';
import { useReading } from './use-reads';

const REFRESH_SECONDS = 30;

const COLUMNS: Column<PoolSummary>[] = [
  { header: 'Pool', cell: ({ pool }) => <PoolLink pool={pool} /> },
  {
    header: 'Price',
    end: true,
    className: 'max-md:hidden',
    cell: ({ price, quote }) => (
      <>
        {formatPrice(price && priceToNumber(price))} <bdi className="text-muted">{quote.symbol}</bdi>
      </>
    ),
  },
  { header: 'Value locked', end: true, cell: ({ valueLocked }) => formatDollars(valueLocked) },
  { header: '24h volume', end: true, cell: ({ day }) => formatDollars(day?.volume) },
  { header: '24h fees', end: true, className: 'max-xl:hidden', cell: ({ day }) => formatDollars(day?.fees) },
  { header: 'Fee yield', end: true, className: 'max-sm:hidden', cell: ({ day }) => formatPercent(day?.feeYield) },
];

/** Whether a subgraph that the search had to do without is back. One that is not set never will be. */
function hasRecovered(sources: Sources, last: FoundPools): boolean {
  const status = sources.status.get();
  const absent = Object.values(POOL_SUBGRAPHS).filter((name) => ['unconfigured', 'down'].includes(status[name].state));
  return absent.length < last.unavailable.length;
}

/** The same pools again: a changed list would cost subgraph queries that an idle page does not have. */
async function refresh(sources: Sources, last: FoundPools): Promise<FoundPools> {
  const next = await summarizePools(
    sources,
    last.pools.map(({ pool }) => pool),
  );
  const { unavailable } = next.unavailable.length < last.unavailable.length ? last : next;
  return { ...last, ...next, unavailable };
}

export function PoolList({ sources, search }: { sources: Sources; search: string }): ReactNode {
  const { live, error } = useReading<FoundPools>(['search', search], REFRESH_SECONDS, (last) =>
    last && !hasRecovered(sources, last) ? refresh(sources, last) : searchPools(sources, search),
  );
  if (error instanceof TidemarkError && /NOT_FOUND|INVALID/.test(error.code)) {
    return (
      <Empty>
        <p role="status" className="wrap-anywhere">
          {error.message}
        </p>
      </Empty>
    );
  }

  const tokens = live.data?.tokens ?? [];
  const isPair = /\S[\s/-]+\S/.test(search);
  const priced = search === '' ? sources.network.weth : (isPair || tokens.length === 1) && tokens[0]?.address;
  return (
    <>
      {priced && <TokenPriceStrip sources={sources} token={priced} quote={isPair ? tokens[1]?.address : undefined} />}
      <LivePanel live={live} what="the pools">
        {({ pools, block, unavailable }) => (
          <>
            <Heading aside={<span className="text-2xs text-muted">At block {formatNumber(block, 0)}</span>}>
              By value locked
            </Heading>
            <Unavailable reasons={unavailable} missing="Some volumes, and pools of unlisted tokens, are unavailable." />
            {pools.length === 0 ? (
              <Empty>No pool was found{search && ' for this search'}.</Empty>
            ) : (
              <Table label="Pools" columns={COLUMNS} rows={pools} rowKey={({ pool }) => pool.id} />
            )}
            <p className="border-t px-3 py-2 text-2xs text-muted">
              Value locked is read from the chain and counts listed tokens only. Pools with an unlisted token come last,
              since their rank can be bought. Fee yield is the last 24 hours, taken over a year.
            </p>
          </>
        )}
      </LivePanel>
    </>
  );
}
