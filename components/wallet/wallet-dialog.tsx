import { Check, Copy, FlaskConical, QrCode, Wallet } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useConfig, useNetwork } from '@/components/network/context';
import { Button, IconButton } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Notice } from '@/components/ui/notice';
import { Loading, Spinner } from '@/components/ui/panel-state';
import { describeWalletError, isRejection } from '@/lib/transactions/wallet';
import { DEMO_WALLET, WALLET_CONNECT, type Connection, type WalletOption } from './connection';
import { pairingUri } from './wallet-connect';
import { useWallet } from './context';
import { walletsFor } from './wallets';

const PairingCode = lazy(() => import('./pairing-code'));

const HINTS: Record<string, string> = {
  [DEMO_WALLET]: 'Funded with play money. Nothing to install.',
  [WALLET_CONNECT]: 'Scan a code with a wallet on your phone.',
};

interface Closable {
  onClose: () => void;
}

function WalletIcon({ id, icon }: WalletOption): ReactNode {
  if (icon) return <img src={icon} alt="" className="size-7 rounded" />;
  const Icon = id === DEMO_WALLET ? FlaskConical : id === WALLET_CONNECT ? QrCode : Wallet;
  return <Icon aria-hidden className="size-7 shrink-0 p-1 text-accent" />;
}

function Choices({ onClose }: Closable): ReactNode {
  const [network, wallets] = [useNetwork(), walletsFor(useConfig())];
  const options = useStore(wallets.options).filter(({ id }) => id !== DEMO_WALLET || network.demo);
  const uri = useStore(pairingUri);
  const [waitingFor, setWaitingFor] = useState<string>();
  const [failure, setFailure] = useState<string>();

  async function choose(id: string): Promise<void> {
    setWaitingFor(id);
    setFailure(undefined);
    try {
      await wallets.connect(id);
      onClose();
    } catch (error) {
      if (!isRejection(error)) setFailure(describeWalletError(error));
      setWaitingFor(undefined);
    }
  }

  return (
    <Dialog
      title="Connect a wallet"
      description="Tidemark holds no keys. Your wallet signs each order."
      onClose={onClose}
    >
      {waitingFor === WALLET_CONNECT && uri ? (
        <Suspense fallback={<Loading what="the code" />}>
          <PairingCode uri={uri} />
        </Suspense>
      ) : (
        <div className="flex flex-col gap-2">
          {options.map((option) => (
            <button
              key={option.id}
              type="button"
              onClick={() => void choose(option.id)}
              className="flex min-h-14 items-center gap-3 rounded border bg-raised px-3 text-left hover:border-line-strong"
            >
              <WalletIcon {...option} />
              <span className="min-w-0 flex-1">
                <span className="block truncate font-medium">{option.name}</span>
                <span className="block text-xs text-muted">{HINTS[option.id]}</span>
              </span>
              {waitingFor === option.id && <Spinner />}
            </button>
          ))}
          {options.every(({ id }) => id in HINTS) && (
            <p className="text-xs text-muted">No wallet extension was found in this browser.</p>
          )}
          {failure && (
            <Notice tone="danger" role="alert" className="rounded">
              {failure}
            </Notice>
          )}
        </div>
      )}
    </Dialog>
  );
}

function Connected({ connection, onClose }: Closable & { connection: Connection }): ReactNode {
  const [network, wallets] = [useNetwork(), walletsFor(useConfig())];
  const { wrongChain, switchChain } = useWallet();
  const [copied, setCopied] = useState(false);
  const disconnect = (): void => {
    onClose();
    void wallets.disconnect();
  };
  const footer = (
    <>
      <Button onClick={disconnect}>Disconnect</Button>
      {wrongChain && (
        <Button variant="primary" onClick={() => void switchChain()}>
          Switch to {network.name}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={connection.name} onClose={onClose} footer={footer}>
      <div className="flex items-center gap-3">
        <WalletIcon {...connection} />
        <p className="min-w-0 flex-1 text-xs break-all select-all">{connection.account}</p>
        {navigator.clipboard && (
          <IconButton
            icon={copied ? Check : Copy}
            label={copied ? 'Copied' : 'Copy the address'}
            onClick={() =>
              void navigator.clipboard.writeText(connection.account).then(
                () => setCopied(true),
                () => setCopied(false),
              )
            }
          />
        )}
      </div>
      {wrongChain && (
        <Notice tone="caution" className="mt-3 rounded">
          The wallet is on chain {connection.chainId}, and this page is on {network.name}.
        </Notice>
      )}
    </Dialog>
  );
}

export default function WalletDialog({ onClose }: Closable): ReactNode {
  const { connection } = useWallet();
  // The view stays as it opened, so that connecting does not flash the other one.
  const [wasConnected] = useState(connection !== undefined);
  return wasConnected && connection ? (
    <Connected connection={connection} onClose={onClose} />
  ) : (
    <Choices onClose={onClose} />
  );
}
