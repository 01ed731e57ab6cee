import { lazy, Suspense, useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { actionsColumn } from '@/components/orders/actions-column';
import { useOrderActions } from '@/components/orders/use-order-actions';
import { useCommands } from '@/components/palette/commands';
import { Button } from '@/components/ui/button';
import type { Column } from '@/components/ui/table';
import { useAccount } from '@/components/wallet/use-account';
import { limitOf } from '@/lib/book/limit-order';
import { OPEN_ORDERS_CSV } from '@/lib/portfolio/csv-formats';
import type { AccountOrder } from '@/lib/portfolio/resting-orders';
import { Amount, MARKET_COLUMN, PriceCell, SIDE_COLUMN, TimeCell } from '../cells';
import { usePortfolio } from '../context';
import { MarketAndSideFilters } from '../filters';
import { ListPanel } from '../list-panel';
import { useSlices } from '../use-pages';

const AmendDialog = lazy(() => import('@/components/orders/amend-dialog'));

const COLUMNS: Column<AccountOrder>[] = [
  MARKET_COLUMN,
  SIDE_COLUMN,
  { header: 'Price', end: true, cell: (row) => <PriceCell price={limitOf(row.market, row)} market={row.market} /> },
  { header: 'Open', end: true, cell: (row) => <Amount amount={row.baseAmount} token={row.market.base} /> },
  { header: 'Total', end: true, cell: (row) => <Amount amount={row.quoteAmount} token={row.market.quote} /> },
  { header: 'Filled', end: true, cell: (row) => <Amount amount={row.filledBase} token={row.market.base} /> },
  { header: 'Placed (UTC)', end: true, cell: ({ placedAt }) => <TimeCell time={placedAt} /> },
  { header: 'Order', end: true, cell: ({ id }) => <span className="text-muted">{String(id)}</span> },
];

const NOTES = {
  rpc: 'With no answer from a subgraph, only the markets of listed tokens and of those that you added are searched, and when an order was placed and how much of it has filled are not known.',
  'rpc+subgraph': 'An order in a token that is neither listed nor added appears once the subgraph has indexed it.',
  subgraph: 'The node could not give the books of this block, so these orders are from the subgraph alone.',
};

function OpenOrders({ account }: { account: Address }): ReactNode {
  const { openOrders, market, view } = usePortfolio();
  const { cancel } = useOrderActions();
  const [amending, setAmending] = useState<AccountOrder>();
  const matches = (row: AccountOrder): boolean =>
    (!market || row.market.id === market.id) && (!view.side || row.side === view.side);
  const pages = useSlices(openOrders, matches);
  const editable = useAccount() === account && view.block === undefined;
  const cancellable = (editable && openOrders.data?.rows.filter(matches)) || [];
  const cancelAll = { label: `Cancel all ${cancellable.length}`, run: () => cancel(cancellable) };
  useCommands(
    'Orders',
    cancellable.length > 1 ? [{ ...cancelAll, label: `${cancelAll.label} orders in this list` }] : [],
  );

  const actions = actionsColumn<AccountOrder>(setAmending, (order) => cancel([order]));
  const source = openOrders.data?.source;
  return (
    <>
      <ListPanel
        label="Open orders"
        source={source === 'subgraph' ? 'subgraph' : 'node'}
        pages={pages}
        columns={editable ? [...COLUMNS, actions] : COLUMNS}
        rowKey={({ id }) => id}
        csv={OPEN_ORDERS_CSV}
        filters={<MarketAndSideFilters />}
        actions={
          cancellable.length > 1 && (
            <Button size="sm" variant="ghost" onClick={cancelAll.run}>
              {cancelAll.label}
            </Button>
          )
        }
        empty="No open orders."
      >
        {source && NOTES[source]}
      </ListPanel>
      <Suspense>
        {amending && editable && (
          <AmendDialog market={amending.market} order={amending} onClose={() => setAmending(undefined)} />
        )}
      </Suspense>
    </>
  );
}

export const openOrdersTab: AccountTab = {
  id: 'orders',
  label: 'Open orders',
  needsBook: true,
  AccountPanel: OpenOrders,
};
