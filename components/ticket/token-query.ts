import type { QueryClient, UseQueryOptions } from '@tanstack/react-query';
import type { Side } from '@/lib/analytics/types';
import type { Market, Token } from '@/lib/networks/types';
import type { TokenCheck } from '@/lib/safety/tokens/types';
import { keepWorst, warnOfToken } from '@/lib/safety/tokens/warn-plan';
import type { Sources } from '@/lib/sources/sources';
import type { Plan } from '@/lib/transactions/plan';
import { boughtToken } from '@/lib/transactions/trade';

/** How old a verdict may be when a review opens. */
const FRESH_MS = 30_000;

export const unlistedTokens = ({ base, quote }: Market): Token[] => [base, quote].filter(({ unlisted }) => unlisted);

export function tokenQuery(sources: Sources, market: Market, { address }: Token): UseQueryOptions<TokenCheck> {
  return {
    queryKey: ['token check', sources.network, address, market.id],
    async queryFn({ client, queryKey }) {
      const { checkToken } = await import('@/lib/safety/tokens/check-token');
      return keepWorst(client.getQueryData(queryKey), await checkToken(sources, { token: address, market }));
    },
    staleTime: FRESH_MS,
  };
}

/** The plan, with what the check says of each unlisted token in it. */
export async function withTokenChecks(
  building: Promise<Plan>,
  { queries, sources, market, side }: { queries: QueryClient; sources: Sources; market: Market; side: Side },
): Promise<Plan> {
  const tokens = unlistedTokens(market);
  const checking = Promise.allSettled(tokens.map((token) => queries.fetchQuery(tokenQuery(sources, market, token))));
  let plan = await building;
  for (const [index, check] of (await checking).entries()) {
    const token = tokens[index];
    if (token) plan = warnOfToken(plan, { token, check, acquired: token === boughtToken(market, side) });
  }
  return plan;
}
