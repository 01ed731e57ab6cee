import { MAX_AMOUNT } from '@/lib/amounts/parse';
import { baseFor, comparePrices, divide, pow10, quoteFor, type Pair, type Price } from '@/lib/amounts/price';
import { larger, largestThatFits, smaller, sum } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import { amountText } from '@/lib/transactions/text';
import { paidToken } from '@/lib/transactions/trade';
import { draftCalls, offerPrice, valueAgainst, type Draft, type DraftContext } from './draft';
import { opposite } from './events';
import { unlimitedSweep, withLimit } from './market-order';
import { crosses, minimumPay, offersOn, queuePlace, type BookCall, type NewOffer } from './matching';
import type { Offer, OrderBook } from './types';

export type TimeInForce = 'good-till-cancelled' | 'maker-only' | 'immediate-or-cancel';

export interface LimitOrder {
  side: Side;
  price: Price;
  /** Of the base token. */
  amount: bigint;
  timeInForce?: TimeInForce;
}

/** Beyond this many offers ahead, the search for a place costs more gas than a second transaction with a hint. */
const DEEPEST_REQUOTE = 100;

/** The quote side is rounded in the trader's favour, so the offer's own price is never past the limit. */
export function toOffer(pair: Pair, { side, price, amount }: LimitOrder): NewOffer {
  return side === 'buy'
    ? { side, pay: quoteFor(pair, amount, price, 'down'), buy: amount }
    : { side, pay: amount, buy: quoteFor(pair, amount, price, 'up') };
}

/** The roundest price that gives this very offer: the one that its maker typed, unless fills have nudged it since. */
export function limitOf(pair: Pair, offer: Offer): Price {
  const exact = offerPrice(pair, offer);
  const [towardLimit, towardOffer] = offer.side === 'buy' ? (['up', 'down'] as const) : (['down', 'up'] as const);
  for (let places = 0; places <= 36; places++) {
    const denominator = pow10(places);
    const price = { numerator: divide(exact.numerator * denominator, exact.denominator, towardLimit), denominator };
    if (quoteFor(pair, offer.baseAmount, price, towardOffer) === offer.quoteAmount) return price;
  }
  return exact;
}

/** The amount whose order comes to `total`, or as near below it as the base token's decimals allow. */
export function amountForTotal(pair: Pair, side: Side, price: Price, total: bigint): bigint {
  const above = baseFor(pair, total, price, 'up');
  if (side === 'buy' && quoteFor(pair, above, price, 'down') === total) return above;
  return baseFor(pair, total, price, 'down');
}

/** Throws unless the contract accepts an offer of this size. */
export function checkSize({ pair, terms }: DraftContext, { side, pay, buy }: NewOffer, what = 'size'): void {
  const minimum = larger(1n, minimumPay(terms, side));
  if (pay < minimum || buy <= 0n) {
    throw new TidemarkError('BELOW_MINIMUM', `The minimum ${what} is ${amountText(minimum, paidToken(pair, side))}.`);
  }
  if (larger(pay, buy) > MAX_AMOUNT) throw new TidemarkError('INVALID_INPUT', 'This order is too large for the book.');
}

/** Names the offer just ahead, so that the contract need not search the book for the place. */
function hinted(book: OrderBook, offer: NewOffer): BookCall {
  return { name: 'offer', offer, hint: offersOn(book, offer.side)[queuePlace(book, offer) - 1]?.id ?? 0n };
}

function offersWithin({ pair, book }: DraftContext, { side, price }: LimitOrder): Offer[] {
  const makers = offersOn(book, opposite(side));
  const past = side === 'buy' ? 1 : -1;
  const end = makers.findIndex((offer) => comparePrices(offerPrice(pair, offer), price) === past);
  return end < 0 ? makers : makers.slice(0, end);
}

/**
 * Trades exactly `amount` of base. The contract checks only the total, so the limit is what the *worst* offers within
 * the price would give: if others take the better ones first it still fills, and once it would need more it reverts.
 */
function sweepWithin(context: DraftContext, side: Side, amount: bigint, within: Offer[]): BookCall {
  const sweep = unlimitedSweep(context, side, amount, side === 'sell');
  const { counted } = draftCalls(context, side, [sweep]);
  const worst = valueAgainst(within.toReversed(), amount, side === 'sell' ? 'up' : 'down');
  return withLimit(sweep, side === 'sell' ? smaller(worst, counted) : larger(worst, counted));
}

