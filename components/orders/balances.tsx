import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Failed, Loading, StaleNotice } from '@/components/ui/panel-state';
import { Table, type Column } from '@/components/ui/table';
import { useBalances } from '@/components/wallet/use-balances';
import { sum } from '@/lib/amounts/search';
import { gives } from '@/lib/book/matching';
import type { OpenOrder } from '@/lib/book/types';
import { describeError } from '@/lib/errors';
import type { Market, Token } from '@/lib/networks/types';
import { ETHER } from '@/lib/transactions/balances';
import { tokenText } from '@/lib/transactions/text';
import { paidToken } from '@/lib/transactions/trade';
import { AmountCell } from './open-orders';
import { useOrderActions } from './use-order-actions';

/** `orders` is absent for a pool, and while they are not known. */
export default function Balances({ market, orders }: { market: Market; orders?: OpenOrder[] }): ReactNode {
  const tokens = [...new Set([market.base, market.quote, ETHER])];
  const { data, error, dataUpdatedAt } = useBalances(tokens);
  const { wrap } = useOrderActions();
  if (!data) return error ? <Failed what="balances" reason={describeError(error)} /> : <Loading what="balances" />;

  const escrowed = (token: Token): bigint | undefined =>
    orders && sum(orders.filter(({ side }) => paidToken(market, side) === token).map(gives));
  const inOrders: Column<Token> = {
    header: 'In orders here',
    end: true,
    cell: (token) => <AmountCell amount={escrowed(token)} token={token} />,
  };
  const columns: Column<Token>[] = [
    { header: 'Token', cell: tokenText },
    {
      header: 'In wallet',
      end: true,
      cell: (token) => <AmountCell amount={data[tokens.indexOf(token)]} token={token} />,
    },
    ...(market.kind === 'book' ? [inOrders] : []),
    {
      header: 'Actions',
      end: true,
      hideHeader: true,
      cell: (token) =>
        token === ETHER && (
          <Button size="sm" variant="ghost" onClick={wrap}>
            Wrap<span className="-ml-0.5 max-sm:sr-only"> or unwrap</span>
          </Button>
        ),
    },
  ];
  return (
    <>
      <Table label="Balances" columns={columns} rows={tokens} rowKey={({ address }) => address} />
      {error && <StaleNotice since={dataUpdatedAt} reason={describeError(error)} />}
    </>
  );
}
