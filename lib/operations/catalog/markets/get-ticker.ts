import { z } from 'zod';
import { readHistory } from '@/lib/markets/read-history';
import { protocolOf } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf, marketOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { candle, toCandle } from '@/lib/operations/schemas/markets';
import * as out from '@/lib/operations/schemas/outputs';
import { DAY } from '@/lib/time';

export default defineOperation({
  name: 'get-ticker',
  description: "A market's last price, and its last 24 hours as one candle.",
  input: { market: input.market, block: input.block },
  output: z.object({
    market: z.string(),
    price: out.decimal.nullable().describe('Of the last trade. Null if there is none.'),
    time: out.time.nullable().describe('Of the last trade, in Unix seconds.'),
    change: out.figure.describe("From the day's first trade to its last, as a fraction."),
    day: candle.nullable().describe('Null if the day had no trade, or is not all known.'),
  }),
  example: { market: 'WETH-USDC' },
  async run(given, context) {
    const [market, head] = await Promise.all([marketOf(context, given.market), blockOf(context, given.block)]);
    const { history, trades, block, source, shortfall } = await readHistory(
      context.sources,
      market,
      head.number,
      (loader, { table }) => loader.require({ fromTime: head.time - DAY + 1, entries: table.length > 0 ? 0 : 1 }),
    );
    const [last, day] = [trades.at(-1), history.lastDay()];
    const data = {
      market: market.id,
      price: last ? out.toFloatPrice(last.price) : null,
      time: last?.time ?? null,
      change: out.toFigure(day && day.close / day.open - 1),
      day: day && day.close > 0 ? toCandle(day) : null,
    };
    return { data, block, source, protocol: protocolOf(market), warnings: [shortfall] };
  },
});
