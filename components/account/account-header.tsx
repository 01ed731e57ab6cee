import { RefreshCw, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Address } from 'viem';
import { useNetwork } from '@/components/network/context';
import { useCommands } from '@/components/palette/commands';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { useAccount } from '@/components/wallet/use-account';

interface AccountHeaderProps {
  title: string;
  account: Address | undefined;
  /** Each opens a dialog. The command palette offers them too. */
  actions: { icon: LucideIcon; label: string; run: () => void }[];
  onShowMine: () => void;
  onRefresh: () => void;
}

/** The top of a page about one account, which says whose it is. */
export function AccountHeader({ title, account, actions, onShowMine, onRefresh }: AccountHeaderProps): ReactNode {
  const [network, connected] = [useNetwork(), useAccount()];
  useCommands(title, actions);
  return (
    <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 border-b p-3">
      <div className="min-w-0">
        <div className="flex flex-wrap items-center gap-2">
          <h1 className="text-lg font-semibold">{title}</h1>
          {account && (
            <Badge tone={account === connected ? 'accent' : 'neutral'}>
              {account === connected ? 'Your wallet' : 'View only'}
            </Badge>
          )}
          {network.demo && <Badge tone="caution">No real money</Badge>}
          {connected && account !== connected && (
            <button type="button" className="text-xs text-accent underline" onClick={onShowMine}>
              Show mine
            </button>
          )}
        </div>
        <p data-testid={`${title.toLowerCase()}-account`} className="text-xs break-all text-muted select-all">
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
        <IconButton icon={RefreshCw} label="Refresh" onClick={onRefresh} />
      </div>
    </div>
  );
}
