import { isAddress, isAddressEqual, parseAbi, type Address } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { bookMarket, findListedMarket, findListedToken, listedToken, poolMarket } from '@/lib/networks/markets';
import type { Market, Network, PoolMarket, Token } from '@/lib/networks/types';
import { readToken } from '@/lib/sources/read-token';
import { findOutage, toReadError, type NodeClient } from '@/lib/sources/viem-client';

const abi = parseAbi([
  'function token0() view returns (address)',
  'function token1() view returns (address)',
  'function fee() view returns (uint24)',
  'function getPool(address, address, uint24) view returns (address)',
]);

/** A listed token by symbol, or any token by address. A symbol never finds an unlisted token. */
export async function resolveToken(client: NodeClient, network: Network, name: string): Promise<Token> {
  if (!isAddress(name, { strict: false })) return listedToken(network, name);
  return findListedToken(network, name) ?? readToken(client, network, name);
}

/** Prices read best in dollars, then in ether, then in any listed token. */
export function quoteRank(network: Network, token: Token): number {
  if (token.unlisted) return 0;
  return token.symbol.includes('USD') ? 3 : isAddressEqual(token.address, network.weth) ? 2 : 1;
}

async function readPool(client: NodeClient, network: Network, address: Address): Promise<PoolMarket> {
  const notFound = new TidemarkError('POOL_NOT_FOUND', `${address} is not a Uniswap V3 pool on ${network.name}.`);
  const refuse = (error: unknown): never => {
    throw findOutage(error) ? toReadError(error, 'the pool') : notFound;
  };
  const [token0, token1, fee] = await Promise.all([
    client.readContract({ address, abi, functionName: 'token0' }),
    client.readContract({ address, abi, functionName: 'token1' }),
    client.readContract({ address, abi, functionName: 'fee' }),
  ]).catch(refuse);
  // Any contract can answer like a pool. Only the factory can say that it is one.
  const genuine = await client
    .readContract({ address: network.uniswapV3.factory, abi, functionName: 'getPool', args: [token0, token1, fee] })
    .catch(refuse);
  if (!isAddressEqual(genuine, address)) throw notFound;
  const [first, second] = await Promise.all([
    resolveToken(client, network, token0),
    resolveToken(client, network, token1),
  ]);
  const [base, quote] = quoteRank(network, first) > quoteRank(network, second) ? [second, first] : [first, second];
  return poolMarket(network, { address, fee, base, quote });
}

/** `name` is `BASE-QUOTE` for a book, each a listed symbol or an address, or else a pool's address. */
export async function resolveMarket(client: NodeClient, network: Network, name: string): Promise<Market> {
  const listed = findListedMarket(network, name);
  if (listed) return listed;
  if (isAddress(name, { strict: false })) return readPool(client, network, name);
  const [base, quote, ...rest] = name.split('-');
  if (!base || !quote || rest.length > 0) {
    throw new TidemarkError('MARKET_NOT_FOUND', `"${name}" is not a market. Write BASE-QUOTE, or a pool's address.`);
  }
  return bookMarket(
    network,
    ...(await Promise.all([resolveToken(client, network, base), resolveToken(client, network, quote)])),
  );
}
