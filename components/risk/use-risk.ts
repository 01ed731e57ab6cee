import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Address } from 'viem';
import { useStore } from '@/components/hooks/use-store';
import { useConfig } from '@/components/network/context';
import { useRememberedSources } from '@/components/pools/use-reads';
import { toReading, type Reading } from '@/components/portfolio/reading';
import { addedTokensOn } from '@/components/portfolio/use-added-tokens';
import { SAFETY_QUERIES, useSafetyField } from '@/components/safety/use-safety-view';
import type { Network } from '@/lib/networks/types';
import { isLoanId } from '@/lib/safety/risk/loans/read';
import { networksLike, readPortfolio, readPortfolios, type Portfolio } from '@/lib/safety/risk/portfolio';
import { createSources, type Sources } from '@/lib/sources/sources';
import { savedTokens } from '@/lib/storage/tokens';

/** Prices and interest move with no event of the account's, so it is read on a timer. */
const POLL_MS = { one: 8000, all: 30_000 };

export interface RiskReading {
  reading: Reading<Portfolio>;
  /** The page's own first. */
  networks: Sources[];
  /** Whether there are other networks to add. */
  canWiden: boolean;
}

/** Sources that follow nothing open no connection, so these need no closing. */
function useOtherNetworks(current: Network): Sources[] {
  const { networks } = useConfig();
  return useMemo(() => {
    const others = networksLike(current, Object.values(networks)).filter(({ id }) => id !== current.id);
    return others.map((network) => createSources(network));
  }, [current, networks]);
}

/** The account's portfolio on the page's network, or with `?networks=all` on every one like it. */
export function useRisk(account: Address): RiskReading {
  const sources = useRememberedSources();
  const others = useOtherNetworks(sources.network);
  const saved = useStore(savedTokens);
  const all = useSafetyField('networks') === 'all' && others.length > 0;
  const networks = all ? [sources, ...others] : [sources];
  const scopes = networks.map((each) => ({ sources: each, tokens: addedTokensOn(each.network, saved) }));
  const loans = useSafetyField('loan')?.toLowerCase().split(',').filter(isLoanId);
  const query = useQuery({
    queryKey: [...SAFETY_QUERIES, 'risk', account, loans, scopes.map((scope) => [scope.sources.network, scope.tokens])],
    queryFn: () =>
      all
        ? readPortfolios(
            scopes.map((scope) => ({ ...scope, loans })),
            account,
          )
        : readPortfolio(sources, account, { tokens: scopes[0]?.tokens, loans }),
    refetchInterval: POLL_MS[all ? 'all' : 'one'],
    refetchOnWindowFocus: true,
    // The five tabs share one read.
    staleTime: POLL_MS.one / 2,
    // An old health factor must not greet someone who comes back later.
    gcTime: POLL_MS.one,
    structuralSharing: false,
  });
  return { reading: toReading(query), networks, canWiden: others.length > 0 };
}
