import type { Address } from 'viem';
import { useWallet } from './context';

/** The connected account, whichever chain its wallet is on. */
export function useAccount(): Address | undefined {
  return useWallet().connection?.account;
}
