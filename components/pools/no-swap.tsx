import type { ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { Table, type Column } from '@/components/ui/table';
import type { PoolMarket } from '@/lib/networks/types';
import { readPairPools } from '@/lib/pools/identify';
import { byValue, valuePools, type ValuedPool } from '@/lib/pools/summary';
import type { Sources } from '@/lib/sources/sources';
import { formatDollars, Heading, PoolLink } from './cells';
import { useReading } from './use-reads';

const REFRESH_SECONDS = 120;

const COLUMNS: Column<ValuedPool>[] = [
  { header: 'Pool', cell: ({ pool }) => <PoolLink pool={pool} /> },
  { header: 'Value locked', end: true, cell: ({ valueLocked }) => formatDollars(valueLocked) },
];

async function readSwappable(sources: Sources, { base, quote }: PoolMarket): Promise<ValuedPool[]> {
  const { number } = await sources.headers.read('latest');
  const pools = (await readPairPools(sources, base, quote, number)).filter(({ version }) => version === 3);
  return (await valuePools(sources, pools, number)).filter(({ liquidity }) => liquidity > 0n).sort(byValue);
}

/** In the ticket's place, for a pool that Tidemark does not swap in. */
export default function NoSwap({ market }: { market: PoolMarket }): ReactNode {
  const sources = useSources();
  const { live } = useReading(['swappable', market.id], REFRESH_SECONDS, () => readSwappable(sources, market));
  return (
    <>
      <div data-testid="no-swap" className="flex flex-col gap-1 border-b p-3">
        <h2 className="font-semibold">This pool cannot be swapped from here</h2>
        <p className="text-xs text-muted">
          Tidemark swaps in Uniswap V3 pools only, and this is a V{market.version} pool.
        </p>
      </div>
      <Heading>Swap this pair in V3</Heading>
      <LivePanel live={live} what="the V3 pools">
        {(pools) =>
          pools.length === 0 ? (
            <Empty>No V3 pool of this pair has liquidity.</Empty>
          ) : (
            <Table label="V3 pools of this pair" columns={COLUMNS} rows={pools} rowKey={({ pool }) => pool.id} />
          )
        }
      </LivePanel>
    </>
  );
}
