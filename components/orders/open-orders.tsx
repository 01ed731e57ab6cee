import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Empty } from '@/components/ui/panel-state';
import { Table, type Column } from '@/components/ui/table';
import { formatDateTime } from '@/components/ui/time';
import { formatAmount, formatExact, formatPercent, formatPrice, UNKNOWN } from '@/lib/amounts/format';
import { priceToNumber } from '@/lib/amounts/price';
import { limitOf } from '@/lib/book/limit-order';
import type { OpenOrder } from '@/lib/book/types';
import type { BookMarket, Token } from '@/lib/networks/types';
import { limitText, SIDE_NAMES } from '@/lib/transactions/text';
import { actionsColumn } from './actions-column';
import { useOrderActions } from './use-order-actions';

const AmendDialog = lazy(() => import('./amend-dialog'));

/** Cut to the column's places, with every digit in its tooltip. */
export function AmountCell({ amount, token }: { amount: bigint | undefined; token: Token }): ReactNode {
  if (amount === undefined) return UNKNOWN;
  const { decimals } = token;
  return <span title={formatExact(amount, decimals)}>{formatAmount(amount, decimals, Math.min(decimals, 4))}</span>;
}

function filledShare({ filledBase, baseAmount }: OpenOrder): string {
  return filledBase === undefined
    ? UNKNOWN
    : formatPercent(Number(filledBase) / Number(filledBase + baseAmount), { decimals: 0 });
}

export function OpenOrders({ market, orders }: { market: BookMarket; orders: OpenOrder[] }): ReactNode {
  const { cancel } = useOrderActions();
  const [amending, setAmending] = useState<OpenOrder>();
  const { base, quote } = market;
  const columns: Column<OpenOrder>[] = [
    { header: 'Order', cell: ({ id }) => <span className="text-muted">{String(id)}</span>, className: 'max-sm:hidden' },
    {
      header: 'Side',
      cell: ({ side }) => <span className={side === 'buy' ? 'text-up' : 'text-down'}>{SIDE_NAMES[side]}</span>,
    },
    {
      header: `Price (${quote.symbol})`,
      end: true,
      cell(order) {
        const price = limitOf(market, order);
        return <span title={limitText(price, market)}>{formatPrice(priceToNumber(price))}</span>;
      },
    },
    {
      header: `Open (${base.symbol})`,
      end: true,
      cell: (order) => <AmountCell amount={order.baseAmount} token={base} />,
    },
    {
      header: `Total (${quote.symbol})`,
      end: true,
      cell: (order) => <AmountCell amount={order.quoteAmount} token={quote} />,
      className: 'max-sm:hidden',
    },
    { header: 'Filled', end: true, cell: filledShare, className: 'max-sm:hidden' },
    {
      header: 'Placed (UTC)',
      end: true,
      cell: ({ placedAt }) => <span className="text-muted">{placedAt ? formatDateTime(placedAt) : UNKNOWN}</span>,
      className: 'max-md:hidden',
    },
    actionsColumn<OpenOrder>(setAmending, ({ id }) => cancel([{ market, id }])),
  ];
  return (
    <>
      {orders.length === 0 ? (
        <Empty>No open orders in this market.</Empty>
      ) : (
        <Table label="Open orders" columns={columns} rows={orders} rowKey={({ id }) => id} />
      )}
      <Suspense>
        {amending && <AmendDialog market={market} order={amending} onClose={() => setAmending(undefined)} />}
      </Suspense>
    </>
  );
}
