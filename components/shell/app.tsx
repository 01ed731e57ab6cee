'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { useMemo, useState, useSyncExternalStore, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { ConfigContext } from '@/components/network/context';
import { loadConfig, servedConfig } from '@/components/network/load-config';
import { NetworkProvider } from '@/components/network/network-provider';
import { connectEarly } from '@/components/network/open-sources';
import { usePath } from '@/components/network/use-path';
import { PaletteHost } from '@/components/palette/palette-host';
import { ReviewProvider } from '@/components/review/review-provider';
import { BreakerBanner } from '@/components/safety/breaker-banner';
import { Boundary } from '@/components/ui/boundary';
import { Button } from '@/components/ui/button';
import { Failed, Loading } from '@/components/ui/panel-state';
import { Toasts } from '@/components/ui/toast';
import { WalletProvider } from '@/components/wallet/wallet-provider';
import { withEndpoints } from '@/lib/networks/endpoints';
import { findNetwork } from '@/lib/networks/markets';
import type { Config } from '@/lib/networks/types';
import { savedEndpoints } from '@/lib/storage/endpoints';
import { quoted } from '@/lib/text';
import { DeadEnd } from './dead-end';
import { Header } from './header';
import { StatusBar } from './status-bar';
import { useAppliedAppearance } from './use-appearance';

// Asked for as the script loads, so that the answer is there by the time React is.
if (typeof window !== 'undefined') {
  servedConfig.subscribe(() => {
    const { data } = servedConfig.get();
    if (data) connectEarly(data);
  });
  void loadConfig();
}

// The sources retry and fail over by themselves, and a node on 127.0.0.1 answers when the browser is "offline".
const queryClient = new QueryClient({
  defaultOptions: {
    queries: { retry: false, refetchOnWindowFocus: false, networkMode: 'always' },
    mutations: { networkMode: 'always' },
  },
});
const NOT_LOADED = servedConfig.get();

function Terminal({ served, children }: { served: Config; children: ReactNode }): ReactNode {
  useAppliedAppearance();
  const endpoints = useStore(savedEndpoints);
  const config = useMemo((): Config => {
    const networks = Object.values(served.networks).map((network) => withEndpoints(network, endpoints[network.id]));
    return { ...served, networks: Object.fromEntries(networks.map((network) => [network.id, network])) };
  }, [served, endpoints]);

  // A page with no network in its address, such as Settings, stays on the one before.
  const { section, network: named, subject } = usePath();
  const known = named !== undefined && Object.hasOwn(config.networks, named);
  const [networkId, setNetworkId] = useState(known ? named : config.defaultNetwork);
  if (known && named !== networkId) setNetworkId(named);
  // Not from `config`: saving another network's endpoints must not reconnect this one.
  const chosen = endpoints[networkId];
  const network = useMemo(() => withEndpoints(findNetwork(served, networkId), chosen), [served, networkId, chosen]);
  const unknown = `There is no network ${quoted(named ?? '')} here. Choose one of: ${Object.keys(config.networks).join(', ')}.`;

  return (
    <ConfigContext value={config}>
      <NetworkProvider network={network}>
        <WalletProvider>
          <ReviewProvider>
            <Boundary what="the header">
              <Header />
            </Boundary>
            <BreakerBanner />
            <main id="main" className="flex min-h-0 flex-1 flex-col">
              <Boundary key={networkId} resetOn={`${section}/${subject}`} what="this page">
                {named === undefined || known ? children : <DeadEnd title="Network not found" reason={unknown} />}
              </Boundary>
            </main>
            <Boundary what="the status bar">
              <StatusBar />
            </Boundary>
            <PaletteHost />
            <Toasts />
          </ReviewProvider>
        </WalletProvider>
      </NetworkProvider>
    </ConfigContext>
  );
}

/** Pages render in the browser alone, once the configuration is known, so no locale or wallet can upset hydration. */
export function App({ children }: { children: ReactNode }): ReactNode {
  const config = useSyncExternalStore(servedConfig.subscribe, servedConfig.get, () => NOT_LOADED);
  return (
    <div className="flex h-dvh flex-col">
      <QueryClientProvider client={queryClient}>
        {config.data ? (
          <Boundary what="Tidemark">
            <Terminal served={config.data}>{children}</Terminal>
          </Boundary>
        ) : config.state === 'failed' ? (
          <Failed what="the configuration" reason={config.reason}>
            <Button onClick={loadConfig}>Try again</Button>
          </Failed>
        ) : (
          <Loading what="Tidemark" />
        )}
      </QueryClientProvider>
    </div>
  );
}
