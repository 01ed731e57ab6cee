import { DYNAMIC_FEE } from '@/lib/pools/pool';
import { ETHER } from '@/lib/transactions/balances';
import type { DemoTokens } from '../deploy/tokens';
import { UNISWAP } from '../deploy/uniswap';
import { POOL_FEE } from '../deploy/uniswap-v3';
import { CHARACTERS } from '../simulation/markets';
import type { Move } from '../simulation/moves';
import { liquidityFor, newToken, openPool, planPool, provide, type PoolPlan, type PoolTerms } from './moves';

/** In USDC. */
export type FairPrices = Record<'WETH' | 'WBTC' | 'KRILL', number>;

export const STARTING_PRICES: FairPrices = {
  WETH: CHARACTERS.WETH.price,
  WBTC: CHARACTERS.WBTC.price,
  KRILL: CHARACTERS.KRILL.price,
};

export interface DemoPool extends PoolPlan {
  /** What it opens with on each side, over the whole range of prices. */
  dollars: number;
  /** It opens too late to have a health score. */
  young?: boolean;
}

/** Every pool that is traded, besides the first. */
export function demoPools({ WETH, USDC, WBTC, KRILL }: DemoTokens): DemoPool[] {
  const pool = (terms: PoolTerms, dollars: number): DemoPool => ({ ...planPool(terms), dollars });
  return [
    pool({ version: 3, base: WETH, quote: USDC }, 12e6),
    pool({ version: 2, base: WETH, quote: USDC }, 6e6),
    pool({ version: 4, base: ETHER, quote: USDC, fee: 500 }, 18e6),
    pool({ version: 4, base: ETHER, quote: USDC, fee: DYNAMIC_FEE, hooks: UNISWAP.feeHook }, 2e6),
    pool({ version: 3, base: WBTC, quote: WETH }, 9e6),
    pool({ version: 2, base: KRILL, quote: WETH }, 150e3),
    { ...pool({ version: 4, base: WBTC, quote: USDC }, 1.2e6), young: true },
  ];
}

function inDollars(symbol: string, prices: FairPrices): number {
  return { ...prices, ETH: prices.WETH }[symbol] ?? 1;
}

export const fairPrice = ({ base, quote }: PoolPlan, prices: FairPrices): number =>
  inDollars(base.symbol, prices) / inDollars(quote.symbol, prices);

const depthOf = (pool: DemoPool, prices: FairPrices): number => pool.dollars / inDollars(pool.quote.symbol, prices);

export const openAtFairPrice = (pool: DemoPool, prices: FairPrices): Move =>
  openPool(pool, fairPrice(pool, prices), depthOf(pool, prices));

/** As shares of the price. */
const RANGES = [
  [0.92, 1.065],
  [0.955, 1.045],
  [0.972, 1.03],
  [0.988, 1.014],
] as const;

/** Heaps liquidity around the price. Each range adds `share` of what the pool opened with. */
export function concentrate(pool: DemoPool, prices: FairPrices, share = 0.35): Move[] {
  if (pool.version === 2) return [];
  const price = fairPrice(pool, prices);
  const liquidity = liquidityFor(pool, price, share * depthOf(pool, prices));
  return RANGES.map(([low, high]) => provide(pool, [low * price, high * price], liquidity));
}

export function concentrateFirstPool({ WETH, USDC }: DemoTokens, prices: FairPrices): Move[] {
  return concentrate(
    { ...planPool({ version: 3, base: WETH, quote: USDC, fee: POOL_FEE }), dollars: 50e6 },
    prices,
    0.15,
  );
}

/** 250 USDC, and a worthless token that at the pool's own price comes to about a trillion. */
export function junkPool({ USDC }: DemoTokens): Move[] {
  const { token, create } = newToken('Moon Money', 'MOON');
  const pool = planPool({ version: 3, base: token, quote: USDC, fee: 10_000 });
  return [create, openPool(pool, 1000, 250), provide(pool, [1100, 4000], liquidityFor(pool, 1000, 2.2e12))];
}

const CREATURES = ['Otter', 'Kelp', 'Coral', 'Squid', 'Manta', 'Prawn', 'Conch', 'Eel', 'Orca', 'Whelk', 'Ray', 'Cod'];

/** Each takes storage, which makes every later block dearer to mine. */
export const MOST_LAUNCHES = 3 * CREATURES.length;

/** The `count`th new token, with a pool of each version in turn. */
export function launch({ WETH, USDC }: DemoTokens, count: number, prices: FairPrices): Move[] {
  const round = Math.floor(count / CREATURES.length);
  const name = `${CREATURES[count % CREATURES.length]}${round > 0 ? round + 1 : ''}`;
  const { token, create } = newToken(name, name.toUpperCase());
  const version = count % 3 === 0 ? 2 : count % 3 === 1 ? 3 : 4;
  const quote = { 2: WETH, 3: USDC, 4: ETHER }[version];
  const pool = planPool({ version, base: token, quote, fee: version === 2 ? 3000 : 10_000 });
  const dollar = 1 / inDollars(quote.symbol, prices);
  return [create, openPool(pool, 0.004 * (1 + count) * dollar, (3000 + ((count * 17_000) % 40_000)) * dollar)];
}
