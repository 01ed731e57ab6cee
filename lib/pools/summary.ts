import { amountToNumber, priceToNumber, type Price } from '@/lib/amounts/price';
import type { Pool } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { DAY } from '@/lib/time';
import type { Node } from './batch';
import { readDollarPrices } from './dollars';
import { readDays, readWeek, stateAt, volumeSince, type Hour } from './hours';
import { Indexes, type Sourced } from './indexed';
import type { Both } from './liquidity';
import { readHoldings, readPoolState, type PoolState } from './state';
import { priceAtSqrtPrice } from './ticks';
import { orient, type Orientation } from './tokens';

/** A pool as the chain has it. Values are in dollars, and absent where they are not known. */
export interface ValuedPool extends Orientation, PoolState {
  pool: Pool;
  /** Quote per base. Absent while the pool has none. */
  price?: Price;
  holdings: Both<bigint | undefined>;
  /** Of its listed tokens alone, so that a token's made-up price counts for nothing. */
  valueLocked?: number;
  /** With an unlisted token counted at the pool's own price. Yields are based on this, which can only lower them. */
  claimedValue?: number;
  /** Of one whole token, for the listed ones. */
  dollarPrices: Both<number | undefined>;
}

/** Over the last 24 hours, in dollars at today's prices. */
export interface DayFigures {
  volume?: number;
  /** What providers earned, at the pool's present fee. */
  fees?: number;
  /** Those fees for a year, over the pool's value: 0.05 is 5%. */
  feeYield?: number;
}

export interface PoolSummary extends ValuedPool {
  /** Absent when its subgraph cannot be used, or has not indexed the pool yet. */
  day?: DayFigures;
}

export interface PoolList extends Sourced {
  pools: PoolSummary[];
}

function valueOf(pool: Pool, state: PoolState, holdings: ValuedPool['holdings'], prices: ValuedPool['dollarPrices']) {
  const [amount0, amount1] = [pool.token0, pool.token1].map(({ decimals }, side) => {
    const amount = holdings[side];
    return amount === undefined ? undefined : amountToNumber(amount, decimals);
  });
  const [price0, price1] = prices;
  const times = (a?: number, b?: number): number | undefined =>
    a === undefined || b === undefined ? undefined : a * b;
  const counted = [times(amount0, price0), times(amount1, price1)].filter((value) => value !== undefined);
  const valueLocked = counted.length > 0 ? counted.reduce((sum, value) => sum + value) : undefined;

  const pair = { base: pool.token0, quote: pool.token1, baseIsToken0: true };
  const ratio = state.sqrtPriceX96 > 0n ? priceToNumber(priceAtSqrtPrice(pair, state.sqrtPriceX96)) : undefined;
  const claimed0 = times(amount0, price0 ?? times(price1, ratio));
  const claimed1 = times(amount1, price1 ?? times(price0, ratio && 1 / ratio));
  return {
    valueLocked,
    claimedValue: claimed0 === undefined || claimed1 === undefined ? undefined : claimed0 + claimed1,
  };
}

/** Each pool's state, holdings and value, from the chain alone. */
export async function valuePools(node: Node, pools: Pool[], block: number): Promise<ValuedPool[]> {
  const listed = pools.flatMap(({ token0, token1 }) => [token0, token1]).filter(({ unlisted }) => !unlisted);
  const [dollarsFor, read] = await Promise.all([
    readDollarPrices(node, listed, block),
    Promise.all(
      pools.map(async (pool) => {
        const state = await readPoolState(node, pool, block);
        return { pool, state, holdings: await readHoldings(node, pool, state, block) };
      }),
    ),
  ]);
  return read.map(({ pool, state, holdings }) => {
    const pair = orient(node.network, pool);
    const price = state.sqrtPriceX96 > 0n ? priceAtSqrtPrice(pair, state.sqrtPriceX96) : undefined;
    const dollarPrices = [dollarsFor(pool.token0), dollarsFor(pool.token1)] as const;
    return { pool, ...pair, ...state, price, holdings, dollarPrices, ...valueOf(pool, state, holdings, dollarPrices) };
  });
}

const hasUnlisted = ({ pool }: ValuedPool): number => Number(Boolean(pool.token0.unlisted || pool.token1.unlisted));

/** Pools with an unlisted token come last: whoever holds all of that token can park any sum beside it at no risk. */
export const byValue = (a: ValuedPool, b: ValuedPool): number =>
  hasUnlisted(a) - hasUnlisted(b) ||
  (b.valueLocked ?? -1) - (a.valueLocked ?? -1) ||
  a.pool.id.localeCompare(b.pool.id);

/** Counted on the quote token's side, which is a listed one if either is. */
function dollarVolume({ baseIsToken0, dollarPrices }: ValuedPool, volume: Both<number>): number | undefined {
  const side = baseIsToken0 ? 1 : 0;
  return dollarPrices[side] === undefined ? undefined : volume[side] * dollarPrices[side];
}

/** For the `seconds` up to `now`. */
export function figuresOver(valued: ValuedPool, hours: Hour[], now: number, seconds: number): DayFigures {
  const { providerFee, claimedValue } = valued;
  const volume = dollarVolume(valued, volumeSince(hours, now - seconds));
  if (volume === undefined || providerFee === undefined) return { volume };
  const fees = (volume * providerFee) / 1e6;
  return { volume, fees, feeYield: claimedValue ? (fees * 365 * DAY) / seconds / claimedValue : undefined };
}

/** The `limit` most valuable of `pools`, in that order, with their last day. */
export async function rankPools(
  sources: Sources,
  indexes: Indexes,
  pools: Pool[],
  head: { number: number; time: number },
  limit = Infinity,
): Promise<PoolList> {
  const top = (await valuePools(sources, pools, head.number)).sort(byValue).slice(0, limit);
  const days = await readDays(
    indexes,
    top.map(({ pool }) => pool),
    head.time,
  );
  const summaries = top.map((valued) => {
    const hours = days.get(valued.pool.id);
    return { ...valued, day: hours && figuresOver(valued, hours, head.time, DAY) };
  });
  return { ...indexes.sourced, pools: summaries };
}

/** Pools that are known already, ranked and described as of now. */
export async function summarizePools(sources: Sources, pools: Pool[]): Promise<PoolList> {
  const head = await sources.headers.read('latest');
  return rankPools(sources, new Indexes(sources, head.number), pools, head);
}

/** The price of token `side` 24 hours before `now`, to the hour. */
export function priceADayAgo(hours: Hour[], side: 0 | 1, now: number): number | undefined {
  const price = stateAt(hours, now - DAY)?.price;
  return price ? (side === 1 ? price : 1 / price) : undefined;
}

/** One pool's state, value and last day. */
export async function getPool(sources: Sources, pool: Pool): Promise<PoolSummary & Sourced> {
  const { valued, hours, head, indexes } = await readPoolWeek(sources, pool);
  return { ...valued, day: hours && figuresOver(valued, hours, head.time, DAY), ...indexes.sourced };
}

export interface PoolWeek {
  valued: ValuedPool;
  hours?: Hour[];
  head: { number: number; time: number };
  indexes: Indexes;
}

export async function readPoolWeek(sources: Sources, pool: Pool): Promise<PoolWeek> {
  const head = await sources.headers.read('latest');
  const indexes = new Indexes(sources, head.number);
  const [[valued], hours] = await Promise.all([
    valuePools(sources, [pool], head.number),
    readWeek(indexes, pool, head.time),
  ]);
  if (!valued) throw new Error('One pool was asked for, and none was described.');
  return { valued, hours, head, indexes };
}
