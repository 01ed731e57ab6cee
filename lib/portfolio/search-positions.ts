import { getAddress, type Address } from 'viem';
import { PositionSearchDocument } from '@/graphql/generated/documents';
import type { Position_Filter } from '@/graphql/generated/schema';
import { indexedMarketId } from '@/lib/book/indexed';
import type { BookMarket } from '@/lib/networks/types';
import type { AsOf, List } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { lower, readIndexed } from './indexed';
import { toPosition, type Position } from './positions';

export const POSITION_SIDES = ['open', 'long', 'short', 'flat', 'any'] as const;
export const POSITION_ORDERS = ['size', 'realisedProfit', 'quoteVolume', 'fillCount'] as const;

export interface PositionSearch extends AsOf {
  side: (typeof POSITION_SIDES)[number];
  /** Of the base token, long or short. */
  minSize?: bigint;
  maxSize?: bigint;
  accounts?: Address[];
  orderBy: (typeof POSITION_ORDERS)[number];
  direction: 'asc' | 'desc';
  /** Below the subgraph's page size, since one more is read to know whether there are more. */
  limit: number;
}

const SIDE_FILTERS: Record<PositionSearch['side'], Position_Filter> = {
  open: { size_gt: '0' },
  long: { netBase_gt: '0' },
  short: { netBase_lt: '0' },
  flat: { size: '0' },
  any: {},
};

/** Every account's position in one market, filtered and sorted by the subgraph. */
export async function searchPositions(
  sources: Sources,
  market: BookMarket,
  { side, minSize, maxSize, accounts, orderBy, direction, limit, block }: PositionSearch,
): Promise<List<Position & { account: Address }> & { more: boolean }> {
  const id = indexedMarketId(market);
  const where = {
    market: id,
    baseToken: lower(market.base.address),
    ...SIDE_FILTERS[side],
    ...(minSize !== undefined && { size_gte: String(minSize) }),
    ...(maxSize !== undefined && { size_lte: String(maxSize) }),
    ...(accounts && { account_in: accounts.map(lower) }),
  };
  const variables = { where, market: id, orderBy, direction, first: limit + 1 };
  const { data, block: at } = await readIndexed(sources, block, (ask) => ask(PositionSearchDocument, variables));
  const rows = data.positions
    .slice(0, limit)
    .map((row) => ({ account: getAddress(row.account.id), ...toPosition(market, row, data.fills[0]) }));
  return { block: at.number, rows, more: data.positions.length > limit };
}
