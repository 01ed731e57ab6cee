import { useEffect, useMemo, type ReactNode } from 'react';
import { connectEngine } from '@/components/chart/worker-link';
import { requiredContext } from '@/components/hooks/required-context';
import { useStore } from '@/components/hooks/use-store';
import { whileWatched } from '@/components/hooks/use-watch';
import { useSources } from '@/components/network/context';
import { useAccount } from '@/components/wallet/use-account';
import type { OpenOrder, OrderBook } from '@/lib/book/types';
import { watchOrderBook } from '@/lib/book/watch-book';
import { watchOpenOrders } from '@/lib/book/watch-orders';
import { ChartSession } from '@/lib/markets/chart-session';
import type { Market } from '@/lib/networks/types';
import { createStore, type Live, type Store } from '@/lib/store';

/** Stores rather than values, so that a new block renders only the panels that read it. */
interface MarketData {
  session: ChartSession;
  book: Store<Live<OrderBook>>;
  orders: Store<Live<OpenOrder[]> | undefined>;
}

const [MarketContext, useMarketData] = requiredContext<MarketData>('market');

const NO_BOOK = createStore<Live<OrderBook>>({ state: 'failed', reason: 'A pool has no order book.' });
const NO_ORDERS = createStore(undefined);

export function MarketProvider(props: { market: Market; pinnedBlock?: number; children: ReactNode }): ReactNode {
  const { market, pinnedBlock, children } = props;
  const sources = useSources();
  const account = useAccount();
  const session = useMemo(() => new ChartSession(sources, market, pinnedBlock), [sources, market, pinnedBlock]);
  useEffect(() => session.start(connectEngine(session.market)), [session]);

  const book = useMemo(
    () => (market.kind === 'book' ? whileWatched(() => watchOrderBook(sources, market)) : NO_BOOK),
    [sources, market],
  );
  const orders = useMemo(
    () =>
      market.kind === 'book' && account
        ? whileWatched(() => watchOpenOrders(sources, market, account, book))
        : NO_ORDERS,
    [sources, market, account, book],
  );
  // Held open here, so that moving between tabs does not read them again.
  useEffect(() => book.subscribe(() => undefined), [book]);
  useEffect(() => orders.subscribe(() => undefined), [orders]);

  const data = useMemo(() => ({ session, book, orders }), [session, book, orders]);
  return <MarketContext value={data}>{children}</MarketContext>;
}

export const useChartSession = (): ChartSession => useMarketData().session;
export const useMarket = (): Market => useChartSession().market;
export const useOrderBook = (): Live<OrderBook> => useStore(useMarketData().book);
/** Undefined on a pool, and with no account. */
export const useOpenOrders = (): Live<OpenOrder[]> | undefined => useStore(useMarketData().orders);
