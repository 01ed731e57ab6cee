import type { Address } from 'viem';
import {
  baseFor,
  comparePrices,
  divide,
  pow10,
  priceOf,
  priceToNumber,
  quoteFor,
  type Pair,
  type Price,
  type Rounding,
} from '@/lib/amounts/price';
import { sameHex } from '@/lib/hex';
import type { Offer, OrderBook } from './types';

export interface Level {
  /** The price as a count of steps, which names the level. */
  steps: bigint;
  price: Price;
  /** The limit that takes all of it: `price`, unless an offer's rounded amounts put it a hair beyond. */
  reach: Price;
  baseAmount: bigint;
  /** This level and all better ones. */
  cumulative: bigint;
  /** The part of `baseAmount` that is the account's. */
  own: bigint;
}

/** For drawing. An order takes the exact `offerPrice` of `draft.ts`. */
export const roughPrice = (pair: Pair, offer: Offer): number =>
  priceToNumber(priceOf(pair, offer.baseAmount, offer.quoteAmount));

/** `steps` times ten to the power of `exponent`. */
export function stepPrice(steps: bigint, exponent: number): Price {
  return { numerator: steps * pow10(Math.max(0, exponent)), denominator: pow10(Math.max(0, -exponent)) };
}

/** Asks go up to a step and bids down, so a level never promises a better price than its offers give. */
function stepsOf(pair: Pair, { side, baseAmount, quoteAmount }: Offer, price: Price, exponent: number): bigint {
  const step = stepPrice(1n, exponent);
  const [away, toward] = side === 'buy' ? (['down', 'up'] as const) : (['up', 'down'] as const);
  const round = (rounding: Rounding, parts = 1n): bigint =>
    divide(parts * price.numerator * step.denominator, price.denominator * step.numerator, rounding);
  // An offer placed on a step lies a hair off it once its amounts are rounded to whole units. It belongs on that step.
  const better = round(toward);
  if (better === 0n || round(toward, 10n) !== better * 10n) return round(away);
  const typed = stepPrice(better, exponent);
  const onStep =
    quoteFor(pair, baseAmount, typed, away) === quoteAmount || baseFor(pair, quoteAmount, typed, toward) === baseAmount;
  return onStep ? better : round(away);
}

function emptyLevel(steps: bigint, exponent: number): Level {
  const price = stepPrice(steps, exponent);
  return { steps, price, reach: price, baseAmount: 0n, cumulative: 0n, own: 0n };
}

/** One side of the book in steps of ten to the power of `exponent`, best first. */
export function groupLevels(pair: Pair, offers: readonly Offer[], exponent: number, account?: Address): Level[] {
  const bySteps = new Map<bigint, Level>();
  for (const offer of offers) {
    if (offer.baseAmount === 0n) continue;
    const exact = priceOf(pair, offer.baseAmount, offer.quoteAmount);
    const steps = stepsOf(pair, offer, exact, exponent);
    const level = bySteps.get(steps) ?? emptyLevel(steps, exponent);
    if (comparePrices(exact, level.reach) === (offer.side === 'sell' ? 1 : -1)) level.reach = exact;
    level.baseAmount += offer.baseAmount;
    if (account && sameHex(offer.owner, account)) level.own += offer.baseAmount;
    bySteps.set(steps, level);
  }
  // Rounding in partial fills can leave the contract's own list slightly out of order.
  const direction = offers[0]?.side === 'buy' ? -1 : 1;
  const levels = [...bySteps.values()].sort((a, b) => (a.steps < b.steps ? -direction : direction));
  let cumulative = 0n;
  for (const level of levels) level.cumulative = cumulative += level.baseAmount;
  return levels;
}

/** For display. `mid` falls back to the one side there is. */
export function topOfBook(pair: Pair, { bids, asks }: OrderBook): { mid?: number; spread?: number } {
  const [bid, ask] = [bids[0], asks[0]].map((offer) => offer && roughPrice(pair, offer));
  return bid !== undefined && ask !== undefined ? { mid: (bid + ask) / 2, spread: ask - bid } : { mid: bid ?? ask };
}
