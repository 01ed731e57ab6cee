import { lazy, useEffect, useMemo, useState, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useConfig, useNetwork } from '@/components/network/context';
import { DialogBoundary } from '@/components/ui/dialog-boundary';
import { toast } from '@/components/ui/toast';
import type { Config } from '@/lib/networks/types';
import { describeWalletError, isRejection } from '@/lib/transactions/wallet';
import { connection, DEMO_WALLET, lastWallet } from './connection';
import { WalletContext, type WalletState } from './context';
import type { Wallets } from './wallets';

const WalletDialog = lazy(() => import('./wallet-dialog'));

const loadWallets = async (config: Config): Promise<Wallets> => (await import('./wallets')).walletsFor(config);

export function WalletProvider({ children }: { children: ReactNode }): ReactNode {
  const [config, network, latest] = [useConfig(), useNetwork(), useStore(connection)];
  const [open, setOpen] = useState(false);
  const close = (): void => setOpen(false);

  const state = useMemo((): WalletState => {
    const usable = latest?.id === DEMO_WALLET && !network.demo ? undefined : latest;
    return {
      connection: usable,
      wrongChain: usable !== undefined && usable.chainId !== network.chainId,
      openDialog: () => setOpen(true),
      refresh: async () => (await loadWallets(config)).refresh(),
      async switchChain() {
        try {
          await (await loadWallets(config)).switchTo(network);
        } catch (error) {
          if (isRejection(error)) return;
          toast({ title: `Could not switch to ${network.name}`, detail: describeWalletError(error), tone: 'caution' });
        }
      },
    };
  }, [config, network, latest]);

  useEffect(() => {
    const catchUp = (): void => {
      if (lastWallet.get()) void loadWallets(config).then((wallets) => wallets.refresh());
    };
    catchUp();
    addEventListener('focus', catchUp);
    return () => removeEventListener('focus', catchUp);
  }, [config]);

  return (
    <WalletContext value={state}>
      {children}
      {open && (
        <DialogBoundary what="the wallets" onClose={close}>
          <WalletDialog onClose={close} />
        </DialogBoundary>
      )}
    </WalletContext>
  );
}
