import type { Address } from 'viem';
import { marketAbi } from '@/lib/book/abi';
import { indexedMarketId } from '@/lib/book/indexed';
import { readOrderBook } from '@/lib/book/read-book';
import type { OpenOrder } from '@/lib/book/types';
import { sameHex } from '@/lib/hex';
import type { BookMarket, Token } from '@/lib/networks/types';
import type { BlockRef } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import { toReadError } from '@/lib/sources/viem-client';
import { distinct, marketOf } from './pairs';

export type AccountOrder = OpenOrder & { market: BookMarket };

/** The contract cannot list an account's orders, so the node must be told where to look. */
export interface SearchScope {
  /** Unlisted tokens. Each is paired with every listed one, as the listed ones are with each other. */
  tokens?: Token[];
  /** Further markets. */
  markets?: BookMarket[];
}

async function findBusyMarkets(sources: Sources, scope: SearchScope, at: BlockRef): Promise<BookMarket[]> {
  const { network, client } = sources;
  const pairs = [...network.tokens, ...(scope.tokens ?? [])].flatMap((token) =>
    network.tokens
      .filter(({ address }) => !sameHex(address, token.address))
      .map((listed) => marketOf(network, token, listed)),
  );
  const markets = distinct([...pairs, ...(scope.markets ?? [])], indexedMarketId);
  const contracts = markets.flatMap(({ address, base, quote }) =>
    (
      [
        [base.address, quote.address],
        [quote.address, base.address],
      ] as const
    ).map((args) => ({ address, abi: marketAbi, functionName: 'getOfferCount', args }) as const),
  );
  const counts = await client
    .multicall({ contracts, blockHash: at.hash, allowFailure: false, batchSize: 0 })
    .catch((error: unknown) => Promise.reject(toReadError(error, 'The order books')));
  return markets.filter((_, index) => counts[2 * index] || counts[2 * index + 1]);
}

export async function readOwnOffers(
  { client }: Sources,
  account: Address,
  market: BookMarket,
  at: BlockRef,
): Promise<AccountOrder[]> {
  const { bids, asks } = await readOrderBook(client, market, at);
  return [...bids, ...asks].filter((offer) => sameHex(offer.owner, account)).map((offer) => ({ ...offer, market }));
}

/** An account's offers on the books themselves, newest first. */
export async function readRestingOrders(
  sources: Sources,
  account: Address,
  scope: SearchScope,
  at: BlockRef,
): Promise<AccountOrder[]> {
  if (!sources.network.book) return [];
  const markets = await findBusyMarkets(sources, scope, at);
  const orders = await mapFew(markets, (market) => readOwnOffers(sources, account, market, at));
  return orders.flat().sort((a, b) => Number(b.id - a.id));
}
