import { custom, type EIP1193Provider } from 'viem';
import { createConfig, injected, type Connector, type CreateConnectorFn } from 'wagmi';
import {
  connect,
  disconnect,
  getConnection,
  reconnect,
  switchChain,
  watchConnection,
  watchConnectors,
} from 'wagmi/actions';
import { servedConfig } from '@/components/network/load-config';
import type { Config, Network } from '@/lib/networks/types';
import { toViemChain } from '@/lib/sources/viem-client';
import { createStore, type Store } from '@/lib/store';
import { readWalletChain, type Wallet } from '@/lib/transactions/wallet';
import { connection, DEMO_WALLET, lastWallet, WALLET_CONNECT, type WalletOption } from './connection';
import { createDemoWallet } from './demo-wallet';
import { createWalletConnect } from './wallet-connect';

export interface Wallets {
  options: Store<WalletOption[]>;
  connect: (id: string) => Promise<void>;
  disconnect: () => Promise<void>;
  /** Offers the network to a wallet that does not know it. */
  switchTo: (network: Network) => Promise<void>;
  /** Catches up with a wallet that changed its chain or account without saying so. */
  refresh: () => Promise<void>;
}

const BROWSER_WALLET = 'injected';

/** The configuration with the endpoints that Settings holds now. */
let latest: Config | undefined;

/** wagmi asks only that a provider can be listened to, even if it has nothing to say. */
function connectorFor(id: string, name: string, wallet: Wallet): CreateConnectorFn {
  const provider = { on: () => undefined, removeListener: () => undefined, ...wallet } as unknown as EIP1193Provider;
  return injected({ target: { id, name, provider: () => provider }, shimDisconnect: false });
}

function builtInConnectors({ networks, walletConnectProjectId }: Config): CreateConnectorFn[] {
  const all = Object.values(networks);
  return [
    injected({ target: { id: BROWSER_WALLET, name: 'Browser wallet', provider: (page) => page?.ethereum } }),
    ...all.flatMap((network) =>
      network.demo
        ? connectorFor(
            DEMO_WALLET,
            'Demo wallet',
            createDemoWallet(() => latest?.networks[network.id] ?? network, network.demo.wallet),
          )
        : [],
    ),
    ...(walletConnectProjectId
      ? [connectorFor(WALLET_CONNECT, 'WalletConnect', createWalletConnect({ projectId: walletConnectProjectId }, all))]
      : []),
  ];
}

function toOptions(connectors: readonly Connector[]): WalletOption[] {
  const announced = connectors.some(({ id }) => ![BROWSER_WALLET, DEMO_WALLET, WALLET_CONNECT].includes(id));
  // `window.ethereum` is one of the announced wallets, if there are any.
  return connectors
    .filter(({ id }) => id !== BROWSER_WALLET || (!announced && 'ethereum' in window))
    .map(({ id, name, icon }) => ({ id, name, icon: icon?.startsWith('data:image/') ? icon : undefined }));
}

function createWallets(appConfig: Config): Wallets {
  const [chain, ...otherChains] = Object.values(appConfig.networks).map(toViemChain);
  if (!chain) throw new Error('The configuration has no network.');
  // Reads go through the network's own sources, never through wagmi.
  const noReads = custom({ request: () => Promise.reject(new Error('wagmi is used for the wallet alone.')) });
  const config = createConfig({
    chains: [chain, ...otherChains],
    transports: Object.fromEntries([chain, ...otherChains].map(({ id }) => [id, noReads])),
    connectors: builtInConnectors(appConfig),
    storage: null,
  });
  const options = createStore(toOptions(config.connectors));
  const find = (id: string | null): Connector | undefined => config.connectors.find((each) => each.id === id);

  async function publish(): Promise<void> {
    const wallet = (await getConnection(config).connector?.getProvider()) as Wallet | undefined;
    const { connector, address, chainId } = getConnection(config);
    if (!wallet || !connector || !address || chainId === undefined) return connection.set(undefined);
    const [option] = toOptions([connector]);
    connection.set({ ...option, id: connector.id, name: connector.name, account: address, chainId, wallet });
  }

  /** A wallet may announce itself some time after the page has loaded. */
  function resume(): void {
    const connector = find(lastWallet.get());
    if (connector && config.state.status === 'disconnected') void reconnect(config, { connectors: [connector] });
  }

  async function refresh(): Promise<void> {
    const [current, { connector }] = [connection.get(), getConnection(config)];
    if (!current || !connector) return;
    const [chainId, accounts] = await Promise.all([readWalletChain(current.wallet), connector.getAccounts()]);
    if (chainId !== current.chainId) connector.onChainChanged(String(chainId));
    if (accounts[0] !== current.account) connector.onAccountsChanged([...accounts]);
  }

  watchConnection(config, { onChange: () => void publish() });
  watchConnectors(config, {
    onChange(connectors) {
      options.set(toOptions(connectors));
      resume();
    },
  });
  resume();

  return {
    options,
    // A wallet that does not answer keeps its last known state. It is asked again before anything is sent.
    refresh: () => refresh().catch(() => undefined),
    async connect(id) {
      const connector = find(id);
      if (!connector) throw new Error('That wallet is no longer available.');
      await connect(config, { connector });
      lastWallet.set(id);
    },
    async disconnect() {
      lastWallet.set(null);
      for (const { connector } of [...config.state.connections.values()]) await disconnect(config, { connector });
    },
    async switchTo({ chainId }) {
      await switchChain(config, { chainId }).finally(refresh);
    },
  };
}

let shared: Wallets | undefined;

/** One set for the life of the page, so that the connection outlasts a change of network. */
export function walletsFor(config: Config): Wallets {
  latest = config;
  // A wallet is offered the site's own endpoints, never one that the user saved, which may hold a key.
  return (shared ??= createWallets(servedConfig.get().data ?? config));
}
