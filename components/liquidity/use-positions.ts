import { skipToken, useQuery, useQueryClient } from '@tanstack/react-query';
import { useRef } from 'react';
import type { Address } from 'viem';
import { useSources } from '@/components/network/context';
import { toReading, type Reading } from '@/components/portfolio/reading';
import { ACCOUNT_QUERIES } from '@/components/wallet/use-balances';
import type { ValuedPosition } from '@/lib/pools/positions/position';
import {
  readLiquidityPosition,
  readLiquidityPositions,
  type OwnerPositions,
  type PositionRef,
} from '@/lib/pools/positions/read';

/** Any swap changes a position, so it is read on a timer. That asks the node alone, never a subgraph. */
const POLL_MS = 10_000;

const following = (block: number | undefined) =>
  ({ refetchInterval: block === undefined && POLL_MS, refetchOnWindowFocus: block === undefined }) as const;

export function usePositions(
  owner: Address,
  block: number | undefined,
): { reading: Reading<OwnerPositions>; searchFurther: () => void } {
  const [sources, queries] = [useSources(), useQueryClient()];
  const further = useRef(false);
  const queryKey = [...ACCOUNT_QUERIES, 'liquidity', sources.network, owner, block];
  const query = useQuery({
    queryKey,
    queryFn() {
      const options = {
        block,
        previous: queries.getQueryData<OwnerPositions>(queryKey)?.search,
        searchFurther: further.current,
      };
      further.current = false;
      return readLiquidityPositions(sources, owner, options);
    },
    ...following(block),
  });
  function searchFurther(): void {
    further.current = true;
    void query.refetch();
  }
  return { reading: toReading(query), searchFurther };
}

export function usePosition(
  ref: PositionRef | undefined,
  block: number | undefined,
): Reading<{ block: number; position: ValuedPosition }> {
  const sources = useSources();
  const query = useQuery({
    queryKey: [...ACCOUNT_QUERIES, 'position', sources.network, ref?.version, String(ref?.id), block],
    queryFn: ref ? () => readLiquidityPosition(sources, ref, { block }) : skipToken,
    ...following(block),
    // An id that was not found is not asked for again unbidden.
    refetchInterval: ({ state }) => state.data !== undefined && following(block).refetchInterval,
  });
  return toReading(query);
}
