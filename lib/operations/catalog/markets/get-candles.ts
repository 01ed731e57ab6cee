import { z } from 'zod';
import { bucketOf, INTERVALS } from '@/lib/analytics/candles';
import { readCandles } from '@/lib/markets/read-history';
import { protocolOf } from '@/lib/operations/envelope';
import { FieldError } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { candle, candleFields, endOfCandles, toCandle } from '@/lib/operations/schemas/markets';
import * as out from '@/lib/operations/schemas/outputs';

export default defineOperation({
  name: 'get-candles',
  description: "A market's candles, oldest first. They are UTC buckets, and one with no trade is left out.",
  input: {
    ...candleFields,
    from: input.time.optional().describe('Only candles that end after this time, in Unix seconds.'),
  },
  output: z.object({
    market: z.string(),
    interval: z.string(),
    candles: z.array(candle.extend({ finished: z.boolean() })),
    more: z.boolean().describe("There may be older ones. Ask again with `to` set to the first one's time."),
    complete: out.complete,
  }),
  example: { market: 'WETH-USDC', interval: '1h', limit: 24 },
  async run(given, context) {
    const { interval, limit, from = 0, to = Infinity } = given;
    if (from >= to) throw new FieldError('to', 'It must be later than from, and than 0.');
    const seconds = INTERVALS[interval];
    const [market, end] = await Promise.all([marketOf(context, given.market), endOfCandles(context, given)]);
    const query = { seconds, count: limit + 1, from: bucketOf(from, seconds) };
    const { candles: found, block, source, shortfall } = await readCandles(context.sources, market, query, end.block);
    const candles = found
      .slice(-limit)
      .map((each) => ({ ...toCandle(each), finished: each.time + seconds <= end.now }));
    const complete = shortfall === undefined;
    const data = { market: market.id, interval, candles, more: found.length > limit || !complete, complete };
    return { data, block, source, protocol: protocolOf(market), warnings: [shortfall] };
  },
});
