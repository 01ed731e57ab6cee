import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useSources } from '@/components/network/context';

/** With neither data nor an error it is loading, and with both it is stale. */
export interface Reading<T> {
  data?: T;
  error?: unknown;
  /** When the data was read, in milliseconds. */
  readAt: number;
  /** The data is still that of the page before. */
  turning?: boolean;
  retry: () => void;
}

export const INDEXED_QUERIES = ['indexed'] as const;

export function toReading<T>(query: UseQueryResult<T>): Reading<T> {
  const { data, error, dataUpdatedAt, isPlaceholderData, refetch } = query;
  return {
    data,
    error: error ?? undefined,
    readAt: dataUpdatedAt,
    turning: isPlaceholderData,
    retry: () => void refetch(),
  };
}

export function mapReading<T, U>(reading: Reading<T>, map: (data: T) => U): Reading<U> {
  return { ...reading, data: reading.data === undefined ? undefined : map(reading.data) };
}

interface IndexedQuery<T> {
  /** Names everything that `read` depends on, but for the network, the block and the cursor. */
  key: unknown[];
  block: number | undefined;
  cursor?: string;
  /** Absent while there is nothing to ask for. */
  read?: () => Promise<T>;
  /** It may take several queries, so it is left out of the refreshes of an idle tab. */
  costly?: boolean;
}

/** A read of the subgraph. It has no timer of its own: `useKeepCurrent` decides when it is made again. */
export function useIndexed<T>({ key, block, cursor, read, costly }: IndexedQuery<T>): Reading<T> {
  const { network, bookSubgraph, timing } = useSources();
  const list = JSON.stringify([network, ...key, block]);
  const query = useQuery<T>({
    queryKey: [...INDEXED_QUERIES, list, cursor],
    queryFn: read && bookSubgraph ? read : skipToken,
    staleTime: timing.subgraphPoll,
    // Rows stay while a page turns, but never under another account, filter or block.
    placeholderData: (previous, previousQuery) => (previousQuery?.queryKey[1] === list ? previous : undefined),
    meta: { refreshWhenIdle: !costly && block === undefined && cursor === undefined },
  });
  return toReading(query);
}
