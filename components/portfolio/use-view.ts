import { skipToken, useQuery } from '@tanstack/react-query';
import { useSearchParams } from 'next/navigation';
import { useSources } from '@/components/network/context';
import { useAccount } from '@/components/wallet/use-account';
import { describeError, TidemarkError } from '@/lib/errors';
import { resolveMarket } from '@/lib/markets/resolve';
import { listedBookMarkets } from '@/lib/networks/markets';
import type { BookMarket } from '@/lib/networks/types';
import { parsePortfolioLink, portfolioPath, type PortfolioView } from '@/lib/portfolio/link';
import { marketOf } from '@/lib/portfolio/pairs';
import type { Sources } from '@/lib/sources/sources';
import type { PortfolioState } from './context';

interface View extends Omit<PortfolioState, 'openToken'> {
  /** What was wrong with the address. */
  problems: string[];
  findingMarket: boolean;
}

/** The portfolio shows each pair one way round, whichever way the link names it. */
async function findMarket(sources: Sources, name: string): Promise<BookMarket> {
  const { kind, base, quote } = await resolveMarket(sources, name);
  if (kind === 'book') return marketOf(sources.network, base, quote);
  throw new TidemarkError('MARKET_NOT_FOUND', 'It is a pool, and these lists are of the order book.');
}

/** The view lives in the address and nowhere else. */
export function useView(tabIds: string[]): View {
  const [sources, connected] = [useSources(), useAccount()];
  const { network } = sources;
  const { view, problems } = parsePortfolioLink(useSearchParams().toString(), tabIds);
  const name = view.market;
  const listed = listedBookMarkets(network).find(({ id }) => id === name);
  const other = useQuery({
    queryKey: ['portfolio market', network, name],
    queryFn: name && !listed ? () => findMarket(sources, name) : skipToken,
    staleTime: Infinity,
  });
  if (other.error) problems.push(`The link's market was ignored. ${describeError(other.error)}`);

  function change(changes: PortfolioView): void {
    // From the address itself, which is ahead of React when two changes come quickly.
    const next = portfolioPath(network.id, { ...parsePortfolioLink(location.search, tabIds).view, ...changes });
    if (next !== location.pathname + location.search) history.pushState(null, '', next);
  }
  const market = listed ?? other.data;
  return {
    view: { ...view, market: market?.id, account: view.account ?? connected },
    change,
    market,
    problems,
    findingMarket: other.isLoading,
  };
}
