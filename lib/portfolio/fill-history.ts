import type { Address, Hash } from 'viem';
import { FillHistoryDocument, type FillHistoryQuery } from '@/graphql/generated/documents';
import type { Side } from '@/lib/analytics/types';
import { partsOf, type TimedFill } from '@/lib/book/fills';
import { baseIsToken0, indexedMarketId, parseFill } from '@/lib/book/indexed';
import type { BookMarket, Token } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { lower } from './indexed';
import { readPage, type Page, type PageRequest } from './paging';
import { withMarkets } from './pairs';

export const ROLES = ['maker', 'taker'] as const;
export type Role = (typeof ROLES)[number];

export interface PastFill extends TimedFill {
  market: BookMarket;
  transaction: Hash;
  /** What the taker paid with, and so the token of both figures below. */
  feeToken: Token;
  /** As taker: the protocol's fee and the maker's rebate together. */
  feePaid: bigint;
  rebateEarned: bigint;
}

export interface FillFilter {
  market?: BookMarket;
  side?: Side;
  role?: Role;
}

function toFills(row: FillHistoryQuery['fills'][number], market: BookMarket, account: Address): PastFill[] {
  const fill = { ...parseFill(row, baseIsToken0(market)), offerId: BigInt(row.offerNumber), closed: row.closedOffer };
  return partsOf(account, fill, row).map((part) => ({
    ...part,
    market,
    transaction: row.transaction,
    feeToken: fill.side === 'buy' ? market.quote : market.base,
    feePaid: part.role === 'taker' ? BigInt(row.fee) + BigInt(row.rebate) : 0n,
    rebateEarned: part.role === 'maker' ? BigInt(row.rebate) : 0n,
  }));
}

/** An account's fills, newest first. A trade with oneself gives a row for each role, and counts once toward `limit`. */
export function readFillHistory(
  sources: Sources,
  account: Address,
  { market, side, role, ...request }: FillFilter & PageRequest = {},
): Promise<Page<PastFill>> {
  const party = role ? { [role]: lower(account) } : { accounts_contains: [lower(account)] };
  const wanted = (fill: PastFill): boolean => (!side || fill.side === side) && (!role || fill.role === role);
  return readPage(sources, request, {
    sifted: side !== undefined,
    async read(ask, before, first) {
      const where = { ...party, sequence_lt: before, ...(market && { market: indexedMarketId(market) }) };
      const { data, block } = await ask(FillHistoryDocument, { where, first });
      const fills = await withMarkets(sources, data.fills, (row) => [row.market.token0, row.market.token1], market);
      const entries = fills.map(([row, rowMarket]) => ({
        key: row.sequence,
        rows: toFills(row, rowMarket, account).filter(wanted),
      }));
      return { data: entries, block };
    },
  });
}
