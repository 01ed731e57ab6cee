import type { Address } from 'viem';
import { bookLogDecoder, bookLogFilter } from '@/lib/book/events';
import { limitOf } from '@/lib/book/limit-order';
import { TidemarkError } from '@/lib/errors';
import { readBlock, type AsOf, type List } from '@/lib/sources/blocks';
import type { BlockRef } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import { unlistedMarketsOf, type OpenOrders } from './open-orders';
import { readIndexedOrders, type OrderFilter, type PastOrder } from './order-history';
import type { Page } from './paging';
import { distinct } from './pairs';
import { readOwnOffers, readRestingOrders, type AccountOrder } from './resting-orders';

/** Where an order's history is not known, `amount` is what is left of it. */
export type KnownOrder = Pick<PastOrder, 'id' | 'market' | 'side' | 'price' | 'amount' | 'remaining' | 'status'> &
  Partial<Pick<PastOrder, 'filledBase' | 'placedAt' | 'closedAt'>>;

export interface AllOrders extends List<KnownOrder> {
  source: OpenOrders['source'];
  /** The `below` of the next page. */
  next?: bigint;
  /** Why there is no history, and so only open orders. */
  withoutHistory?: string;
}

export type OrderQuery = OrderFilter & AsOf & { limit: number };

/** How far back the node's logs are searched for the start of an order that the subgraph lacks. */
const RECENT_BLOCKS = 2_000;

/** Open orders that the subgraph has yet to see, with what the node's latest logs tell of their start. */
async function describeNew(
  sources: Sources,
  orders: AccountOrder[],
  after: number,
  at: BlockRef,
): Promise<KnownOrder[]> {
  const from = Math.max(after + 1, at.number - RECENT_BLOCKS);
  const markets = from > at.number ? [] : distinct(orders, ({ market }) => market.id).map(({ market }) => market);
  const starts = await mapFew(markets, async (market) => {
    const decode = bookLogDecoder(market);
    const { logs } = await sources.logs.readNewest(bookLogFilter(market, ['offer']), from, at.number);
    return logs.flatMap((log) => {
      const event = decode(log);
      return event?.type === 'offer' ? [[event.offerId, { ...event, time: log.time }] as const] : [];
    });
  });
  const byId = new Map(starts.flat());
  return orders.map((order) => {
    const { id, market, side, baseAmount, quoteAmount } = order;
    const start = byId.get(id);
    const placed = { ...order, ...start };
    const history = start && { filledBase: start.baseAmount - baseAmount, placedAt: start.time };
    const [price, remaining] = [limitOf(market, placed), { baseAmount, quoteAmount }];
    return { id, market, side, price, amount: placed.baseAmount, remaining, status: 'open', ...history };
  });
}

/** Which orders are open, and for how much, is the book's word. */
async function correctByBook(
  sources: Sources,
  account: Address,
  { market, side, below }: OrderQuery,
  at: BlockRef,
  page?: Page<PastOrder>,
): Promise<KnownOrder[]> {
  const indexed = page?.rows ?? [];
  const lowest = page?.next ? (indexed.at(-1)?.id ?? 0n) : 0n;
  const resting = market
    ? await readOwnOffers(sources, account, market, at)
    : await readRestingOrders(sources, account, { markets: unlistedMarketsOf(indexed) }, at);
  const wanted = resting.filter(
    (order) => (!side || order.side === side) && order.id >= lowest && (below === undefined || order.id < below),
  );
  const unmatched = new Map(wanted.map((order) => [order.id, order]));
  const corrected = indexed.map((past): KnownOrder => {
    const now = unmatched.get(past.id);
    if (!now) return past.status === 'open' ? { ...past, status: 'closed', filledBase: undefined } : past;
    unmatched.delete(past.id);
    const { baseAmount, quoteAmount } = now;
    return { ...past, remaining: { baseAmount, quoteAmount }, filledBase: past.amount - baseAmount };
  });
  const added = await describeNew(sources, [...unmatched.values()], page?.block ?? 0, at);
  return [...added, ...corrected].sort((a, b) => Number(b.id - a.id));
}

/**
 * One list of an account's orders, newest first: the subgraph's history, brought up to the newest block by the book.
 * Without a subgraph it still has the open ones.
 */
export async function readAllOrders(sources: Sources, account: Address, query: OrderQuery): Promise<AllOrders> {
  const { status, limit, block } = query;
  const historyOnly = status === 'filled' || status === 'cancelled';
  let withoutHistory: string | undefined;
  const page = await readIndexedOrders(sources, account, query).catch((error: unknown) => {
    if (historyOnly || !(error instanceof TidemarkError) || error.code !== 'SUBGRAPH_UNAVAILABLE') throw error;
    withoutHistory = error.message;
    return undefined;
  });
  const afterPage = page?.next ? page.rows.at(-1)?.id : undefined;
  const at = await readBlock(sources, block);
  if (page && (historyOnly || block !== undefined || page.block > at.number)) {
    return { block: page.block, rows: page.rows, next: afterPage, source: 'subgraph' };
  }
  const all = await correctByBook(sources, account, query, at, page);
  const matching = all.filter((order) => !status || order.status === status);
  const rows = matching.slice(0, limit);
  const next = matching.length > limit ? rows.at(-1)?.id : afterPage;
  return { block: at.number, rows, next, source: page ? 'rpc+subgraph' : 'rpc', withoutHistory };
}
