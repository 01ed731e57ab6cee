import type { ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useSources } from '@/components/network/context';
import type { Column } from '@/components/ui/table';
import { priceOf } from '@/lib/amounts/price';
import { FILLS_CSV } from '@/lib/portfolio/csv-formats';
import { readFillHistory, type PastFill } from '@/lib/portfolio/fill-history';
import { Amount, MARKET_COLUMN, PriceCell, SIDE_COLUMN, TimeCell } from '../cells';
import { usePortfolio } from '../context';
import { ChoiceFilter, MarketAndSideFilters } from '../filters';
import { ListPanel } from '../list-panel';
import { useCursorPages } from '../use-pages';

const ROLE_NAMES = { maker: 'Maker', taker: 'Taker' };

const COLUMNS: Column<PastFill>[] = [
  MARKET_COLUMN,
  SIDE_COLUMN,
  { header: 'Role', cell: ({ role }) => ROLE_NAMES[role] },
  {
    header: 'Price',
    end: true,
    cell: ({ market, baseAmount, quoteAmount }) => (
      <PriceCell price={priceOf(market, baseAmount, quoteAmount)} market={market} />
    ),
  },
  { header: 'Amount', end: true, cell: (row) => <Amount amount={row.baseAmount} token={row.market.base} /> },
  { header: 'Total', end: true, cell: (row) => <Amount amount={row.quoteAmount} token={row.market.quote} /> },
  {
    header: 'Fee or rebate',
    end: true,
    cell: (row) => <Amount signed places={6} amount={row.rebateEarned - row.feePaid} token={row.feeToken} />,
  },
  { header: 'Order', end: true, cell: ({ offerId }) => <span className="text-muted">{String(offerId)}</span> },
  { header: 'Time (UTC)', end: true, cell: (row) => <TimeCell time={row.time} transaction={row.transaction} /> },
  { header: 'Block', end: true, cell: ({ block }) => <span className="text-muted">{block}</span> },
];

function Fills({ account }: { account: Address }): ReactNode {
  const sources = useSources();
  const { market, view } = usePortfolio();
  const filter = { market, side: view.side, role: view.role };
  const pages = useCursorPages('fills', (page) => readFillHistory(sources, account, { ...filter, ...page }));
  return (
    <ListPanel
      label="Fills"
      source="subgraph"
      pages={pages}
      columns={COLUMNS}
      rowKey={({ block, logIndex, role }) => `${block}-${logIndex}-${role}`}
      csv={FILLS_CSV}
      filters={
        <>
          <MarketAndSideFilters />
          <ChoiceFilter field="role" label="Role" any="Maker and taker" names={ROLE_NAMES} />
        </>
      }
      empty="This account has no fills on the order book."
    >
      Prices and totals are without fees. The order is the one that was resting, so for a taker it is somebody else’s.
    </ListPanel>
  );
}

export const fillsTab: AccountTab = { id: 'fills', label: 'Fills', needsBook: true, AccountPanel: Fills };
