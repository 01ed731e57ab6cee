import { z } from 'zod';
import type { PoolMarket } from '@/lib/networks/types';
import type { Both, TickRange } from '@/lib/pools/liquidity';
import { readPoolForDeposit } from '@/lib/pools/positions/build-deposit';
import type { PositionPool, ValuedPosition } from '@/lib/pools/positions/position';
import { largestDeposit, type Deposit } from '@/lib/pools/positions/quotes';
import { checkRange, fullRange, pricesOfRange, rangeAround, rangeForPrices } from '@/lib/pools/positions/range';
import { marketOfPool } from '@/lib/pools/resolve-pool';
import { MAX_TICK, MIN_TICK, priceAtSqrtPrice } from '@/lib/pools/ticks';
import { FieldError, inField } from '../failure';
import type { Context, InputOf } from '../operation';
import { amountOf, blockOf, poolOf, priceOf } from '../resolve';
import * as input from './inputs';
import * as out from './outputs';
import { byRole, poolTerms, toPoolTerms } from './pools';

export const positionId = input.id.describe("The position's id, as `get-liquidity-positions` lists it.");
export const widthBps = z.int().min(1).max(9900);

const tick = z.int().min(MIN_TICK).max(MAX_TICK).optional();

const rangeFields = {
  lowPrice: input.decimal
    .optional()
    .describe('With `highPrice`: the range, in quote per base, moved to the nearest ticks.'),
  highPrice: input.decimal.optional().describe('With `lowPrice`.'),
  tickLower: tick.describe('With `tickUpper`: the range, in ticks.'),
  tickUpper: tick.describe('With `tickLower`.'),
  widthBps: widthBps.optional().describe('A range this far each side of the price, in basis points: 1000 is 10%.'),
  fullRange: z.boolean().default(false).describe('A range of all prices.'),
};

export const depositFields = {
  baseAmount: input.decimal.optional().describe('The most to put in of the base token. Give either amount, or both.'),
  quoteAmount: input.decimal.optional().describe('The most to put in of the quote token.'),
  slippageBps: input.slippageBps.describe("How far the pool's price may move before it is mined, in basis points."),
};

async function rangeOf(pool: PositionPool, given: InputOf<typeof rangeFields>): Promise<TickRange> {
  const { lowPrice, highPrice, tickLower, tickUpper, widthBps: width } = given;
  const ways = [lowPrice ?? highPrice, tickLower ?? tickUpper, width, given.fullRange || undefined];
  if (ways.filter((way) => way !== undefined).length === 1) {
    if (given.fullRange) return fullRange(pool);
    if (width !== undefined) return rangeAround(pool, width / 10_000);
    if (lowPrice !== undefined && highPrice !== undefined) {
      const prices = { low: priceOf(lowPrice, 'lowPrice'), high: priceOf(highPrice, 'highPrice') };
      return inField('highPrice', () => rangeForPrices(pool, prices));
    }
    if (tickLower !== undefined && tickUpper !== undefined) {
      const field = tickLower % pool.tickSpacing === 0 ? 'tickUpper' : 'tickLower';
      await inField(field, () => checkRange(pool, { tickLower, tickUpper }));
      return { tickLower, tickUpper };
    }
  }
  const problem = 'Give the range in one way: lowPrice and highPrice, tickLower and tickUpper, widthBps, or fullRange.';
  throw new FieldError('lowPrice', problem);
}

/** With both amounts, the one that runs out first decides. */
export function depositOf(pool: PositionPool, range: TickRange, given: InputOf<typeof depositFields>): Deposit {
  const { baseAmount, quoteAmount, slippageBps } = given;
  const base = baseAmount === undefined ? undefined : amountOf(baseAmount, pool.base, 'baseAmount');
  const quote = quoteAmount === undefined ? undefined : amountOf(quoteAmount, pool.quote, 'quoteAmount');
  if (base && quote)
    return { ...largestDeposit(pool, range, pool.baseIsToken0 ? [base, quote] : [quote, base]), slippageBps };
  const amount = base ?? quote;
  if (!amount) throw new FieldError('baseAmount', 'Give baseAmount, quoteAmount, or both.');
  return { amount, unit: base ? 'base' : 'quote', slippageBps };
}

export const newPositionFields = {
  pool: input.pool.describe("A Uniswap V3 pool's address. `BASE-QUOTE` means the listed pool of that pair."),
  ...rangeFields,
  ...depositFields,
};

/** What those fields mean at the newest block. */
export async function newPositionOf(
  context: Context,
  given: InputOf<typeof newPositionFields>,
): Promise<{ market: PoolMarket; pool: PositionPool; range: TickRange; deposit: Deposit; block: number }> {
  const [found, { number: block }] = await Promise.all([poolOf(context, given.pool), blockOf(context)]);
  const market = marketOfPool(context.network, found);
  const pool = await inField('pool', () => readPoolForDeposit(context.sources, market, block));
  const range = await rangeOf(pool, given);
  return { market, pool, range, deposit: depositOf(pool, range, given), block };
}

export const range = z.object({
  price: out.decimal.describe("The pool's, in quote per base."),
  lowPrice: out.decimal,
  highPrice: out.decimal,
  tickLower: z.int(),
  tickUpper: z.int(),
});

export function toRange(pool: PositionPool, { tickLower, tickUpper }: TickRange): z.input<typeof range> {
  const { low, high } = pricesOfRange(pool, { tickLower, tickUpper });
  const price = out.toPrice(priceAtSqrtPrice(pool, pool.sqrtPriceX96));
  return { price, lowPrice: out.toPrice(low), highPrice: out.toPrice(high), tickLower, tickUpper };
}

export const toPoolAmounts = (pool: PositionPool, both: Both<bigint>): z.input<typeof out.amounts> =>
  out.toAmounts(byRole(pool, both), pool);

export const liquidityPosition = z.object({
  id: out.integer,
  owner: out.address,
  ...poolTerms.shape,
  ...range.shape,
  inRange: z.boolean(),
  liquidity: out.integer,
  amounts: out.amounts.describe('What removing all of it would pay, without fees.'),
  fees: out.amounts.describe('What collecting would pay.'),
  valueUsd: out.decimal.nullable(),
  feesUsd: out.decimal.nullable(),
});

export function toLiquidityPosition(position: ValuedPosition): z.input<typeof liquidityPosition> {
  const { id, owner, pool, inRange, liquidity } = position;
  return {
    id: String(id),
    owner,
    ...toPoolTerms(pool, pool),
    ...toRange(pool, position),
    inRange,
    liquidity: String(liquidity),
    amounts: toPoolAmounts(pool, position.amounts),
    fees: toPoolAmounts(pool, position.fees),
    valueUsd: out.toUsdOrNull(position.value),
    feesUsd: out.toUsdOrNull(position.feesValue),
  };
}
