import type { Address } from 'viem';
import { comparePrices, priceOf, type Price } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import { companionPool } from '@/lib/networks/markets';
import type { BookMarket } from '@/lib/networks/types';
import { readSpotPrice } from '@/lib/pools/swap-quote';
import type { Sources } from '@/lib/sources/sources';
import type { Plan, Recheck, Signer, Step } from '@/lib/transactions/plan';
import { amountText, limitText, priceText, SIDE_NAMES } from '@/lib/transactions/text';
import { badPriceConfirmation } from '@/lib/transactions/trade';
import { midPrice, offerPrice, type Draft, type DraftContext } from './draft';
import { draftLadder, ladderRungs, type Ladder } from './ladder';
import { draftAmendment, draftLimitOrder, type LimitOrder, type TimeInForce } from './limit-order';
import { gives, wants } from './matching';
import { planOrder } from './order-plan';
import { readBookTerms, readOrderBook } from './read-book';
import { noBidAbove, stillRests, stillUnfilled } from './rechecks';
import type { OrderBook } from './types';

const KINDS: Record<TimeInForce, string> = {
  'good-till-cancelled': 'Limit',
  'maker-only': 'Limit, maker only',
  'immediate-or-cancel': 'Limit, immediate or cancel',
};

/** The book and its terms at the newest block. */
export async function readDraftContext(sources: Sources, market: BookMarket, account?: Address): Promise<DraftContext> {
  const [book, terms] = await Promise.all([
    readOrderBook(sources.client, market),
    readBookTerms(sources.client, market),
  ]);
  return { book, terms, pair: market, account };
}

/** A thin book is no measure of the market, so of its middle and the pool's price, the better for the trader counts. */
export async function readMarketPrice(
  { client }: Sources,
  market: BookMarket,
  side: Side,
  book: OrderBook,
): Promise<Price | undefined> {
  const pool = companionPool(market);
  const prices = [midPrice(market, book), pool && (await readSpotPrice(client, pool, book.block))];
  return prices
    .filter((price) => price !== undefined)
    .sort(comparePrices)
    .at(side === 'buy' ? 0 : -1);
}

/** Says what the contract cannot promise, and where every unit of the amount goes. */
function limitNotes(market: BookMarket, { side, amount, timeInForce }: LimitOrder, draft: Draft): string[] {
  const notes: string[] = [];
  const names = draft.calls.map(({ name }) => name);
  const swept = names.includes('sellAllAmount') || names.includes('buyAllAmount');
  if (swept) {
    notes.push(
      'The contract checks the total of the fills, not each one. If the book moves, their average is still within your limit, or the trade is undone.',
    );
  }
  if (swept && names.includes('offer')) {
    notes.push(`To ${side} exactly this amount, the part that fills and the part that rests are separate steps.`);
  }
  if (timeInForce === 'maker-only') {
    notes.push(
      'The chain cannot guarantee maker only. If the book crosses your price before this is mined, it fills as a taker, never past your limit.',
    );
  }
  if (side === 'sell' && names.includes('offer')) {
    notes.push('If a bid above your price arrives first, the order sells less than its amount for the same total.');
  }
  const left = amount - draft.baseFilled - sum(draft.rested.map(({ baseAmount }) => baseAmount));
  if (left > 0n) {
    const why = timeInForce === 'immediate-or-cancel' ? 'cannot fill now' : 'is too little to fill or rest';
    notes.push(`${amountText(left, market.base)} ${why}, and is not ${side === 'buy' ? 'bought' : 'sold'}.`);
  }
  return notes;
}

const withRechecks = (step: Step, more: Recheck[]): Step => ({
  ...step,
  rechecks: [...(step.rechecks ?? []), ...more],
});

/** Puts the rechecks on the plan's first step that moves funds. */
function guarded(plan: Plan, ...rechecks: Recheck[]): Plan {
  const first = plan.steps.find(({ approval }) => !approval);
  return { ...plan, steps: plan.steps.map((step) => (step === first ? withRechecks(step, rechecks) : step)) };
}

/** Holds back a sell's closing `offer` if it would meet a better bid than it was drafted for. */
function sellingExactly(plan: Plan, market: BookMarket, limit: Price, { side, calls, fills }: Draft): Plan {
  if (side !== 'sell' || calls.at(-1)?.name !== 'offer') return plan;
  const [met] = calls.some(({ name }) => name === 'sellAllAmount') ? [] : fills;
  const recheck = noBidAbove(market, met ? offerPrice(market, met.offer) : limit);
  const last = plan.steps.at(-1);
  return { ...plan, steps: plan.steps.map((step) => (step === last ? withRechecks(step, [recheck]) : step)) };
}

