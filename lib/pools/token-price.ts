import { priceToNumber } from '@/lib/amounts/price';
import { TidemarkError } from '@/lib/errors';
import type { Token } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { DAY } from '@/lib/time';
import { dollarOf, routeFinder, type PriceRoute } from './dollars';
import { readWeek, volumeSince } from './hours';
import { Indexes, type Sourced } from './indexed';
import { priceADayAgo } from './summary';
import { findToken } from './tokens';

export interface TokenPrice extends PriceRoute, Sourced {
  token: Token;
  quote: Token;
  /** Over 24 hours, as a fraction. Absent without a subgraph, or if a pool of the route is younger. */
  change?: number;
  /** Of the route's first pool over 24 hours, in whole quote tokens: at today's price, if the pool has none. */
  volume?: number;
}

/** From the deepest pool, or the deepest two that meet in ether or USDC. Without `quote`, in dollars. */
export async function getTokenPrice(sources: Sources, query: { token: string; quote?: string }): Promise<TokenPrice> {
  const { network } = sources;
  const { number: block, time } = await sources.headers.read('latest');
  const [token, quote] = await Promise.all([
    findToken(sources, query.token, block),
    query.quote === undefined ? dollarOf(network) : findToken(sources, query.quote, block),
  ]);
  const route = await routeFinder(sources, block)(token, quote);
  if (!route) {
    const message = `No pool with liquidity gives ${token.symbol} a price in ${quote.symbol} on ${network.name}.`;
    throw new TidemarkError('POOL_NOT_FOUND', message);
  }

  const indexes = new Indexes(sources, block);
  const legs = await Promise.all(
    route.legs.map(async (leg) => ({ ...leg, hours: await readWeek(indexes, leg.pool, time) })),
  );
  const before = legs.reduce<number | undefined>((product, { hours, side }) => {
    const price = hours && priceADayAgo(hours, side, time);
    return product && price && product * price;
  }, 1);
  const price = priceToNumber(route.price);
  const [first] = legs;
  const traded = first?.hours && volumeSince(first.hours, time - DAY);
  const volume = traded && (legs.length === 1 ? traded[first.side === 0 ? 1 : 0] : traded[first.side] * price);
  return { token, quote, ...route, change: before && price / before - 1, volume, ...indexes.sourced };
}
