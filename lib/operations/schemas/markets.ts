import { z } from 'zod';
import { INTERVALS, type BlockCandle, type Interval } from '@/lib/analytics/candles';
import type { Market } from '@/lib/networks/types';
import { DYNAMIC_FEE } from '@/lib/pools/pool';
import { findBlockBefore } from '@/lib/sources/blocks';
import { FieldError } from '../failure';
import type { Context, InputOf } from '../operation';
import { blockOf } from '../resolve';
import * as input from './inputs';
import * as out from './outputs';

export const market = z.object({
  market: z.string().describe('What other operations take as `market`.'),
  kind: z.enum(['book', 'pool']),
  base: out.token,
  quote: out.token,
  address: out.address.describe('The contract that logs its trades.'),
  version: z.int().nullable().describe("A pool's version of Uniswap."),
  fee: out.figure.describe("A pool's fee tier, as a fraction. Null for a book, or where a hook sets it."),
});

export const toFeeTier = (millionths: number): number | null => (millionths === DYNAMIC_FEE ? null : millionths / 1e6);

export function toMarket(given: Market): z.input<typeof market> {
  const { id, kind, base, quote, address } = given;
  const pool =
    given.kind === 'pool' ? { version: given.version, fee: toFeeTier(given.fee) } : { version: null, fee: null };
  return { market: id, kind, base: out.toToken(base), quote: out.toToken(quote), address, ...pool };
}

export const candle = z.object({
  time: z.int().describe('Its start, in Unix seconds.'),
  open: out.decimal,
  high: out.decimal,
  low: out.decimal,
  close: out.decimal,
  volume: out.decimal.describe('Of the base token.'),
  quoteVolume: out.decimal,
});

/** Sums of floats are right to about this many digits. */
const toVolume = (volume: number): string => out.floatToDecimal(Number(volume.toPrecision(12)));

export function toCandle({ time, open, high, low, close, volume, quoteVolume }: BlockCandle): z.input<typeof candle> {
  const price = out.toFloatPrice;
  const prices = { open: price(open), high: price(high), low: price(low), close: price(close) };
  return { time, ...prices, volume: toVolume(volume), quoteVolume: toVolume(quoteVolume) };
}

/** Which candles are meant. */
export const candleFields = {
  market: input.market,
  interval: z
    .enum(Object.keys(INTERVALS) as Interval[])
    .default('1h')
    .describe('The length of a candle.'),
  limit: input.limit(100, 1000).describe('The most candles to give. The newest are kept.'),
  to: input.time.optional().describe('Only candles that start before this time, in Unix seconds.'),
  block: input.block,
};

/** The last block of those candles, and the time up to which the chain is known. */
export async function endOfCandles(
  context: Context,
  { interval, to, block }: Pick<InputOf<typeof candleFields>, 'interval' | 'to' | 'block'>,
): Promise<{ block: number; now: number }> {
  const head = await blockOf(context, block);
  const seconds = INTERVALS[interval];
  const last = await findBlockBefore(context.sources, Math.ceil((to ?? Infinity) / seconds) * seconds, head);
  if (!last)
    throw new FieldError('to', `${context.network.name} had no block before this time.`, 'BLOCK_NOT_AVAILABLE');
  return { block: last.number, now: head.time };
}
