import type { Address } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { quoted } from '@/lib/text';
import type { BookMarket, Config, Market, Network, PoolMarket, Token } from './types';

export function findNetwork(config: Config, id: string): Network {
  const network = Object.values(config.networks).find((candidate) => candidate.id === id);
  if (network) return network;
  const known = Object.keys(config.networks).join(', ');
  throw new TidemarkError('CHAIN_NOT_SUPPORTED', `There is no network ${quoted(id)} here. Choose one of: ${known}.`);
}

/** A listed token by symbol or address, in any letter case. "ETH" means WETH. */
export function findListedToken(network: Network, name: string): Token | undefined {
  const wanted = (name.toLowerCase() === 'eth' ? network.weth : name).toLowerCase();
  return network.tokens.find(({ symbol, address }) => [symbol.toLowerCase(), address.toLowerCase()].includes(wanted));
}

export function listedToken(network: Network, name: string): Token {
  const token = findListedToken(network, name);
  if (token) return token;
  throw new TidemarkError('TOKEN_NOT_FOUND', `${quoted(name)} is not a listed token on ${network.name}.`);
}

export function bookMarket(network: Network, base: Token, quote: Token): BookMarket {
  if (!network.book) throw new TidemarkError('MARKET_NOT_FOUND', `${network.name} has pools but no order book.`);
  if (sameHex(base.address, quote.address)) {
    throw new TidemarkError('MARKET_NOT_FOUND', 'A market needs two different tokens.');
  }
  const id = [base, quote].map((token) => (token.unlisted ? token.address.toLowerCase() : token.symbol)).join('-');
  return { kind: 'book', network, id, address: network.book, base, quote };
}

export function poolMarket(
  network: Network,
  pool: { address: Address; fee: number; base: Token; quote: Token },
): PoolMarket {
  const baseIsToken0 = BigInt(pool.base.address) < BigInt(pool.quote.address);
  return { kind: 'pool', version: 3, network, id: pool.address.toLowerCase(), ...pool, baseIsToken0 };
}

export function listedBookMarkets(network: Network): BookMarket[] {
  return network.bookMarkets.map(({ base, quote }) =>
    bookMarket(network, listedToken(network, base), listedToken(network, quote)),
  );
}

export function listedPools(network: Network): PoolMarket[] {
  return network.pools.map(({ address, fee, base, quote }) =>
    poolMarket(network, { address, fee, base: listedToken(network, base), quote: listedToken(network, quote) }),
  );
}

export function listedMarkets(network: Network): Market[] {
  const [books, pools] = [listedBookMarkets(network), listedPools(network)];
  return network.demo?.mode === 'replay' ? [...pools, ...books] : [...books, ...pools];
}

/** A listed market by its id, in any letter case. */
export function findListedMarket(network: Network, id: string): Market | undefined {
  const wanted = id.toLowerCase().replace(/^eth-/, 'weth-');
  return listedMarkets(network).find((market) => market.id.toLowerCase() === wanted);
}

/** The first listed pool that trades the same two tokens, turned to have the same base and quote. */
export function companionPool({ network, base, quote }: Market): PoolMarket | undefined {
  const pool = listedPools(network).find((candidate) =>
    [base, quote].every(({ address }) =>
      [candidate.base, candidate.quote].some((token) => sameHex(token.address, address)),
    ),
  );
  return pool && poolMarket(network, { address: pool.address, fee: pool.fee, base, quote });
}

export function marketPath({ kind, network, id }: Market): string {
  return `/${kind === 'book' ? 'trade' : 'pool'}/${network.id}/${id}`;
}

export function defaultMarketPath(network: Network): string {
  const [market] = listedMarkets(network);
  if (market) return marketPath(market);
  throw new TidemarkError('MARKET_NOT_FOUND', `${network.name} lists no market.`);
}
