import type { Figure } from '@/components/ui/figures';
import { formatAmount, formatPercent, UNKNOWN } from '@/lib/amounts/format';
import { divide, pow10, priceOf, type Rounding } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import { offerPrice, restingRebate, type Draft, type DraftContext } from '@/lib/book/draft';
import { draftLadder } from '@/lib/book/ladder';
import { draftLimitOrder, toOffer } from '@/lib/book/limit-order';
import { TidemarkError } from '@/lib/errors';
import type { VenueQuote } from '@/lib/markets/route';
import type { Token } from '@/lib/networks/types';
import { countText, priceText } from '@/lib/transactions/text';
import {
  boughtToken,
  howMuchWorse,
  isExactInput,
  paidToken,
  type MarketOrder,
  type TokenPair,
} from '@/lib/transactions/trade';
import type { OrderKind } from './form';
import type { TicketOrder } from './read-form';

/** What an order would do as things stand. */
export interface Preview {
  figures: Figure[];
  /** The size in each token, to fill in the field that was not typed. */
  base?: bigint;
  quote?: bigint;
  /** What it takes from the wallet, and how much of that the size leaves out, in the token paid. */
  spend?: bigint;
  feesOnTop?: bigint;
  /** Why it cannot be placed. */
  refusal?: string;
}

const HIGH_IMPACT = 0.01;
const PLACES = 6;
const LABELS: Record<OrderKind, string[]> = {
  limit: ['Fills now', 'Average price', 'Price impact', 'Taker fees', 'Rests on the book', 'Rebate if filled'],
  ladder: ['Average price', 'Rests on the book', 'Rebate if filled'],
  market: ['Average price', 'Price impact', 'Fees', 'At worst'],
};

/** Cut to fit the ticket, or rounded up where it is a ceiling. The review shows every digit. */
export function briefAmount(amount: bigint, { decimals, symbol }: Token, rounding: Rounding = 'down'): string {
  const last = pow10(Math.max(0, decimals - PLACES));
  const shown = rounding === 'up' ? divide(amount, last, 'up') * last : amount;
  return `${formatAmount(shown, decimals, PLACES).replace(/(\.\d*[1-9])0+$|\.0+$/, '$1')} ${symbol}`;
}

/** Every row is always there, so that nothing moves while the trader types. */
function toFigures(kind: OrderKind, values: Record<string, string | undefined>, impact = 0): Figure[] {
  return LABELS[kind].map((label) => ({
    label,
    value: values[label] ?? UNKNOWN,
    caution: label === 'Price impact' && impact > HIGH_IMPACT,
  }));
}

export const emptyPreview = (kind: OrderKind, refusal?: string): Preview => ({ figures: toFigures(kind, {}), refusal });

function describeDraft(kind: OrderKind, { pair, terms }: DraftContext, draft: Draft): Figure[] {
  const { side, fills, rested, baseFilled, quoteFilled } = draft;
  const restingBase = sum(rested.map(({ baseAmount }) => baseAmount));
  const restingQuote = sum(rested.map(({ quoteAmount }) => quoteAmount));
  const [first] = fills;
  const average = first ? priceOf(pair, baseFilled, quoteFilled) : priceOf(pair, restingBase, restingQuote);
  const impact = first && Math.max(0, howMuchWorse(side, average, offerPrice(pair, first.offer)));
  const values = {
    'Fills now': first ? `${briefAmount(baseFilled, pair.base)} · ${countText(fills.length, 'offer')}` : 'Nothing',
    'Average price': first || kind === 'ladder' ? priceText(average, pair) : undefined,
    'Price impact': formatPercent(impact),
    'Taker fees': first ? briefAmount(draft.fees, paidToken(pair, side)) : 'None',
    'Rests on the book': rested.length > 0 ? briefAmount(restingBase, pair.base) : 'Nothing',
    'Rebate if filled':
      rested.length > 0 ? briefAmount(restingRebate(terms, draft), boughtToken(pair, side)) : undefined,
  };
  return toFigures(kind, values, impact);
}

/** `context` is absent while the book is not known, and `waiting` then says why. */
export function previewBookOrder(
  ticket: Exclude<TicketOrder, { kind: 'market' }>,
  pair: TokenPair,
  context: DraftContext | undefined,
  waiting: string,
): Preview {
  const { side, amount } = ticket.order;
  const offer = ticket.kind === 'limit' ? toOffer(pair, ticket.order) : undefined;
  const sizes = { base: amount, quote: side === 'buy' ? offer?.pay : offer?.buy };
  if (!context) return { ...emptyPreview(ticket.kind, waiting), ...sizes };
  try {
    const draft = ticket.kind === 'limit' ? draftLimitOrder(context, ticket.order) : draftLadder(context, ticket.order);
    const quote = sizes.quote ?? sum(draft.rested.map(({ quoteAmount }) => quoteAmount));
    return {
      figures: describeDraft(ticket.kind, context, draft),
      base: amount,
      quote,
      spend: draft.spend,
      feesOnTop: draft.fees,
    };
  } catch (error) {
    if (!(error instanceof TidemarkError)) throw error;
    return { ...emptyPreview(ticket.kind, error.message), ...sizes };
  }
}

export function previewMarketOrder(order: MarketOrder, pair: TokenPair, quote: VenueQuote): Preview {
  const { side } = order;
  const [paid, bought] = [paidToken(pair, side), boughtToken(pair, side)];
  const values = {
    'Average price': priceText(quote.averagePrice, pair),
    'Price impact': formatPercent(quote.impact),
    Fees: briefAmount(quote.fee, paid),
    'At worst': isExactInput(order)
      ? `Receive ${briefAmount(quote.leastReceived, bought)}`
      : `Pay ${briefAmount(quote.mostPaid, paid, 'up')}`,
  };
  // The book's fees come on top of the size; a pool's is part of it.
  const size = quote.venue === 'book' ? quote.paid - quote.fee : quote.paid;
  const sizes = side === 'buy' ? { base: quote.received, quote: size } : { base: size, quote: quote.received };
  return {
    figures: toFigures('market', values, quote.impact),
    ...sizes,
    spend: quote.paid,
    feesOnTop: quote.paid - size,
  };
}
