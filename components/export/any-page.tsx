'use client';

import { usePathname } from 'next/navigation';
import { lazy, useEffect, type ComponentType, type ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { usePath } from '@/components/network/use-path';
import { PageNotFound } from '@/components/shell/dead-end';
import { Loading } from '@/components/ui/panel-state';
import { defaultMarketPath, findListedMarket } from '@/lib/networks/markets';
import { PAGES, type Section } from './pages';

const lazyPage = (load: () => Promise<ComponentType>): ComponentType => lazy(async () => ({ default: await load() }));
const MarketPage = lazyPage(async () => (await import('@/components/market/market-page')).MarketPage);

const COMPONENTS: Record<Section, ComponentType> = {
  trade: MarketPage,
  pool: MarketPage,
  pools: lazyPage(async () => (await import('@/components/pools/pools-page')).PoolsPage),
  portfolio: lazyPage(async () => (await import('@/components/portfolio/portfolio-page')).PortfolioPage),
  safety: lazyPage(async () => (await import('@/components/safety/safety-page')).SafetyPage),
  settings: lazyPage(async () => (await import('@/components/settings/settings-page')).SettingsPage),
};

const isSection = (name = ''): name is Section => Object.hasOwn(PAGES, name);

function Home(): ReactNode {
  const network = useNetwork();
  useEffect(() => history.replaceState(null, '', defaultMarketPath(network) + location.search), [network]);
  return <Loading what="the market" />;
}

/** Whichever page the address names. The static export is this one page, under every name. */
export function AnyPage(): ReactNode {
  const [path, { section, subject }, network] = [usePathname(), usePath(), useNetwork()];
  const parts = path.split('/').filter(Boolean).length;
  const route = isSection(section) && PAGES[section].parts === parts ? section : undefined;
  const market = subject === undefined ? undefined : findListedMarket(network, subject);
  const title = (route && PAGES[route].title) ?? (market && `${market.base.symbol}-${market.quote.symbol}`);
  const Page = route ? COMPONENTS[route] : parts === 0 ? Home : PageNotFound;
  return (
    <>
      <title>{title ? `${title} · Tidemark` : 'Tidemark'}</title>
      <Page key={path} />
    </>
  );
}
