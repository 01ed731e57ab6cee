import type { ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useSources } from '@/components/network/context';
import { Badge } from '@/components/ui/badge';
import type { Column } from '@/components/ui/table';
import { ORDER_HISTORY_CSV } from '@/lib/portfolio/csv-formats';
import { readOrderHistory, type PastOrder } from '@/lib/portfolio/order-history';
import { Amount, MARKET_COLUMN, PriceCell, SIDE_COLUMN, TimeCell } from '../cells';
import { usePortfolio } from '../context';
import { ChoiceFilter, MarketAndSideFilters } from '../filters';
import { ListPanel } from '../list-panel';
import { useCursorPages } from '../use-pages';

const STATUS_NAMES = { open: 'Open', filled: 'Filled', cancelled: 'Cancelled' };

function Status({ status }: PastOrder): ReactNode {
  if (status === 'closed') return <Badge tone="caution">Closed</Badge>;
  return <Badge tone={status === 'open' ? 'accent' : 'neutral'}>{STATUS_NAMES[status]}</Badge>;
}

const COLUMNS: Column<PastOrder>[] = [
  MARKET_COLUMN,
  SIDE_COLUMN,
  { header: 'Status', cell: Status },
  { header: 'Price', end: true, cell: (row) => <PriceCell price={row.price} market={row.market} /> },
  { header: 'Amount', end: true, cell: (row) => <Amount amount={row.amount} token={row.market.base} /> },
  { header: 'Filled', end: true, cell: (row) => <Amount amount={row.filledBase} token={row.market.base} /> },
  { header: 'Order', end: true, cell: ({ id }) => <span className="text-muted">{String(id)}</span> },
  { header: 'Placed (UTC)', end: true, cell: (row) => <TimeCell time={row.placedAt} transaction={row.transaction} /> },
  { header: 'Ended (UTC)', end: true, cell: (row) => <TimeCell time={row.closedAt} /> },
];

function OrderHistory({ account }: { account: Address }): ReactNode {
  const sources = useSources();
  const { market, view } = usePortfolio();
  const filter = { market, side: view.side, status: view.status };
  const pages = useCursorPages('orders', (page) => readOrderHistory(sources, account, { ...filter, ...page }));
  return (
    <ListPanel
      label="Order history"
      source="subgraph"
      pages={pages}
      columns={COLUMNS}
      rowKey={({ id }) => id}
      csv={ORDER_HISTORY_CSV}
      filters={
        <>
          <MarketAndSideFilters />
          <ChoiceFilter field="status" label="Status" any="Any status" names={STATUS_NAMES} />
        </>
      }
      empty="No order of this account has rested on the book."
    >
      Orders that rested on the book. What matched at once is under Fills.
      {pages.reading.data?.rows.some(({ status }) => status === 'closed') &&
        ' A closed order has left the book, but the subgraph did not know how at this block.'}
    </ListPanel>
  );
}

export const orderHistoryTab: AccountTab = {
  id: 'history',
  label: 'Order history',
  needsBook: true,
  AccountPanel: OrderHistory,
};
