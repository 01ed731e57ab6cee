import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useSources } from '@/components/network/context';
import type { Token } from '@/lib/networks/types';
import { readBalances } from '@/lib/transactions/balances';
import { useAccount } from './use-account';

/** Queries under this key are read again as soon as a transaction or a fill changes the account. */
export const ACCOUNT_QUERIES = ['account'] as const;

/** The connected account's balances, in the order of `tokens`. */
export function useBalances(tokens: Token[]): UseQueryResult<(bigint | undefined)[]> {
  const { client, network } = useSources();
  const account = useAccount();
  return useQuery({
    queryKey: [...ACCOUNT_QUERIES, network.id, account, 'balances', tokens.map(({ address }) => address)],
    queryFn: () => (account ? readBalances(client, network, account, tokens) : []),
    enabled: account !== undefined,
    refetchInterval: 5_000,
  });
}
