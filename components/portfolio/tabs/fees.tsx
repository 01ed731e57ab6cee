import type { ReactNode } from 'react';
import type { Address } from 'viem';
import type { AccountTab } from '@/components/account/tab';
import { useSources } from '@/components/network/context';
import type { Column } from '@/components/ui/table';
import { FEES_CSV } from '@/lib/portfolio/csv-formats';
import { readTokenTotals, type TokenTotal } from '@/lib/portfolio/fees';
import { Amount, TokenName } from '../cells';
import { usePortfolio } from '../context';
import { ListPanel } from '../list-panel';
import { useIndexed } from '../reading';
import { useSlices } from '../use-pages';

const COLUMNS: Column<TokenTotal>[] = [
  { header: 'Token', cell: ({ token }) => <TokenName token={token} /> },
  { header: 'Fees paid', end: true, cell: (row) => <Amount bare places={6} amount={row.feesPaid} token={row.token} /> },
  {
    header: 'Rebates earned',
    end: true,
    cell: (row) => <Amount bare places={6} amount={row.rebatesEarned} token={row.token} />,
  },
  {
    header: 'Net',
    end: true,
    cell: (row) => <Amount bare signed places={6} amount={row.rebatesEarned - row.feesPaid} token={row.token} />,
  },
  { header: 'Bought', end: true, cell: (row) => <Amount bare amount={row.bought} token={row.token} /> },
  { header: 'Sold', end: true, cell: (row) => <Amount bare amount={row.sold} token={row.token} /> },
];

function Fees({ account }: { account: Address }): ReactNode {
  const sources = useSources();
  const { block } = usePortfolio().view;
  const pages = useSlices(
    useIndexed({ key: ['totals', account], block, read: () => readTokenTotals(sources, account, { block }) }),
  );
  return (
    <ListPanel
      label="Fees and rebates"
      source="subgraph"
      pages={pages}
      columns={COLUMNS}
      rowKey={({ token }) => token.address}
      csv={FEES_CSV}
      empty="No fees or rebates: this account has no fills on the order book."
    >
      A taker pays the protocol’s fee and the maker’s rebate, in the token that it spends. Gas and pool fees are not
      included.
    </ListPanel>
  );
}

export const feesTab: AccountTab = { id: 'fees', label: 'Fees and rebates', needsBook: true, AccountPanel: Fees };
