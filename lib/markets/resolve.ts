import { isAddress } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { bookMarket, findListedMarket, findListedToken, listedToken } from '@/lib/networks/markets';
import type { Market, Network, Token } from '@/lib/networks/types';
import { isPoolName, marketOfPool, resolvePool } from '@/lib/pools/resolve-pool';
import { readToken } from '@/lib/sources/read-token';
import type { Sources } from '@/lib/sources/sources';
import type { NodeClient } from '@/lib/sources/viem-client';
import { quoted } from '@/lib/text';

/** A listed token by symbol, or any token by address. A symbol never finds an unlisted token. */
export async function resolveToken(client: NodeClient, network: Network, name: string): Promise<Token> {
  if (!isAddress(name, { strict: false })) return listedToken(network, name);
  return findListedToken(network, name) ?? readToken(client, network, name);
}

/** `name` is `BASE-QUOTE` for a book, each a listed symbol or an address, or else a pool's address or id. */
export async function resolveMarket(sources: Sources, name: string): Promise<Market> {
  const { client, network } = sources;
  const listed = findListedMarket(network, name);
  if (listed) return listed;
  if (isPoolName(name)) return marketOfPool(network, await resolvePool(sources, name));
  const [base, quote, ...rest] = name.split('-');
  if (!base || !quote || rest.length > 0) {
    throw new TidemarkError(
      'MARKET_NOT_FOUND',
      `${quoted(name)} is not a market. Write BASE-QUOTE, or a pool's address.`,
    );
  }
  return bookMarket(
    network,
    ...(await Promise.all([resolveToken(client, network, base), resolveToken(client, network, quote)])),
  );
}
