import { TriangleAlert, Wallet } from 'lucide-react';
import type { ReactNode } from 'react';
import { useOrderActions } from '@/components/orders/use-order-actions';
import { useCommands } from '@/components/palette/commands';
import { Button } from '@/components/ui/button';
import { shortAddress } from '@/lib/amounts/format';
import { useWallet } from './context';

export function WalletButton(): ReactNode {
  const { connection, wrongChain, openDialog } = useWallet();
  useCommands('Wallet', [
    { label: connection ? 'Show or disconnect the wallet' : 'Connect a wallet', run: openDialog },
    { label: 'Wrap or unwrap ETH', run: useOrderActions().wrap },
  ]);
  const Icon = wrongChain ? TriangleAlert : Wallet;
  return (
    <Button variant={connection ? 'secondary' : 'primary'} data-testid="wallet-button" onClick={openDialog}>
      {connection ? (
        <>
          <Icon aria-hidden size={14} className={wrongChain ? 'text-caution' : 'text-muted max-sm:hidden'} />
          <span className="sr-only">{wrongChain ? 'Wallet on another network:' : 'Wallet:'}</span>
          {shortAddress(connection.account)}
        </>
      ) : (
        'Connect'
      )}
    </Button>
  );
}
