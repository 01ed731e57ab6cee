import type { default as UniversalProvider, UniversalProviderOpts } from '@walletconnect/universal-provider';
import { toHex } from 'viem';
import type { Network } from '@/lib/networks/types';
import { isRecord } from '@/lib/storage/versioned';
import { createStore } from '@/lib/store';
import type { Wallet } from '@/lib/transactions/wallet';

type Listener = (value: unknown) => void;

interface RemoteWallet extends Wallet {
  on: (event: string, listener: Listener) => void;
  removeListener: (event: string, listener: Listener) => void;
}

/** The link for the wallet to scan, while a pairing is on offer. */
export const pairingUri = createStore<string | undefined>(undefined);

const METHODS = [
  'eth_sendTransaction',
  'wallet_switchEthereumChain',
  'wallet_addEthereumChain',
  'wallet_getCapabilities',
  'wallet_sendCalls',
  'wallet_getCallsStatus',
];
const EVENTS = ['accountsChanged', 'chainChanged'];

/** An EIP-1193 face on WalletConnect, whose library is fetched, and whose relay is dialled, only on the first request. */
export function createWalletConnect(options: UniversalProviderOpts, networks: Network[]): RemoteWallet {
  const listeners = new Map<string, Set<Listener>>();
  const emit = (event: string, value: unknown): void => listeners.get(event)?.forEach((listener) => listener(value));
  let starting: Promise<UniversalProvider> | undefined;

  async function start(): Promise<UniversalProvider> {
    const { UniversalProvider: Provider } = await import('@walletconnect/universal-provider');
    const metadata = { name: 'Tidemark', description: 'An on-chain trading terminal', url: location.origin, icons: [] };
    const provider = await Provider.init({ ...options, metadata, telemetryEnabled: false });
    provider.on('display_uri', pairingUri.set);
    provider.on('session_delete', () => emit('accountsChanged', []));
    for (const event of EVENTS) provider.on(event, (value: unknown) => emit(event, value));
    return provider;
  }

  async function pair(provider: UniversalProvider): Promise<void> {
    const chains = networks.map(({ chainId }) => `eip155:${chainId}`);
    const rpcMap = Object.fromEntries(networks.map(({ chainId, rpcUrls }) => [chainId, rpcUrls[0] ?? '']));
    await provider
      .connect({ optionalNamespaces: { eip155: { chains, methods: METHODS, events: EVENTS, rpcMap } } })
      .finally(() => pairingUri.set(undefined));
  }

  return {
    on: (event, listener) => listeners.set(event, (listeners.get(event) ?? new Set<Listener>()).add(listener)),
    removeListener: (event, listener) => listeners.get(event)?.delete(listener),
    async request({ method, params }) {
      const provider = await (starting ??= start()).catch((error: unknown) => {
        starting = undefined;
        throw error;
      });
      if (method === 'eth_requestAccounts' && !provider.session) await pair(provider);
      if (!provider.session) return method === 'eth_accounts' ? [] : Promise.reject(new Error('No wallet is paired.'));
      if (method === 'wallet_revokePermissions') return provider.disconnect();
      // A transaction goes to the chain that it names, whichever the session last used.
      const [first] = params ?? [];
      const sendsTo =
        /^(eth|wallet)_send/.test(method) && isRecord(first) ? `eip155:${Number(first.chainId)}` : undefined;
      const reply = await provider.request({ method, params }, sendsTo);
      return method === 'eth_chainId' ? toHex(Number(reply)) : reply;
    },
  };
}