/** One `offer`, if that trades `crossing` and rests the remainder exactly. */
function asOneOffer(context: DraftContext, order: LimitOrder, crossing: bigint): Draft | undefined {
  try {
    const draft = draftCalls(context, order.side, [hinted(context.book, toOffer(context.pair, order))]);
    const [rested] = draft.rested;
    const exact = draft.baseFilled === crossing && (!rested || rested.baseAmount === order.amount - crossing);
    return exact ? draft : undefined;
  } catch (error) {
    if (error instanceof TidemarkError) return undefined;
    throw error;
  }
}

/**
 * The contract sizes an offer by what it buys, so a sell that meets better bids would sell too little. Where one offer
 * is not exact, the part that crosses goes through a market order of that size, and the remainder is a second call.
 */
export function draftLimitOrder(context: DraftContext, order: LimitOrder): Draft {
  const { side, amount, timeInForce = 'good-till-cancelled' } = order;
  if (amount <= 0n || order.price.numerator <= 0n) {
    throw new TidemarkError('INVALID_INPUT', 'The price and the amount must be more than zero.');
  }
  const within = offersWithin(context, order);
  const crossing = smaller(amount, sum(within.map((offer) => offer.baseAmount)));

  if (timeInForce === 'immediate-or-cancel') {
    if (crossing === 0n) throw new TidemarkError('INSUFFICIENT_LIQUIDITY', 'Nothing would fill at this price.');
    const draft = draftCalls(context, side, [sweepWithin(context, side, crossing, within)]);
    if (draft.fills.length === 0) throw new TidemarkError('BELOW_MINIMUM', 'This size is too small to trade.');
    return draft;
  }

  checkSize(context, toOffer(context.pair, order));
  if (timeInForce === 'maker-only' && crossing > 0n) {
    throw new TidemarkError('WOULD_CROSS', 'A maker-only order at this price would cross the book.');
  }
  const single = asOneOffer(context, order, crossing);
  if (single) return single;

  const sweep = sweepWithin(context, side, crossing, within);
  const rest = toOffer(context.pair, { ...order, amount: amount - crossing });
  const rests = rest.pay >= larger(1n, minimumPay(context.terms, side));
  return draftCalls(context, side, rests ? [sweep, hinted(context.book, rest)] : [sweep]);
}

/** Replaces `old` in one `batchRequote` where that is exact and cheap, and otherwise cancels it and orders anew. */
export function draftAmendment(context: DraftContext, old: Offer, price: Price, amount = old.baseAmount): Draft {
  const { side, id } = old;
  const order = { side, price, amount };
  const cancel: BookCall = { name: 'batchCancel', ids: [id] };
  const { book } = draftCalls(context, side, [cancel]);
  const { calls } = draftLimitOrder({ ...context, book }, order);
  const offer = toOffer(context.pair, order);
  const [best] = offersOn(book, opposite(side));
  const restsWhole = calls[0]?.name === 'offer' && !(best && crosses(offer, best, true));
  if (restsWhole && queuePlace(book, offer) <= DEEPEST_REQUOTE) {
    return draftCalls(context, side, [{ name: 'batchRequote', quotes: [{ id, offer }] }]);
  }
  return draftCalls(context, side, [cancel, ...calls]);
}

/** The largest amount that `balance` pays for at this price, fees included. */
export function maxLimitAmount(context: DraftContext, order: Omit<LimitOrder, 'amount'>, balance: bigint): bigint {
  const timeInForce = order.timeInForce === 'immediate-or-cancel' ? order.timeInForce : undefined;
  const within = offersWithin(context, { ...order, amount: 0n });
  const depth = sum(within.map((offer) => offer.baseAmount));
  const resting = order.side === 'buy' ? baseFor(context.pair, balance, order.price, 'down') : balance;
  const most = smaller(MAX_AMOUNT, timeInForce ? depth : order.side === 'buy' ? depth + resting : resting);
  const draftOf = (amount: bigint): Draft | undefined => {
    try {
      return draftLimitOrder(context, { ...order, timeInForce, amount });
    } catch (error) {
      if (error instanceof TidemarkError) return undefined;
      throw error;
    }
  };
  const amount = largestThatFits(most, (size) => (draftOf(size)?.spend ?? 0n) <= balance);
  const draft = draftOf(amount);
  // A remainder too small to rest costs nothing, and is no part of the order either.
  return draft && draft.rested.length === 0 && amount > depth ? depth : amount;
}
