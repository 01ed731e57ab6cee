import { z } from 'zod';
import { INTERVALS } from '@/lib/analytics/candles';
import { computeIndicator } from '@/lib/analytics/indicators/compute';
import { INDICATORS, type IndicatorName } from '@/lib/analytics/indicators/kinds';
import { readCandles } from '@/lib/markets/read-history';
import { protocolOf } from '@/lib/operations/envelope';
import { FieldError } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { marketOf } from '@/lib/operations/resolve';
import { candleFields, endOfCandles } from '@/lib/operations/schemas/markets';
import * as out from '@/lib/operations/schemas/outputs';

const NAMES = Object.keys(INDICATORS) as IndicatorName[];

const usage = (name: IndicatorName): string =>
  `${name}: ${INDICATORS[name].parameters.map(({ label, initial }) => `${label.toLowerCase()} (${initial})`).join(', ')}`;

function parametersOf(name: IndicatorName, given?: number[]): number[] {
  const { parameters } = INDICATORS[name];
  if (given && given.length !== parameters.length) throw new FieldError('parameters', `Give these for ${usage(name)}.`);
  return parameters.map(({ label, initial, min, max, fractional }, index) => {
    const value = given?.[index] ?? initial;
    if (value >= min && value <= max && (fractional || Number.isInteger(value))) return value;
    throw new FieldError(
      `parameters.${index}`,
      `${label} must be a ${fractional ? '' : 'whole '}number from ${min} to ${max}.`,
    );
  });
}

export default defineOperation({
  name: 'get-indicator',
  description: "One of the chart's indicators over a market's candles, oldest first.",
  input: {
    ...candleFields,
    indicator: z.enum(NAMES).describe('Which indicator.'),
    parameters: z
      .array(z.number().positive().max(1000))
      .max(3)
      .optional()
      .describe(`In order, with defaults. ${NAMES.map(usage).join('; ')}.`),
  },
  output: z.object({
    market: z.string(),
    interval: z.string(),
    indicator: z.string(),
    parameters: z.array(z.number()),
    points: z
      .array(z.object({ time: out.time }).catchall(out.figure))
      .describe('A figure for each line, or null until there is one.'),
    full: z.boolean().describe('False when fewer candles are known than the first point needs to settle.'),
  }),
  example: { market: 'WETH-USDC', indicator: 'rsi', interval: '15m', limit: 20 },
  async run(given, context) {
    const { indicator: name, interval, limit } = given;
    const parameters = parametersOf(name, given.parameters);
    const [market, end] = await Promise.all([marketOf(context, given.market), endOfCandles(context, given)]);
    const count = limit + INDICATORS[name].warmUp(...parameters);
    const read = await readCandles(context.sources, market, { seconds: INTERVALS[interval], count }, end.block);
    const points = computeIndicator({ name, parameters }, read.candles.slice(-count), limit);
    const data = {
      market: market.id,
      interval,
      indicator: name,
      parameters,
      points,
      full: read.candles.length >= count,
    };
    return { data, block: read.block, source: read.source, protocol: protocolOf(market), warnings: [read.shortfall] };
  },
});
