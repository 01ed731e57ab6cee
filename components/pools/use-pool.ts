import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useSources } from '@/components/network/context';
import type { Pool, PoolMarket } from '@/lib/networks/types';
import { resolvePool } from '@/lib/pools/resolve-pool';

/** The pool behind a market, with the terms that a chart has no use for. */
export function usePool({ id }: PoolMarket): UseQueryResult<Pool> {
  const sources = useSources();
  return useQuery({
    queryKey: ['pool', sources.network, id],
    queryFn: () => resolvePool(sources, id),
    staleTime: Infinity,
  });
}
