import type { Address } from 'viem';
import { defineStored } from '@/lib/storage/versioned';
import { createStore } from '@/lib/store';
import type { Wallet } from '@/lib/transactions/wallet';

export const DEMO_WALLET = 'tidemark.demo';
export const WALLET_CONNECT = 'tidemark.walletconnect';

export interface WalletOption {
  id: string;
  name: string;
  /** A data URI that the wallet supplied. */
  icon?: string;
}

export interface Connection extends WalletOption {
  account: Address;
  chainId: number;
  wallet: Wallet;
}

/** Kept apart from wagmi, which writes it, so that a visitor with no wallet never loads that. */
export const connection = createStore<Connection | undefined>(undefined);

/** The wallet to connect again on the next visit. */
export const lastWallet = defineStored<string | null>({
  key: 'wallet',
  version: 1,
  fallback: null,
  parse: (data) => (typeof data === 'string' ? data : null),
});
