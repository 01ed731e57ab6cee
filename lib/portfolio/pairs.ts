import { getAddress, type Address } from 'viem';
import { indexedMarketId } from '@/lib/book/indexed';
import { TidemarkError } from '@/lib/errors';
import { resolveToken } from '@/lib/markets/resolve';
import { quoteRank } from '@/lib/pools/tokens';
import { bookMarket, listedBookMarkets } from '@/lib/networks/markets';
import type { BookMarket, Network, Token } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import { lower } from './indexed';

const knownTokens = new WeakMap<Sources, Map<Address, Token>>();

/** The book accepts any contract as a token, and one that will not describe itself must not sink a whole list. */
function nameless(address: Address, error: unknown): Token {
  if (!(error instanceof TidemarkError) || error.code !== 'TOKEN_NOT_FOUND') throw error;
  const name = 'Decimals unknown: amounts are in base units';
  return { address: getAddress(address), symbol: '???', name, decimals: 0, unlisted: true };
}

/** Reads what is not yet known of these tokens, and returns a way to look each one up. */
export async function describeTokens(sources: Sources, addresses: Address[]): Promise<(address: Address) => Token> {
  const known = knownTokens.get(sources) ?? new Map<Address, Token>();
  knownTokens.set(sources, known);
  const unknown = [...new Set(addresses.map(lower))].filter((address) => !known.has(address));
  await mapFew(unknown, async (address) => {
    const reading = resolveToken(sources.client, sources.network, address);
    known.set(address, await reading.catch((error: unknown) => nameless(address, error)));
  });
  return (address) => {
    const token = known.get(lower(address));
    if (!token) throw new Error(`Token ${address} was not read.`);
    return token;
  };
}

const samePair = (a: BookMarket, b: BookMarket): boolean => indexedMarketId(a) === indexedMarketId(b);

/** The chain does not say which token is the base. This is the listed market, or else the way that reads best. */
export function marketOf(network: Network, one: Token, other: Token): BookMarket {
  const rank = quoteRank(network, one) - quoteRank(network, other);
  const turned = rank === 0 ? BigInt(one.address) > BigInt(other.address) : rank > 0;
  const market = turned ? bookMarket(network, other, one) : bookMarket(network, one, other);
  return listedBookMarkets(network).find((listed) => samePair(listed, market)) ?? market;
}

/** Each row with its market, which is `given` where the rows were asked for by market. */
export async function withMarkets<Row>(
  sources: Sources,
  rows: Row[],
  pairOf: (row: Row) => [Address, Address],
  given?: BookMarket,
): Promise<[Row, BookMarket][]> {
  if (given) return rows.map((row) => [row, given]);
  const tokenAt = await describeTokens(sources, rows.flatMap(pairOf));
  const markets = new Map<string, BookMarket>();
  return rows.map((row) => {
    const [one, other] = pairOf(row);
    const market = markets.get(one + other) ?? marketOf(sources.network, tokenAt(one), tokenAt(other));
    markets.set(one + other, market);
    return [row, market];
  });
}

/** The first of each, in the order given. */
export function distinct<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const firsts = new Map<string, T>();
  for (const item of items) if (!firsts.has(keyOf(item))) firsts.set(keyOf(item), item);
  return [...firsts.values()];
}
