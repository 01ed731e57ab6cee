import { formatPrice } from '@/lib/amounts/format';
import { MovingAverage } from '@/lib/analytics/moving-average';
import { cell } from '@/lib/analytics/search';
import { resolveMarket } from '@/lib/markets/resolve';
import { tokenText } from '@/lib/transactions/text';
import { averageText, marketText } from '../describe';
import { blocksOf, type Probe, type ProbeTools, type SideSample } from '../engine/probe';
import type { ConditionOf } from '../types';
import { closeAt, followTrades } from './tape';

/** The mean of equal prices can differ from them in its last bits, and that is no crossing. */
const ROUNDING = 1e-12;

/** The last price against the chart's own average, at every block: the average moves when nothing trades, too. */
export async function openAverageProbe(tools: ProbeTools, condition: ConditionOf<'average'>): Promise<Probe> {
  const market = await resolveMarket(tools.sources, condition.market);
  const { window, mode, direction } = condition;
  const advance = followTrades(
    tools,
    market,
    (block) => (mode === 'blocks' ? { fromBlock: Math.max(0, block - window + 1) } : { entries: window }),
    'whole',
  );
  const compare = (price: number, mean: number): string =>
    `${formatPrice(price)} ${tokenText(market.quote)}, against an average of ${formatPrice(mean)}`;

  function sample(block: number, price: number, mean: number): SideSample[] {
    if (!(Math.abs(price - mean) > mean * ROUNDING)) return [];
    const side = price > mean ? 'above' : 'below';
    const news: SideSample['news'] = (already) =>
      // A price is always on one side or the other, so where it starts is no news.
      already || (direction !== 'either' && direction !== side)
        ? undefined
        : {
            title: `${marketText(market)} crossed ${side} its ${averageText(condition)}`,
            detail: `It stood at ${compare(price, mean)}.`,
            value: String(price),
          };
    return [{ block, side, news }];
  }

  return {
    async read(span) {
      const tape = await advance(span);
      const blocks = blocksOf(span);
      const average = new MovingAverage(tape.table, { window, mode });
      const means = average.sample(Float64Array.from(blocks.length > 0 ? blocks : [span.to.number]));
      const mean = cell(means, means.length - 1);
      const text = Number.isNaN(mean)
        ? 'No trade in the window'
        : `Last price ${compare(closeAt(tape, span.to.number), mean)}`;
      return {
        samples: blocks.flatMap((block, index) => sample(block, closeAt(tape, block), cell(means, index))),
        reading: { text, met: false },
      };
    },
  };
}
