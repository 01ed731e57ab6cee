import type { Side } from '@/lib/analytics/types';
import type { Market } from '@/lib/networks/types';
import { warnOfToken } from '@/lib/safety/tokens/warn-plan';
import type { Plan } from '@/lib/transactions/plan';
import { boughtToken } from '@/lib/transactions/trade';
import { RUBICON, uniswap } from './envelope';
import type { Context, Outcome } from './operation';
import { planOutcome, type PlanData } from './schemas/plan';
import { checkTokenOnce } from './token-checks';

/** An order's plan as a builder's answer. As on the ticket, any unlisted token is checked, and the review says how it fared. */
export async function orderOutcome(
  context: Context,
  built: Plan,
  market: Market,
  side: Side,
): Promise<Outcome<PlanData>> {
  let warned = built;
  for (const token of [market.base, market.quote].filter(({ unlisted }) => unlisted)) {
    const [check] = await Promise.allSettled([checkTokenOnce(context, token.address, market)]);
    warned = warnOfToken(warned, { token, acquired: token === boughtToken(market, side), check });
  }
  const onBook = built.steps.at(-1)?.transaction.to === context.network.book;
  return planOutcome(context, warned, onBook ? RUBICON : uniswap(3));
}
