import { useQuery, useQueryClient } from '@tanstack/react-query';
import { History, Plus, RefreshCw, UserSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { useCommands } from '@/components/palette/commands';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { formatDateTime } from '@/components/ui/time';
import { useAccount } from '@/components/wallet/use-account';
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
  const [{ network }, connected, queries] = [useSources(), useAccount(), useQueryClient()];
  const { account, block } = view;
  const actions = [
    { icon: UserSearch, label: 'View account', run: () => ask('account') },
    { icon: History, label: 'As of block', run: () => ask('block') },
    { icon: Plus, label: 'Add token', run: () => ask('token') },
  ];
  useCommands('Portfolio', actions);
  const refresh = (): void =>
    [ACCOUNT_QUERIES, INDEXED_QUERIES].forEach((queryKey) => void queries.invalidateQueries({ queryKey }));
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 border-b p-3">
        <div className="min-w-0">
          <div className="flex flex-wrap items-center gap-2">
            <h1 className="text-lg font-semibold">Portfolio</h1>
            {account && (
              <Badge tone={account === connected ? 'accent' : 'neutral'}>
                {account === connected ? 'Your wallet' : 'View only'}
              </Badge>
            )}
            {network.demo && <Badge tone="caution">No real money</Badge>}
            {connected && account !== connected && (
              <button
                type="button"
                className="text-xs text-accent underline"
                onClick={() => change({ account: undefined })}
              >
                Show mine
              </button>
            )}
          </div>
          <p data-testid="portfolio-account" className="text-xs break-all text-muted select-all">
            {account ?? network.name}
          </p>
        </div>
        <div className="flex flex-wrap items-center gap-1.5">
          {actions.map(({ icon: Icon, label, run }) => (
            <Button key={label} size="sm" aria-haspopup="dialog" onClick={run}>
              <Icon aria-hidden size={14} className="text-muted max-sm:hidden" />
              {label}
            </Button>
          ))}
          <IconButton icon={RefreshCw} label="Refresh" onClick={refresh} />
        </div>
      </div>
      {block !== undefined && <PastNotice block={block} onLeave={() => change({ block: undefined })} />}
    </>
  );
}
