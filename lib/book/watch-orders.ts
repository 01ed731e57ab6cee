import type { Address } from 'viem';
import { OpenOffersDocument, type OpenOffersQuery } from '@/graphql/generated/documents';
import type { Side } from '@/lib/analytics/types';
import { sameHex } from '@/lib/hex';
import type { BookMarket } from '@/lib/networks/types';
import { toLive } from '@/lib/sources/live';
import { readAllPages } from '@/lib/sources/pages';
import type { Sources } from '@/lib/sources/sources';
import { watchRecords } from '@/lib/sources/watch-records';
import { createStore, type Live, type Store, type Watch } from '@/lib/store';
import { bookLogDecoder, bookLogFilter, toAmounts } from './events';
import { indexedMarketId } from './indexed';
import type { OpenOrder, OrderBook } from './types';

/** How an offer began to rest. A fill takes from its base amount exactly what it fills. */
interface Placement {
  id: bigint;
  block: number;
  time: number;
  baseAmount: bigint;
}

function watchPlacements(
  sources: Sources,
  market: BookMarket,
  account: Address,
  book: Store<Live<OrderBook>>,
): Watch<Placement[]> {
  const decode = bookLogDecoder(market);
  const owner = account.toLowerCase() as Address;

  function fromRow(row: OpenOffersQuery['offers'][number]): Placement {
    const side: Side = sameHex(row.payToken, market.base.address) ? 'sell' : 'buy';
    const { baseAmount } = toAmounts(side, BigInt(row.payAmount), BigInt(row.buyAmount));
    return { id: BigInt(row.number), block: Number(row.createdBlock), time: Number(row.createdAt), baseAmount };
  }

  /** When each was first found missing from the book. Until that block is final, a reorg may bring it back. */
  const goneAt = new WeakMap<Placement, number>();
  function prune(placements: Placement[]): Placement[] {
    const [current, head] = [book.get().data, sources.heads.get().head];
    if (!current || !head) return placements;
    const resting = new Set(ordersIn(current, account).map(({ id }) => id));
    for (const placement of placements) {
      if (resting.has(placement.id)) goneAt.delete(placement);
      else if (!goneAt.has(placement)) goneAt.set(placement, head.number);
    }
    return placements.filter(
      (placement) => (goneAt.get(placement) ?? Infinity) >= current.block - sources.finalityDepth,
    );
  }

  return watchRecords(sources, {
    liveFilter: bookLogFilter(market),
    historyFilter: bookLogFilter(market, ['offer'], account),
    subgraph: sources.bookSubgraph,
    prune,
    fromLogs: (logs) =>
      logs.flatMap((log) => {
        const event = decode(log);
        if (event?.type !== 'offer' || !sameHex(event.maker, account)) return [];
        return { id: event.offerId, block: log.block, time: log.time, baseAmount: event.baseAmount };
      }),
    async fromSubgraph(subgraph, upTo) {
      const { data, block } = await readAllPages(subgraph, {
        document: OpenOffersDocument,
        variables: (last?: { number: string }) => ({
          market: indexedMarketId(market),
          owner,
          final: String(upTo),
          after: last?.number ?? '0',
        }),
        rows: (page) => page.offers,
      });
      return { data: data.map(fromRow), block };
    },
  });
}

function ordersIn({ bids, asks }: OrderBook, account: Address): OpenOrder[] {
  return [...bids, ...asks].filter((offer) => sameHex(offer.owner, account));
}

const FIELDS = ['id', 'side', 'baseAmount', 'quoteAmount', 'filledBase', 'placedAt'] as const;

/** Newest first. Which orders are open, and for how much, is the book's word alone: history only adds to them. */
export function watchOpenOrders(
  sources: Sources,
  market: BookMarket,
  account: Address,
  book: Store<Live<OrderBook>>,
): Watch<OpenOrder[]> {
  const store = createStore<Live<OpenOrder[]>>({ state: 'loading' });
  const placements = watchPlacements(sources, market, account, book);

  function describe(current: OrderBook): OpenOrder[] {
    const byId = new Map(placements.get().data?.map((placement) => [placement.id, placement]));
    const orders = ordersIn(current, account)
      .map((offer): OpenOrder => {
        const placed = byId.get(offer.id);
        // During a reorg the book and the logs may for a moment be on different forks.
        if (!placed || placed.block > current.block || placed.baseAmount < offer.baseAmount) return offer;
        return { ...offer, filledBase: placed.baseAmount - offer.baseAmount, placedAt: placed.time };
      })
      .sort((a, b) => Number(b.id - a.id));
    const before = store.get().data;
    const same =
      before?.length === orders.length &&
      orders.every((order, index) => FIELDS.every((field) => order[field] === before[index]?.[field]));
    return same ? before : orders;
  }

  function publish(): void {
    const live = book.get();
    const trouble = 'reason' in live ? { since: Date.now(), ...live } : undefined;
    store.set(toLive(store.get(), live.data && describe(live.data), trouble));
  }

  const unsubscribe = book.subscribe(publish);
  placements.subscribe(publish);
  publish();
  return {
    get: store.get,
    subscribe: store.subscribe,
    close() {
      unsubscribe();
      placements.close();
    },
  };
}
