import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { Address } from 'viem';
import { requiredContext } from '@/components/hooks/required-context';
import { useSources } from '@/components/network/context';
import type { BookMarket, Token } from '@/lib/networks/types';
import { readHoldings, type Holdings } from '@/lib/portfolio/holdings';
import type { PortfolioView } from '@/lib/portfolio/link';
import {
  fromHistoryAlone,
  readIndexedOpenOrders,
  unlistedMarketsOf,
  withHistory,
  type OpenOrders,
} from '@/lib/portfolio/open-orders';
import type { PastOrder } from '@/lib/portfolio/order-history';
import { readPositions, type Position } from '@/lib/portfolio/positions';
import type { List } from '@/lib/sources/blocks';
import { mapReading, toReading, useIndexed, type Reading } from './reading';
import { useAddedTokens } from './use-added-tokens';
import { HOLDINGS_QUERIES, useKeepCurrent } from './use-keep-current';

export interface PortfolioState {
  /** The address's fields, with the connected account where it names none. */
  view: PortfolioView;
  change: (changes: PortfolioView) => void;
  /** `view.market`, found. */
  market?: BookMarket;
  /** Without a token, it asks for an address. */
  openToken: (token?: Token) => void;
}

/** What the summary and several tabs share. */
interface PortfolioData extends PortfolioState {
  holdings: Reading<Holdings>;
  openOrders: Reading<OpenOrders>;
  positions: Reading<List<Position>>;
  /** The newest block in which the node has seen the account act. */
  activity: number;
}

export const [PortfolioContext, usePortfolio] = requiredContext<PortfolioData>('portfolio');

/** A transfer leaves no log on the market, so balances are also read on a timer. */
const HOLDINGS_POLL_MS = 15_000;

function openOrdersOf(
  { account, block }: PortfolioView,
  holdings: Reading<Holdings>,
  indexed: Reading<List<PastOrder>>,
  hasSubgraph: boolean,
): Reading<OpenOrders> {
  const { data } = holdings;
  if (data?.orders) return { ...holdings, data: withHistory({ block: data.block, rows: data.orders }, indexed.data) };
  const error = data?.ordersError ?? holdings.error;
  if (!error || !account || block === undefined || !hasSubgraph) return { ...holdings, data: undefined, error };
  return mapReading(indexed, (list) => fromHistoryAlone(list, account));
}

function useHoldings(
  account: Address | undefined,
  block: number | undefined,
  markets: BookMarket[],
): Reading<Holdings> {
  const sources = useSources();
  const { tokens } = useAddedTokens(sources.network);
  const query = useQuery({
    queryKey: [...HOLDINGS_QUERIES, sources.network, account, block, tokens, markets.map(({ id }) => id).sort()],
    queryFn: account ? () => readHoldings(sources, account, { block, tokens, markets }) : skipToken,
    placeholderData: keepPreviousData,
    refetchInterval: block === undefined && HOLDINGS_POLL_MS,
    refetchOnWindowFocus: block === undefined,
  });
  return toReading(query);
}

/** Give it a key of the account and the block, so that nothing read for one is ever shown for another. */
export function PortfolioProvider({ children, ...state }: PortfolioState & { children: ReactNode }): ReactNode {
  const sources = useSources();
  const { account, block } = state.view;
  const activity = useKeepCurrent(account, block !== undefined);
  const positions = useIndexed({
    key: ['positions', account],
    block,
    read: account && (() => readPositions(sources, account, { block })),
  });
  const indexedOrders = useIndexed({
    key: ['open orders', account],
    block,
    read: account && (() => readIndexedOpenOrders(sources, account, { block })),
    costly: true,
  });
  const holdings = useHoldings(account, block, unlistedMarketsOf(indexedOrders.data?.rows));
  const openOrders = openOrdersOf(state.view, holdings, indexedOrders, sources.bookSubgraph !== undefined);
  return (
    <PortfolioContext value={{ ...state, holdings, openOrders, positions, activity }}>{children}</PortfolioContext>
  );
}
