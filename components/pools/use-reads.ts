import { useQuery, useQueryClient } from '@tanstack/react-query';
import { useCallback, useEffect, useMemo } from 'react';
import { useSources } from '@/components/network/context';
import { ACCOUNT_QUERIES } from '@/components/wallet/use-balances';
import { describeError } from '@/lib/errors';
import { rememberAnswers } from '@/lib/sources/remembered';
import type { Sources } from '@/lib/sources/sources';
import type { Live } from '@/lib/store';

/** For a page's panels to share, so that together they keep to the idle budget of subgraph queries. */
export function useRememberedSources(): Sources {
  const sources = useSources();
  const remembered = useMemo(() => rememberAnswers(sources), [sources]);
  useEffect(() => remembered.keepFresh(), [remembered]);
  return remembered;
}

export interface Reading<T> {
  live: Live<T>;
  error: Error | null;
  /** Lets a read that is under way finish, and then makes another. */
  refresh: () => Promise<void>;
}

/** Reads again every so many seconds, and after each of the user's transactions. `read` is given its last result. */
export function useReading<T>(
  [kind, ...terms]: [string, ...unknown[]],
  seconds: number,
  read: (last?: T) => Promise<T>,
): Reading<T> {
  const { network } = useSources();
  const client = useQueryClient();
  const { data, error, dataUpdatedAt, refetch } = useQuery<T>({
    queryKey: [...ACCOUNT_QUERIES, 'pools', kind, network, ...terms],
    queryFn: ({ queryKey }) => read(client.getQueryData<T>(queryKey)),
    refetchInterval: seconds * 1000,
    gcTime: 0,
  });
  const refresh = useCallback(async () => {
    if (client.isFetching({ queryKey: [...ACCOUNT_QUERIES, 'pools', kind] })) await refetch({ cancelRefetch: false });
    await refetch({ cancelRefetch: false });
  }, [client, kind, refetch]);
  const reason = error && describeError(error);
  let live: Live<T> = reason ? { state: 'failed', reason } : { state: 'loading' };
  if (data) live = reason ? { state: 'stale', data, reason, since: dataUpdatedAt } : { state: 'live', data };
  return { live, error, refresh };
}
