import { useQuery, useQueryClient } from '@tanstack/react-query';
import { History, Plus, UserSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { AccountHeader } from '@/components/account/account-header';
import { useSources } from '@/components/network/context';
import { Notice } from '@/components/ui/notice';
import { formatDateTime } from '@/components/ui/time';
import { ACCOUNT_QUERIES } from '@/components/wallet/use-balances';
import { formatNumber } from '@/lib/amounts/format';
import { readBlock } from '@/lib/sources/blocks';
import type { PortfolioState } from './context';
import { INDEXED_QUERIES } from './reading';

export type Question = 'account' | 'block' | 'token';

function PastNotice({ block, onLeave }: { block: number; onLeave: () => void }): ReactNode {
  const sources = useSources();
  const time = useQuery({ queryKey: ['block', sources.network, block], queryFn: () => readBlock(sources, block) }).data
    ?.time;
  return (
    <Notice tone="caution" role="status" data-testid="as-of" className="border-b">
      <strong>As of block {formatNumber(block, 0)}</strong>
      {time !== undefined && `, ${formatDateTime(time)} UTC`}.{' '}
      <button type="button" className="underline" onClick={onLeave}>
        Back to the present
      </button>
    </Notice>
  );
}

export function PageHeader({
  view,
  change,
  ask,
}: Pick<PortfolioState, 'view' | 'change'> & { ask: (question: Question) => void }): ReactNode {
  const queries = useQueryClient();
  const { account, block } = view;
  const actions = [
    { icon: UserSearch, label: 'View account', run: () => ask('account') },
    { icon: History, label: 'As of block', run: () => ask('block') },
    { icon: Plus, label: 'Add token', run: () => ask('token') },
  ];
  const refresh = (): void =>
    [ACCOUNT_QUERIES, INDEXED_QUERIES].forEach((queryKey) => void queries.invalidateQueries({ queryKey }));
  return (
    <>
      <AccountHeader
        title="Portfolio"
        account={account}
        actions={actions}
        onShowMine={() => change({ account: undefined })}
        onRefresh={refresh}
      />
      {block !== undefined && <PastNotice block={block} onLeave={() => change({ block: undefined })} />}
    </>
  );
}
