import { TriangleAlert, Wallet } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { shortAddress } from '@/lib/amounts/format';
import { useWallet } from './wallet-provider';

export function WalletButton(): ReactNode {
  const { connection, wrongChain, openDialog } = useWallet();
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
