import { formatPrice } from '@/lib/amounts/format';
import { resolveMarket } from '@/lib/markets/resolve';
import { tokenText } from '@/lib/transactions/text';
import { decimalText, marketText } from '../describe';
import { blocksOf, type Probe, type ProbeTools, type SideSample } from '../engine/probe';
import type { ConditionOf } from '../types';
import { closeAt, followTrades } from './tape';

/** A block's price is its last trade's. A move that is undone within one block could not have been traded on. */
export async function openPriceProbe(tools: ProbeTools, condition: ConditionOf<'price'>): Promise<Probe> {
  const market = await resolveMarket(tools.sources, condition.market);
  const advance = followTrades(tools, market, () => ({ entries: 1 }), 'any');
  const { direction } = condition;
  // A fill's price is the float nearest to it too, so one at exactly the level counts.
  const level = Number(condition.price);
  const isMet = (price: number): boolean => (direction === 'above' ? price >= level : price <= level);
  const priceText = (price: number): string => `${formatPrice(price)} ${tokenText(market.quote)}`;

  function sample(block: number, price: number): SideSample[] {
    if (Number.isNaN(price)) return [];
    if (!isMet(price)) return [{ block, side: 'clear' }];
    const moved = direction === 'above' ? 'rose to' : 'fell to';
    const news: SideSample['news'] = (already) => ({
      title: `${marketText(market)} ${already ? `is at or ${direction}` : moved} ${decimalText(condition.price)}`,
      detail: `It traded at ${priceText(price)}.`,
      value: String(price),
    });
    return [{ block, side: 'met', news }];
  }

  return {
    async read(span) {
      const tape = await advance(span);
      const price = closeAt(tape, span.to.number);
      const unknown = Number.isNaN(price) && tape.incomplete !== undefined;
      const none = unknown ? `The last trade could not be found. ${tape.incomplete}` : 'No trade yet';
      return {
        samples: blocksOf(span).flatMap((block) => sample(block, closeAt(tape, block))),
        reading: { text: Number.isNaN(price) ? none : `Last price ${priceText(price)}`, met: isMet(price), unknown },
      };
    },
  };
}
