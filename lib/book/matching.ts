import type { Address } from 'viem';
import { MAX_AMOUNT } from '@/lib/amounts/parse';
import { smaller } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import { opposite, toAmounts } from './events';
import type { BookTerms, Offer, OrderBook } from './types';

/** All that decides what a call to the market does. */
export interface BookState {
  book: OrderBook;
  terms: BookTerms;
}

/** An offer as the contract takes it: it gives `pay` and is sized by `buy`. A buyer pays quote, a seller base. */
export interface NewOffer {
  side: Side;
  pay: bigint;
  buy: bigint;
}

/** One call to the market. `side` is what the caller does with the base token. */
export type BookCall =
  | { name: 'offer'; offer: NewOffer; hint: bigint; tolerance?: boolean }
  | { name: 'batchOffer'; offers: NewOffer[] }
  | { name: 'batchRequote'; quotes: { id: bigint; offer: NewOffer }[] }
  | { name: 'batchCancel'; ids: bigint[] }
  | { name: 'sellAllAmount'; side: Side; pay: bigint; least: bigint }
  | { name: 'buyAllAmount'; side: Side; buy: bigint; most: bigint };

/** The caller got `taken` from `offer`, and paid `cost` with both fees on top. */
export interface Fill {
  offer: Offer;
  taken: bigint;
  cost: bigint;
  protocolFee: bigint;
  rebate: bigint;
  /** What was left of the offer, if that fell below the minimum and went back to its owner. */
  refund: bigint;
}

export interface Execution {
  book: OrderBook;
  fills: Fill[];
  /** New offers. Their ids are 0, being unknown until they are mined. */
  rested: Offer[];
  cancelled: Offer[];
  /** What the last `sellAllAmount` or `buyAllAmount` held against its limit. */
  counted: bigint;
}

type OfferAmounts = Pick<Offer, 'side' | 'baseAmount' | 'quoteAmount'>;

interface Run extends Execution {
  terms: BookTerms;
  account: Address;
}

export const FEE_UNIT = 100_000n;
const RAY = 10n ** 27n;

export const gives = (offer: OfferAmounts): bigint => (offer.side === 'buy' ? offer.quoteAmount : offer.baseAmount);
export const wants = (offer: OfferAmounts): bigint => (offer.side === 'buy' ? offer.baseAmount : offer.quoteAmount);
export const offersOn = (book: OrderBook, side: Side): Offer[] => (side === 'buy' ? book.bids : book.asks);
export const minimumPay = (terms: BookTerms, side: Side): bigint => (side === 'buy' ? terms.minQuote : terms.minBase);

/** Both taker fees on `cost`. Over several fills they add up to no more than this, as each is rounded down. */
export function feesOn({ protocolFee, makerRebate }: BookTerms, cost: bigint): bigint {
  return (cost * protocolFee) / FEE_UNIT + (cost * makerRebate) / FEE_UNIT;
}

/** `amount * numerator / denominator` as the contract's market orders reckon it, through a rate of 27 digits. */
export function scale(amount: bigint, numerator: bigint, denominator: bigint): bigint {
  const rate = (numerator * RAY + denominator / 2n) / denominator;
  return (amount * rate + 5n * 10n ** 17n) / RAY;
}

/** With `tolerance`, which batches cannot turn off, an offer also takes one that is a few units past its price. */
export function crosses({ pay, buy }: NewOffer, best: OfferAmounts, tolerance: boolean): boolean {
  const slack = tolerance ? wants(best) + buy + pay + gives(best) : 0n;
  return wants(best) * buy <= pay * gives(best) + slack;
}

/** How many offers of its own side a new offer would stand behind, searching from `start`. */
export function queuePlace(book: OrderBook, { side, pay, buy }: NewOffer, start = 0): number {
  const offers = offersOn(book, side);
  const isWorse = (other: Offer | undefined): boolean => other !== undefined && wants(other) * pay > buy * gives(other);
  let place = start;
  if (isWorse(offers[place])) while (isWorse(offers[place - 1])) place--;
  else while (place < offers.length && !isWorse(offers[place])) place++;
  return place;
}

function revert(reason: string): never {
  throw new TidemarkError('ORDER_REFUSED', reason);
}

function amounts({ side, pay, buy }: NewOffer): OfferAmounts {
  return { side, ...toAmounts(side, pay, buy) };
}