/** For a draft that was reviewed as resting whole. */
function restsWhole(market: BookMarket, { rested, calls }: Draft): Recheck {
  const offers = rested.map((offer) => ({ side: offer.side, pay: gives(offer), buy: wants(offer) }));
  return stillRests(market, offers, calls.at(-1)?.name !== 'offer');
}

export async function buildLimitOrder(
  sources: Sources,
  market: BookMarket,
  signer: Signer,
  order: LimitOrder,
): Promise<Plan> {
  const { side, price, amount, timeInForce = 'good-till-cancelled' } = order;
  const context = await readDraftContext(sources, market, signer.account);
  const draft = draftLimitOrder(context, order);
  const wording = {
    title: `${SIDE_NAMES[side]} ${amountText(amount, market.base)} at ${limitText(price, market)}`,
    summary: [{ label: 'Order', value: KINDS[timeInForce] }],
    notes: limitNotes(market, order, draft),
    confirmation: badPriceConfirmation(market, side, price, await readMarketPrice(sources, market, side, context.book)),
  };
  const plan = await planOrder(sources.client, market, signer, { ...context, draft }, wording);
  // A plain buy loses nothing by crossing, but a sell would sell too little.
  const mustRest = timeInForce === 'maker-only' || (side === 'sell' && draft.fills.length === 0);
  return mustRest ? guarded(plan, restsWhole(market, draft)) : sellingExactly(plan, market, price, draft);
}

export async function buildLadder(sources: Sources, market: BookMarket, signer: Signer, ladder: Ladder): Promise<Plan> {
  const { side, from, to, count, amount } = ladder;
  const context = await readDraftContext(sources, market, signer.account);
  const draft = draftLadder(context, ladder);
  const nearest = comparePrices(from, to) > 0 === (side === 'buy') ? from : to;
  const total = sum(draft.rested.map(({ quoteAmount }) => quoteAmount));
  const wording = {
    title: `${SIDE_NAMES[side]} ${amountText(amount, market.base)} in a ladder of ${count} orders`,
    summary: [
      ...ladderRungs(ladder).map((rung) => ({
        label: `At ${limitText(rung.price, market)}`,
        value: amountText(rung.amount, market.base),
      })),
      { label: 'Average price', value: priceText(priceOf(market, amount, total), market) },
    ],
    notes: ['If the book crosses one of these prices before this is mined, that order fills as a taker.'],
    confirmation: badPriceConfirmation(
      market,
      side,
      nearest,
      await readMarketPrice(sources, market, side, context.book),
    ),
  };
  const plan = await planOrder(sources.client, market, signer, { ...context, draft }, wording);
  return guarded(plan, restsWhole(market, draft));
}

export interface Amendment {
  id: bigint;
  price: Price;
  /** Of the base token. Without it, whatever is left of the order. */
  amount?: bigint;
}

export async function buildAmendment(
  sources: Sources,
  market: BookMarket,
  signer: Signer,
  change: Amendment,
): Promise<Plan> {
  const { id, price } = change;
  const context = await readDraftContext(sources, market, signer.account);
  const old = [...context.book.bids, ...context.book.asks].find((offer) => offer.id === id);
  if (!old) throw new TidemarkError('ORDER_NOT_FOUND', `Order ${id} is no longer open: it was filled or cancelled.`);
  const order = { side: old.side, price, amount: change.amount ?? old.baseAmount };
  const draft = draftAmendment(context, old, price, order.amount);
  const wording = {
    title: `Amend to ${old.side} ${amountText(order.amount, market.base)} at ${limitText(price, market)}`,
    summary: [
      {
        label: `Replaces order ${id}`,
        value: `${amountText(old.baseAmount, market.base)} at ${priceText(offerPrice(market, old), market)}`,
      },
    ],
    notes: [
      'The new order joins the back of the queue at its price. If part of the old one fills between signing and mining, the new one is still placed in full.',
      ...limitNotes(market, order, draft),
    ],
    confirmation: badPriceConfirmation(
      market,
      old.side,
      price,
      await readMarketPrice(sources, market, old.side, context.book),
    ),
  };
  const plan = await planOrder(sources.client, market, signer, { ...context, draft }, wording);
  return guarded(
    sellingExactly(plan, market, price, draft),
    stillUnfilled(market, old),
    ...(draft.fills.length === 0 ? [restsWhole(market, draft)] : []),
  );
}
