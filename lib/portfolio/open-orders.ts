import type { Address } from 'viem';
import { indexedMarketId } from '@/lib/book/indexed';
import type { BookMarket } from '@/lib/networks/types';
import { readBlock, type AsOf, type List } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { readIndexedOrders, type PastOrder } from './order-history';
import { readWholeList } from './paging';
import { distinct } from './pairs';
import { readRestingOrders, type AccountOrder, type SearchScope } from './resting-orders';

export interface OpenOrders extends List<AccountOrder> {
  /** With `rpc`, only the markets of the search's scope were looked at, and no order has its history. */
  source: 'rpc' | 'subgraph' | 'rpc+subgraph';
}

/** What the subgraph takes to be open. It tells where to look, and when each order was placed. */
export function readIndexedOpenOrders(
  sources: Sources,
  account: Address,
  { block }: AsOf = {},
): Promise<List<PastOrder>> {
  return readWholeList((page) => readIndexedOrders(sources, account, { ...page, block, status: 'open' }));
}

/** The markets among these orders that a search of listed tokens would miss. */
export function unlistedMarketsOf(orders: readonly PastOrder[] = []): BookMarket[] {
  const markets = orders.map(({ market }) => market).filter(({ base, quote }) => base.unlisted || quote.unlisted);
  return distinct(markets, indexedMarketId);
}

/** Which orders are open, and for how much, is the book's word alone: the subgraph only adds their history. */
export function withHistory(resting: List<AccountOrder>, indexed?: List<PastOrder>): OpenOrders {
  const byId = new Map(indexed?.rows.map((order) => [order.id, order]));
  const rows = resting.rows.map((order) => {
    const past = byId.get(order.id);
    // After a reorg the same id may be another order.
    if (past?.market.id !== order.market.id || past.side !== order.side || past.amount < order.baseAmount) return order;
    return { ...order, filledBase: past.amount - order.baseAmount, placedAt: past.placedAt };
  });
  return { block: resting.block, rows, source: indexed ? 'rpc+subgraph' : 'rpc' };
}

/** For a past block whose state the node has dropped. */
export function fromHistoryAlone({ block, rows }: List<PastOrder>, owner: Address): OpenOrders {
  const orders = rows.map(({ id, market, side, remaining, filledBase, placedAt }) => {
    return { id, market, side, owner, ...remaining, filledBase, placedAt };
  });
  return { block, rows: orders, source: 'subgraph' };
}

/** An account's open orders in every market, newest first. It works without a subgraph. */
export async function readOpenOrders(
  sources: Sources,
  account: Address,
  { block, tokens }: AsOf & Pick<SearchScope, 'tokens'> = {},
): Promise<OpenOrders> {
  const indexed = await readIndexedOpenOrders(sources, account, { block }).catch(() => undefined);
  const at = await readBlock(sources, block);
  try {
    const rows = await readRestingOrders(sources, account, { tokens, markets: unlistedMarketsOf(indexed?.rows) }, at);
    return withHistory({ block: at.number, rows }, indexed);
  } catch (error) {
    if (block === undefined || !indexed) throw error;
    return fromHistoryAlone(indexed, account);
  }
}
