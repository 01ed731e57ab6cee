import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { GetBlockReturnType } from 'viem';
import { useSources } from '@/components/network/context';

/** The block that a link is, or would be, pinned to. */
export function useBlock(block: number | undefined): UseQueryResult<GetBlockReturnType> {
  const { client, network } = useSources();
  return useQuery({
    queryKey: ['pinned block', network.id, block],
    queryFn: () => client.getBlock({ blockNumber: BigInt(block ?? 0) }),
    enabled: block !== undefined,
  });
}
