import type { ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useNetwork } from '@/components/network/context';
import { useOrderActions } from '@/components/orders/use-order-actions';
import { Button } from '@/components/ui/button';
import type { Column } from '@/components/ui/table';
import { useAccount } from '@/components/wallet/use-account';
import { describeError } from '@/lib/errors';
import { BALANCES_CSV } from '@/lib/portfolio/csv-formats';
import type { Balance } from '@/lib/portfolio/holdings';
import { ETHER } from '@/lib/transactions/balances';
import { tokenText } from '@/lib/transactions/text';
import { Amount, TokenName } from '../cells';
import { usePortfolio } from '../context';
import { ListPanel } from '../list-panel';
import { mapReading } from '../reading';
import { useSlices } from '../use-pages';

const amountColumn = (header: string, field: 'inWallet' | 'inOrders' | 'total'): Column<Balance> => ({
  header,
  end: true,
  cell: (row) => <Amount bare amount={row[field]} token={row.token} />,
});

function Balances({ account }: { account: Address }): ReactNode {
  const { holdings, view, openToken } = usePortfolio();
  const { book } = useNetwork();
  const { wrap } = useOrderActions();
  const mayWrap = useAccount() === account && view.block === undefined;
  const pages = useSlices(mapReading(holdings, ({ block, balances }) => ({ block, rows: balances })));

  function action({ token }: Balance): ReactNode {
    if (token === ETHER)
      return (
        mayWrap && (
          <Button size="sm" variant="ghost" onClick={wrap}>
            Wrap or unwrap
          </Button>
        )
      );
    const verb = book ? 'Trade' : token.unlisted && 'Manage';
    return (
      verb && (
        <Button size="sm" variant="ghost" aria-label={`${verb} ${tokenText(token)}`} onClick={() => openToken(token)}>
          {verb}
        </Button>
      )
    );
  }
  const columns: Column<Balance>[] = [
    { header: 'Token', cell: ({ token }) => <TokenName token={token} /> },
    amountColumn('In wallet', 'inWallet'),
    ...(book ? [amountColumn('In orders', 'inOrders'), amountColumn('Total', 'total')] : []),
    { header: 'Actions', end: true, hideHeader: true, className: 'w-40', cell: action },
  ];
  const ordersError = holdings.data?.ordersError;
  return (
    <ListPanel
      label="Balances"
      source="node"
      pages={pages}
      columns={columns}
      rowKey={({ token }) => token.address}
      csv={BALANCES_CSV}
      empty="No tokens."
    >
      {ordersError !== undefined && (
        <span className="text-caution">What is in orders is not known. {describeError(ordersError)} </span>
      )}
      Listed tokens and those that you added. A dash means that the amount could not be read.
    </ListPanel>
  );
}

export const balancesTab: AccountTab = { id: 'balances', label: 'Balances', AccountPanel: Balances };