/** Takes from the best offer of its side. */
function take(run: Run, offer: Offer, taken: bigint): void {
  const cost = (taken * wants(offer)) / gives(offer);
  if (cost === 0n || taken > gives(offer)) revert('Its last fill would be too small for the contract to price.');
  const left = { side: offer.side, pay: gives(offer) - taken, buy: wants(offer) - cost };
  const stays = left.pay > 0n && left.pay >= minimumPay(run.terms, offer.side);
  offersOn(run.book, offer.side).splice(0, 1, ...(stays ? [{ ...offer, ...amounts(left) }] : []));
  const protocolFee = (cost * run.terms.protocolFee) / FEE_UNIT;
  const rebate = (cost * run.terms.makerRebate) / FEE_UNIT;
  run.fills.push({ offer, taken, cost, protocolFee, rebate, refund: stays ? 0n : left.pay });
}

function place(run: Run, order: NewOffer, hint = 0n, tolerance = true): void {
  const { side } = order;
  const minimum = minimumPay(run.terms, side);
  if (order.pay < minimum) revert("It is below the market's minimum size.");
  const makers = offersOn(run.book, opposite(side));
  let left = order;
  for (let best = makers[0]; best && crosses(left, best, tolerance); best = makers[0]) {
    const taken = smaller(gives(best), left.buy);
    take(run, best, taken);
    left = { side, pay: (left.pay * (left.buy - taken)) / left.buy, buy: left.buy - taken };
    if (left.pay === 0n) return;
  }
  if (left.pay === 0n || left.buy === 0n || left.pay < minimum) return;
  if (left.pay > MAX_AMOUNT || left.buy > MAX_AMOUNT) revert('It is too large for the order book.');
  const offers = offersOn(run.book, side);
  const start = hint === 0n ? -1 : offers.findIndex(({ id }) => id === hint);
  const offer = { id: 0n, owner: run.account, ...amounts(left) };
  offers.splice(queuePlace(run.book, left, Math.max(0, start)), 0, offer);
  run.rested.push(offer);
}

function cancel(run: Run, id: bigint): void {
  const offer = [...run.book.bids, ...run.book.asks].find((candidate) => candidate.id === id);
  if (!offer) revert(`Order ${id} is no longer open.`);
  if (!sameHex(offer.owner, run.account)) revert(`Order ${id} belongs to another account.`);
  const offers = offersOn(run.book, offer.side);
  run.cancelled.push(...offers.splice(offers.indexOf(offer), 1));
}

/** Walks the book until `amount`, of the token paid or of the token bought, is used up. */
function sweep(run: Run, side: Side, amount: bigint, sizedBy: 'pay' | 'buy'): bigint {
  const [sized, other] = sizedBy === 'pay' ? [wants, gives] : [gives, wants];
  let [left, counted] = [amount, 0n];
  while (left > 0n) {
    const best = offersOn(run.book, opposite(side))[0] ?? revert('The book is too thin to fill it.');
    if (left * other(best) < sized(best)) break;
    const slice = smaller(left, sized(best));
    const worth = slice === sized(best) ? other(best) : scale(slice, other(best), sized(best));
    take(run, best, sizedBy === 'pay' ? worth : slice);
    counted += worth;
    left -= slice;
  }
  return counted;
}

function perform(run: Run, call: BookCall): void {
  switch (call.name) {
    case 'offer':
      return place(run, call.offer, call.hint, call.tolerance ?? false);
    case 'batchOffer':
      return call.offers.forEach((offer) => place(run, offer));
    case 'batchRequote':
      return call.quotes.forEach(({ id, offer }) => {
        cancel(run, id);
        place(run, offer);
      });
    case 'batchCancel':
      return call.ids.forEach((id) => cancel(run, id));
    case 'sellAllAmount':
      run.counted = sweep(run, call.side, call.pay, 'pay');
      return run.counted < call.least ? revert('It would receive less than its limit.') : undefined;
    case 'buyAllAmount':
      run.counted = sweep(run, call.side, call.buy, 'buy');
      return run.counted > call.most ? revert('It would pay more than its limit.') : undefined;
  }
}

/** What Rubicon's market does with these calls, to the unit. Throws `ORDER_REFUSED` where the contract reverts. */
export function execute({ book, terms }: BookState, account: Address, calls: readonly BookCall[]): Execution {
  const copy = { ...book, bids: [...book.bids], asks: [...book.asks] };
  const run: Run = { book: copy, terms, account, fills: [], rested: [], cancelled: [], counted: 0n };
  for (const call of calls) perform(run, call);
  return { book: copy, fills: run.fills, rested: run.rested, cancelled: run.cancelled, counted: run.counted };
}
