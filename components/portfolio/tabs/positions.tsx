import type { ReactNode } from 'react';
import type { AccountTab } from '@/components/account/tab';
import type { Column } from '@/components/ui/table';
import { formatNumber } from '@/lib/amounts/format';
import type { BookMarket } from '@/lib/networks/types';
import { POSITIONS_CSV } from '@/lib/portfolio/csv-formats';
import type { BothTokens, Position } from '@/lib/portfolio/positions';
import { Amount, MARKET_COLUMN, VALUATION_COLUMNS } from '../cells';
import { usePortfolio } from '../context';
import { MarketAndSideFilters } from '../filters';
import { ListPanel } from '../list-panel';
import { useSlices } from '../use-pages';

function InBothTokens({ amounts, market }: { amounts: BothTokens; market: BookMarket }): ReactNode {
  return (
    <div className="md:py-1">
      <Amount amount={amounts.quote} token={market.quote} />
      {amounts.base > 0n && (
        <div>
          <Amount amount={amounts.base} token={market.base} />
        </div>
      )}
    </div>
  );
}

const COLUMNS: Column<Position>[] = [
  MARKET_COLUMN,
  ...VALUATION_COLUMNS,
  { header: 'Fees paid', end: true, cell: (row) => <InBothTokens amounts={row.feesPaid} market={row.market} /> },
  {
    header: 'Rebates earned',
    end: true,
    cell: (row) => <InBothTokens amounts={row.rebatesEarned} market={row.market} />,
  },
  { header: 'Fills', end: true, cell: ({ fillCount }) => formatNumber(fillCount, 0) },
];

function Positions(): ReactNode {
  const { positions, market, view } = usePortfolio();
  const onSide = (netBase: bigint): boolean => !view.side || (view.side === 'buy' ? netBase > 0n : netBase < 0n);
  const pages = useSlices(positions, (row) => (!market || row.market.id === market.id) && onSide(row.netBase));
  return (
    <ListPanel
      label="Positions"
      source="subgraph"
      pages={pages}
      columns={COLUMNS}
      rowKey={(row) => row.market.id}
      csv={POSITIONS_CSV}
      filters={<MarketAndSideFilters names={{ buy: 'Long', sell: 'Short' }} />}
      empty="No positions: this account has no fills on the order book."
    >
      A position is what was bought less what was sold on the order book, by average cost. Swaps and transfers are not
      part of it. Profit is before fees and rebates, at the price of the market’s last fill.
    </ListPanel>
  );
}

export const positionsTab: AccountTab = {
  id: 'positions',
  label: 'Positions',
  needsBook: true,
  AccountPanel: Positions,
};
