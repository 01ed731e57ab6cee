import { isAddress } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { findListedToken } from '@/lib/networks/markets';
import type { Network, Pool, Token } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { confirmPools, readPairPools, uniquePools } from './identify';
import { findIndexedPools, Indexes, type PoolFilter } from './indexed';
import { allPairs, sameToken } from './pool';
import { isPoolName, resolvePool } from './resolve-pool';
import { rankPools, type PoolList } from './summary';
import { findToken, formsOf } from './tokens';

export const DEFAULT_LIMIT = 50;
export const MOST_POOLS = 200;

export interface PoolQuery {
  /** A listed symbol or any address. With neither token, the pools of every listed one. */
  token?: string;
  other?: string;
  limit?: number;
}

export interface FoundPools extends PoolList {
  /** The tokens that were meant. */
  tokens: Token[];
}

/** Where to look: pairs to ask the factories about, and filters for the subgraphs. */
interface Places {
  pairs: [Token, Token][];
  filters: [PoolFilter, PoolFilter];
}

export function requireLimit(limit: number): void {
  if (Number.isInteger(limit) && limit >= 1 && limit <= MOST_POOLS) return;
  throw new TidemarkError('INVALID_INPUT', `The limit must be a whole number from 1 to ${MOST_POOLS}.`);
}

const withListed = (network: Network, tokens: Token[]): [Token, Token][] =>
  tokens.flatMap((token) => network.tokens.map((listed): [Token, Token] => [token, listed]));

function placesOf(network: Network, [token, other]: Token[]): Places {
  const addresses = (...tokens: Token[]): string[] =>
    tokens.flatMap((each) => formsOf(network, each)).map(({ address }) => address.toLowerCase());
  if (token && other) {
    const [a, b] = [addresses(token), addresses(other)];
    return {
      pairs: [[token, other]],
      filters: [
        { token0_in: a, token1_in: b },
        { token0_in: b, token1_in: a },
      ],
    };
  }
  const wanted = token ? addresses(token) : addresses(...network.tokens);
  const pairs = token ? withListed(network, [token]) : allPairs(network.tokens);
  return { pairs, filters: [{ token0_in: wanted }, { token1_in: wanted }] };
}

async function gather(sources: Sources, indexes: Indexes, { pairs, filters }: Places, block: number): Promise<Pool[]> {
  const found = await Promise.all([
    findIndexedPools(indexes, ...filters).then((sightings) => confirmPools(sources, sightings, block)),
    ...pairs.map(([a, b]) => readPairPools(sources, a, b, block)),
  ]);
  return uniquePools(found.flat());
}

/** The pools of a pair or of one token, in all three versions, by value locked. */
export async function findPools(sources: Sources, query: PoolQuery = {}): Promise<FoundPools> {
  const { limit = DEFAULT_LIMIT } = query;
  requireLimit(limit);
  const head = await sources.headers.read('latest');
  const names = [query.token, query.other].filter((name) => name !== undefined);
  const tokens = await Promise.all(names.map((name) => findToken(sources, name, head.number)));
  if (tokens[0] && tokens[1] && sameToken(tokens[0], tokens[1])) {
    throw new TidemarkError('INVALID_INPUT', 'A pair needs two different tokens.');
  }
  const indexes = new Indexes(sources, head.number);
  const pools = await gather(sources, indexes, placesOf(sources.network, tokens), head.number);
  return { ...(await rankPools(sources, indexes, pools, head, limit)), tokens };
}

/**
 * Takes a pool's address or id, a token's address, the start of a symbol, or two tokens as in `WETH/USDC`.
 * A symbol finds unlisted tokens too, unless it is exactly a listed one's.
 */
export async function searchPools(sources: Sources, text: string, limit = DEFAULT_LIMIT): Promise<FoundPools> {
  const { network } = sources;
  const [token, other, ...rest] = text.split(/[\s/-]+/).filter(Boolean);
  if (rest.length > 0) throw new TidemarkError('INVALID_INPUT', 'Search for one token or two, as in WETH/USDC.');
  if (!token || other || findListedToken(network, token)) return findPools(sources, { token, other, limit });

  requireLimit(limit);
  const head = await sources.headers.read('latest');
  const indexes = new Indexes(sources, head.number);
  if (isPoolName(token)) {
    const pool = await resolvePool(sources, token, head.number).catch((error: unknown) => {
      const mayBeToken = error instanceof TidemarkError && error.code === 'POOL_NOT_FOUND';
      if (!mayBeToken || !isAddress(token, { strict: false })) throw error;
    });
    if (!pool) return findPools(sources, { token, limit });
    return { ...(await rankPools(sources, indexes, [pool], head)), tokens: [] };
  }

  const matches = ({ symbol }: Token): boolean => symbol.toLowerCase().startsWith(token.toLowerCase());
  const bySymbol = { symbol_starts_with_nocase: token };
  const pairs = withListed(network, network.tokens.filter(matches));
  const pools = await gather(
    sources,
    indexes,
    { pairs, filters: [{ token0_: bySymbol }, { token1_: bySymbol }] },
    head.number,
  );
  // A subgraph reads % and _ as wildcards, and the chain has the last word on a symbol.
  const matching = pools.filter(({ token0, token1 }) =>
    [token0, token1].flatMap((each) => formsOf(network, each)).some(matches),
  );
  const list = await rankPools(sources, indexes, matching, head, limit);
  const met = list.pools.flatMap(({ base, quote }) => [base, quote]).filter(matches);
  return { ...list, tokens: [...new Map(met.map((each) => [each.address, each])).values()] };
}
