import { encodeDeployData, getCreate2Address, parseAbi, zeroAddress, zeroHash, type Address } from 'viem';
import type { Pool, PoolVersion, Token } from '@/lib/networks/types';
import { poolKeyOf, sameToken, sortTokens, TIERS } from '@/lib/pools/pool';
import { artifact } from '../contracts/artifacts';
import { UNISWAP } from '../deploy/uniswap';
import { encoder, type Move } from '../simulation/moves';

/** A pool that may not exist yet. Its prices are in `quote` per `base`. */
export interface PoolPlan extends Omit<Pool, 'id'> {
  base: Token;
  quote: Token;
}

export interface PoolTerms {
  version: PoolVersion;
  base: Token;
  quote: Token;
  /** 0.3% if absent. */
  fee?: number;
  /** That of the fee's tier if absent. */
  tickSpacing?: number;
  hooks?: Address;
}

const [createTokenFn, openFn, provideFn, swapFn, swapToFn] = parseAbi([
  'struct Key { address currency0; address currency1; uint24 fee; int24 tickSpacing; address hooks; }',
  'function createToken(string name, string symbol)',
  'function open(uint8 version, Key key, uint160 sqrtPriceX96, uint128 liquidity)',
  'function provide(uint8 version, Key key, int24 lower, int24 upper, uint128 liquidity)',
  'function swap(uint8 version, Key key, bool zeroForOne, uint256 amount)',
  'function swapTo(uint8 version, Key key, uint160 sqrtPriceX96)',
]);

function onPool(fn: Parameters<typeof encoder>[0]): (pool: PoolPlan, ...args: unknown[]) => Move {
  const encode = encoder(fn);
  return (pool, ...args) => ({ target: UNISWAP.poolTrader, callData: encode(pool.version, poolKeyOf(pool), ...args) });
}
const call = { open: onPool(openFn), provide: onPool(provideFn), swap: onPool(swapFn), swapTo: onPool(swapToFn) };

export function planPool({ version, base, quote, fee = 3000, tickSpacing, hooks = zeroAddress }: PoolTerms): PoolPlan {
  const [token0, token1] = sortTokens(base, quote);
  const spacing = version === 2 ? 0 : (tickSpacing ?? TIERS.find((tier) => tier.fee === fee)?.tickSpacing ?? 60);
  return { version, base, quote, token0, token1, fee, tickSpacing: spacing, hooks };
}

/** Base units of the quote token for one base unit of the other. */
const unitPrice = ({ base, quote }: PoolPlan, price: number): number => price * 10 ** (quote.decimals - base.decimals);

const ratioAt = (pool: PoolPlan, price: number): number =>
  unitPrice(pool, price) ** (sameToken(pool.base, pool.token0) ? 1 : -1);

const sqrtPriceOf = (pool: PoolPlan, price: number): bigint =>
  BigInt(Math.round(Math.sqrt(ratioAt(pool, price)) * 2 ** 96));

/** The liquidity that, over the whole range of prices, holds `depth` whole quote tokens at `price`. */
export function liquidityFor(pool: PoolPlan, price: number, depth: number): bigint {
  return BigInt(Math.round((depth * 10 ** pool.quote.decimals) / Math.sqrt(unitPrice(pool, price))));
}

/** Opens the pool with `depth` quote tokens, and as much in value of the base, over the whole range. */
export function openPool(pool: PoolPlan, price: number, depth: number): Move {
  return call.open(pool, sqrtPriceOf(pool, price), liquidityFor(pool, price, depth));
}

/** Between the usable ticks nearest to two prices. */
export function provide(pool: PoolPlan, prices: readonly [number, number], liquidity: bigint): Move {
  const ticks = prices.map((price) => Math.log(ratioAt(pool, price)) / Math.log(1.0001) / pool.tickSpacing);
  const lower = Math.round(Math.min(...ticks));
  const upper = Math.max(lower + 1, Math.round(Math.max(...ticks)));
  return call.provide(pool, lower * pool.tickSpacing, upper * pool.tickSpacing, liquidity);
}

export function swapIn(pool: PoolPlan, paid: Token, amount: bigint): Move {
  return call.swap(pool, sameToken(paid, pool.token0), amount);
}

export const movePrice = (pool: PoolPlan, price: number): Move => call.swapTo(pool, sqrtPriceOf(pool, price));

/** An unlisted token, and the move that creates it. */
export function newToken(name: string, symbol: string): { token: Token; create: Move } {
  const bytecode = encodeDeployData({ ...artifact('DemoToken'), args: [name, symbol, 18] });
  const address = getCreate2Address({ from: UNISWAP.poolTrader, salt: zeroHash, bytecode });
  return {
    token: { name, symbol, address, decimals: 18, unlisted: true },
    create: { target: UNISWAP.poolTrader, callData: encoder(createTokenFn)(name, symbol) },
  };
}
