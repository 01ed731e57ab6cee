import type { Address, Hash } from 'viem';
import { OrderHistoryDocument, type OrderHistoryQuery } from '@/graphql/generated/documents';
import type { Offer_Filter } from '@/graphql/generated/schema';
import type { Price } from '@/lib/amounts/price';
import { smaller } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { marketAbi } from '@/lib/book/abi';
import { toAmounts } from '@/lib/book/events';
import { indexedMarketId } from '@/lib/book/indexed';
import { limitOf } from '@/lib/book/limit-order';
import { sameHex } from '@/lib/hex';
import type { BookMarket } from '@/lib/networks/types';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { toReadError } from '@/lib/sources/viem-client';
import { lower } from './indexed';
import { readPage, type Page, type PageRequest } from './paging';
import { withMarkets } from './pairs';

export const ORDER_STATUSES = ['open', 'filled', 'cancelled'] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

/** The part of an order that rested on the book. What matched at once is among the fills alone. */
export interface PastOrder {
  id: bigint;
  market: BookMarket;
  side: Side;
  price: Price;
  /** In the base token, as it began to rest. */
  amount: bigint;
  filledBase: bigint;
  filledQuote: bigint;
  remaining: { baseAmount: bigint; quoteAmount: bigint };
  /** `closed`: the subgraph has it open, but it has left the book. */
  status: OrderStatus | 'closed';
  placedAt: number;
  closedAt?: number;
  transaction: Hash;
}

export interface OrderFilter {
  market?: BookMarket;
  side?: Side;
  status?: OrderStatus;
  /** Only orders with a lower id than this. */
  below?: bigint;
}

/** An offer whose last crumb was refunded counts as filled, although the contract logs a cancellation. */
const STATUS_FILTERS: Record<OrderStatus, Offer_Filter[]> = {
  open: [{ status: 'OPEN' }],
  filled: [{ status: 'FILLED' }, { dust: true }],
  cancelled: [{ status: 'CANCELLED', dust: false }],
};

function toOrder(row: OrderHistoryQuery['offers'][number], market: BookMarket, owner: Address): PastOrder {
  const side = sameHex(row.payToken, market.base.address) ? 'sell' : 'buy';
  const amounts = (pay: string, buy: string): PastOrder['remaining'] => toAmounts(side, BigInt(pay), BigInt(buy));
  const [placed, filled] = [amounts(row.payAmount, row.buyAmount), amounts(row.filledPayAmount, row.filledBuyAmount)];
  const id = BigInt(row.number);
  return {
    id,
    market,
    side,
    price: limitOf(market, { id, side, owner, ...placed }),
    amount: placed.baseAmount,
    filledBase: filled.baseAmount,
    filledQuote: filled.quoteAmount,
    remaining: amounts(row.remainingPayAmount, row.remainingBuyAmount),
    status: row.status === 'OPEN' ? 'open' : row.status === 'FILLED' || row.dust ? 'filled' : 'cancelled',
    placedAt: Number(row.createdAt),
    closedAt: row.status === 'OPEN' ? undefined : Number(row.updatedAt),
    transaction: row.transaction,
  };
}

/** An account's orders, newest first, as the subgraph alone has them. */
export function readIndexedOrders(
  sources: Sources,
  account: Address,
  { market, side, status, below, ...request }: OrderFilter & PageRequest = {},
): Promise<Page<PastOrder>> {
  return readPage(sources, request, {
    sifted: side !== undefined,
    async read(ask, before, first) {
      const upper = below === undefined ? before : String(smaller(below, BigInt(before)));
      const common = { owner: lower(account), number_lt: upper, ...(market && { market: indexedMarketId(market) }) };
      const choices = (status ? STATUS_FILTERS[status] : []).map((choice) => ({ ...common, ...choice }));
      const where = choices.length > 1 ? { or: choices } : (choices[0] ?? common);
      const { data, block } = await ask(OrderHistoryDocument, { where, first });
      const offers = await withMarkets(sources, data.offers, (row) => [row.payToken, row.buyToken], market);
      const entries = offers.map(([row, rowMarket]) => ({
        key: row.number,
        rows: [toOrder(row, rowMarket, account)].filter((order) => !side || order.side === side),
      }));
      return { data: entries, block };
    },
  });
}

/** The subgraph may lag, and an offer can leave the book with no event. */
async function findGone(sources: Sources, { rows, block }: Page<PastOrder>): Promise<Set<PastOrder>> {
  const open = rows.filter(({ status }) => status === 'open');
  const head = open.length > 0 ? await readBlock(sources) : undefined;
  if (!head || head.number < block) return new Set();
  const contracts = open.map(
    ({ id, market }) => ({ address: market.address, abi: marketAbi, functionName: 'isActive', args: [id] }) as const,
  );
  const active = await sources.client
    .multicall({ contracts, blockHash: head.hash, allowFailure: false, batchSize: 0 })
    .catch((error: unknown) => Promise.reject(toReadError(error, 'The state of the open orders')));
  return new Set(open.filter((_, index) => !active[index]));
}

/** An account's orders, newest first. Unless a past block is asked for, only those still on the book are called open. */
export async function readOrderHistory(
  sources: Sources,
  account: Address,
  request: OrderFilter & PageRequest = {},
): Promise<Page<PastOrder>> {
  const page = await readIndexedOrders(sources, account, request);
  if (request.block !== undefined) return page;
  const gone = await findGone(sources, page);
  const rows = page.rows.map((order): PastOrder => (gone.has(order) ? { ...order, status: 'closed' } : order));
  return { ...page, rows: rows.filter(({ status }) => !request.status || status === request.status) };
}
