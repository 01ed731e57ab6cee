import type { Hex } from 'viem';
import { amountToNumber, priceToNumber, type Price } from '@/lib/amounts/price';
import { sameHex } from '@/lib/hex';
import { findListedToken, listedToken } from '@/lib/networks/markets';
import type { Network, Pool, Token } from '@/lib/networks/types';
import { readBands } from './bands';
import type { Node } from './batch';
import { DEPTH_TICKS, DOWN, moveBy, UP } from './depth';
import { readPairPools } from './identify';
import { sameToken } from './pool';
import { readPoolState } from './state';
import { priceAtSqrtPrice } from './ticks';
import { asErc20, sideOf } from './tokens';

/** How one token comes by a price in another. */
export interface PriceRoute {
  price: Price;
  /** In whole quote tokens: the least that trades, either way, before some pool of the route moves by 2%. */
  depth: number;
  /** Each pool gives the price of its token `side`. A token needs none to be priced in itself. */
  legs: { pool: Pool; side: 0 | 1 }[];
}

export type DollarPrices = (token: Token) => number | undefined;

/** One USDC is taken to be one dollar. */
export const dollarOf = (network: Network): Token => listedToken(network, 'USDC');

const deepest = (routes: (PriceRoute | undefined)[]): PriceRoute | undefined =>
  routes.reduce((best, route) => ((route?.depth ?? 0) > (best?.depth ?? 0) ? route : best), undefined);

/** The thinner side counts, because at a false price one side of a pool can be filled at no risk. */
async function measure(
  node: Node,
  pool: Pool,
  base: Token,
  quote: Token,
  block: number,
): Promise<PriceRoute | undefined> {
  const state = await readPoolState(node, pool, block);
  if (state.liquidity === 0n) return undefined;
  const side = sideOf(node.network, pool, base);
  const bands = await readBands(node, pool, state, DEPTH_TICKS, block);
  const price = priceAtSqrtPrice({ base, quote, baseIsToken0: side === 0 }, state.sqrtPriceX96);
  const offered = amountToNumber(moveBy(state, bands, side, UP).received, base.decimals) * priceToNumber(price);
  const bid = amountToNumber(moveBy(state, bands, side, DOWN).received, quote.decimals);
  return { price, depth: Math.min(offered, bid), legs: [{ pool, side }] };
}

function join(first?: PriceRoute, second?: PriceRoute): PriceRoute | undefined {
  if (!first || !second) return undefined;
  const numerator = first.price.numerator * second.price.numerator;
  return {
    price: { numerator, denominator: first.price.denominator * second.price.denominator },
    depth: Math.min(first.depth * priceToNumber(second.price), second.depth),
    legs: [...first.legs, ...second.legs],
  };
}

/** Finds the deepest route: one pool, or two that meet in ether or USDC. It never uses the pool `without`. */
export function routeFinder(
  node: Node,
  block: number,
  without?: Hex,
): (base: Token, quote: Token) => Promise<PriceRoute | undefined> {
  const { network } = node;
  const bridges = [network.weth, 'USDC'].flatMap((name) => findListedToken(network, name) ?? []);
  const known = new Map<string, Promise<PriceRoute | undefined>>();

  function direct(base: Token, quote: Token): Promise<PriceRoute | undefined> {
    const key = (base.address + quote.address).toLowerCase();
    const route =
      known.get(key) ??
      readPairPools(node, base, quote, block)
        .then((pools) => pools.filter(({ id }) => !sameHex(id, without)))
        .then((pools) => Promise.all(pools.map((pool) => measure(node, pool, base, quote, block))))
        .then(deepest);
    known.set(key, route);
    return route;
  }

  return async (one, other) => {
    const [base, quote] = [asErc20(network, one), asErc20(network, other)];
    if (sameToken(base, quote)) return { price: { numerator: 1n, denominator: 1n }, depth: Infinity, legs: [] };
    const bridged = bridges
      .filter((bridge) => !sameToken(bridge, base) && !sameToken(bridge, quote))
      .map(async (bridge) => join(...(await Promise.all([direct(base, bridge), direct(bridge, quote)]))));
    return deepest(await Promise.all([direct(base, quote), ...bridged]));
  };
}

/** Dollars for one whole token, from the chain alone. Unknown for a token that no pool with liquidity prices. */
export async function readDollarPrices(node: Node, tokens: readonly Token[], block: number): Promise<DollarPrices> {
  const findRoute = routeFinder(node, block);
  const prices = new Map<string, number>();
  await Promise.all(
    tokens.map(async (token) => {
      const route = await findRoute(token, dollarOf(node.network));
      if (route) prices.set(token.address.toLowerCase(), priceToNumber(route.price));
    }),
  );
  return (token) => prices.get(token.address.toLowerCase());
}
