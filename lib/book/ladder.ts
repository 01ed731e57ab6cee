import { baseFor, comparePrices, pow10, type Pair, type Price } from '@/lib/amounts/price';
import { cutToDigits, largestThatFits, sum } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import { draftCalls, type Draft, type DraftContext } from './draft';
import { opposite } from './events';
import { checkSize, toOffer, type LimitOrder } from './limit-order';
import { crosses, offersOn } from './matching';

export interface Ladder {
  side: Side;
  /** The prices of the first and last orders, either way round. */
  from: Price;
  to: Price;
  count: number;
  /** Of the base token, over all the orders. */
  amount: bigint;
}

export const MAX_RUNGS = 30;

/** Evenly spaced, equal orders, nearest the market first. Steps and sizes are cut to round figures; the ends are not. */
export function ladderRungs({ side, from, to, count, amount }: Ladder): LimitOrder[] {
  if (!Number.isInteger(count) || count < 2 || count > MAX_RUNGS) {
    throw new TidemarkError('INVALID_INPUT', `A ladder has from 2 to ${MAX_RUNGS} orders.`);
  }
  if (comparePrices(from, to) === 0) throw new TidemarkError('INVALID_INPUT', 'A ladder needs two different prices.');
  const [near, far] = comparePrices(from, to) > 0 === (side === 'buy') ? [from, to] : [to, from];
  const denominator = near.denominator * far.denominator * pow10(6);
  const start = (near.numerator * denominator) / near.denominator;
  const span = (far.numerator * denominator) / far.denominator - start;
  const direction = span < 0n ? -1n : 1n;
  const last = BigInt(count - 1);
  const step = direction * cutToDigits((span * direction) / last, 4);
  const size = cutToDigits(amount / BigInt(count), 4);
  return Array.from({ length: count }, (_, index) =>
    index === count - 1
      ? { side, price: far, amount: amount - size * last }
      : { side, price: { numerator: start + step * BigInt(index), denominator }, amount: size },
  );
}

/** All the orders in one `batchOffer`. None may cross: a batch would size it by what it buys, and may overpay. */
export function draftLadder(context: DraftContext, ladder: Ladder): Draft {
  const offers = ladderRungs(ladder).map((rung) => toOffer(context.pair, rung));
  const [best] = offersOn(context.book, opposite(ladder.side));
  for (const offer of offers) {
    checkSize(context, offer, 'for each order');
    if (best && crosses(offer, best, true)) {
      throw new TidemarkError('WOULD_CROSS', 'This ladder would cross the book.');
    }
  }
  // Farthest first, so that no order searches past the others for its place.
  return draftCalls(context, ladder.side, [{ name: 'batchOffer', offers: offers.toReversed() }]);
}

/** The largest amount whose orders `balance` pays for. */
export function maxLadderAmount(pair: Pair, ladder: Omit<Ladder, 'amount'>, balance: bigint): bigint {
  if (ladder.side === 'sell') return balance;
  const cheapest = comparePrices(ladder.from, ladder.to) < 0 ? ladder.from : ladder.to;
  const cost = (amount: bigint): bigint =>
    sum(ladderRungs({ ...ladder, amount }).map((rung) => toOffer(pair, rung).pay));
  return largestThatFits(baseFor(pair, balance, cheapest, 'down'), (amount) => cost(amount) <= balance);
}
