'use client';

import { useQuery } from '@tanstack/react-query';
import { useMemo, type ReactNode } from 'react';
import { useChartLink } from '@/components/chart/use-chart-link';
import { useSources } from '@/components/network/context';
import { usePath } from '@/components/network/use-path';
import { DeadEnd } from '@/components/shell/dead-end';
import { Loading } from '@/components/ui/panel-state';
import { describeError, TidemarkError } from '@/lib/errors';
import { findListedMarket } from '@/lib/networks/markets';
import { MarketProvider } from './context';
import { MarketLayout } from './market-layout';

/** The trade page and the pool page. */
export function MarketPage(): ReactNode {
  const sources = useSources();
  const { network } = sources;
  const name = usePath().subject ?? '';
  const listed = useMemo(() => findListedMarket(network, name), [network, name]);
  const other = useQuery({
    queryKey: ['market', network, name],
    queryFn: async () => (await import('@/lib/markets/resolve')).resolveMarket(sources, name),
    enabled: !listed,
    staleTime: Infinity,
  });
  const pinnedBlock = useChartLink().view.pin?.block;

  const market = listed ?? other.data;
  if (market) {
    return (
      <MarketProvider key={market.id} market={market} pinnedBlock={pinnedBlock}>
        <MarketLayout />
      </MarketProvider>
    );
  }
  if (!other.error) return <Loading what="the market" />;
  const reason = describeError(other.error);
  const missing = other.error instanceof TidemarkError && !/RPC|SUBGRAPH/.test(other.error.code);
  return missing ? (
    <DeadEnd title="Market not found" reason={reason} />
  ) : (
    <DeadEnd title="Could not load the market" reason={reason} onRetry={other.refetch} />
  );
}
