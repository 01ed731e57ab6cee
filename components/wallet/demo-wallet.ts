import { http, toHex, type Address } from 'viem';
import type { Network } from '@/lib/networks/types';
import type { Wallet } from '@/lib/transactions/wallet';

/** The demo's node signs for this account, so the page holds no key. */
export function createDemoWallet(network: () => Network, account: Address): Wallet {
  return {
    async request({ method, params }) {
      const { rpcUrls, chainId } = network();
      if (method === 'eth_accounts' || method === 'eth_requestAccounts') return [account];
      if (method === 'eth_chainId') return toHex(chainId);
      if (method === 'eth_sendTransaction') return http(rpcUrls[0], { retryCount: 0 })({}).request({ method, params });
      throw Object.assign(new Error(`The demo wallet does not support ${method}.`), { code: 4200 });
    },
  };
}
