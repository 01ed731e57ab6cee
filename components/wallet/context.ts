import { requiredContext } from '@/components/hooks/required-context';
import type { Connection } from './connection';

export interface WalletState {
  connection?: Connection;
  /** Connected, but to another chain than this page's. */
  wrongChain: boolean;
  /** Offers the wallets, or shows the connected one. */
  openDialog: () => void;
  switchChain: () => Promise<void>;
  refresh: () => Promise<void>;
}

export const [WalletContext, useWallet] = requiredContext<WalletState>('wallet');
