import { zeroAddress, type Address } from 'viem';
import { divide, middleOf, priceOf, type Pair, type Price, type Rounding } from '@/lib/amounts/price';
import { larger, sum } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { sameHex } from '@/lib/hex';
import type { TokenPair } from '@/lib/transactions/trade';
import {
  execute,
  FEE_UNIT,
  feesOn,
  gives,
  wants,
  type BookCall,
  type BookState,
  type Execution,
  type Fill,
} from './matching';
import type { BookTerms, Offer, OrderBook } from './types';

/** The book that an order is drafted against. A preview needs no account. */
export interface DraftContext extends BookState {
  pair: TokenPair;
  account?: Address;
}

/** An order as calls to the market, and what they do to the book as it stands. */
export interface Draft extends Execution {
  side: Side;
  calls: BookCall[];
  /** What fills at once, without fees. */
  baseFilled: bigint;
  quoteFilled: bigint;
  /** These three are in the token paid. `spend` is cost, fees and escrow; `allowance` covers a book that has moved. */
  fees: bigint;
  spend: bigint;
  allowance: bigint;
  /** Net changes in the account's wallet, counting refunds and trades with its own offers. */
  baseChange: bigint;
  quoteChange: bigint;
  ownFills: Fill[];
}

/** The most that a call takes of the token paid, however the book moves within its limit. */
function mostSpent(context: DraftContext, call: BookCall, fills: Fill[]): bigint {
  const withFees = (cost: bigint): bigint => cost + feesOn(context.terms, cost);
  switch (call.name) {
    case 'offer':
      return fills.length > 0 ? withFees(call.offer.pay) : call.offer.pay;
    case 'batchOffer':
      return sum(call.offers.map(({ pay }) => pay));
    case 'batchRequote':
      return sum(call.quotes.map(({ offer }) => offer.pay));
    case 'batchCancel':
      return 0n;
    case 'sellAllAmount':
      return withFees(call.pay);
    case 'buyAllAmount':
      return withFees(call.most);
  }
}

export function draftCalls(context: DraftContext, side: Side, calls: BookCall[]): Draft {
  const { account = zeroAddress } = context;
  const execution = execute(context, account, calls);
  const { fills, rested, cancelled } = execution;
  const ownFills = fills.filter(({ offer }) => sameHex(offer.owner, account));
  const cost = sum(fills.map((fill) => fill.cost));
  const taken = sum(fills.map((fill) => fill.taken));
  const fees = sum(fills.map((fill) => fill.protocolFee + fill.rebate));
  const spend = cost + fees + sum(rested.map(gives));
  const paidChange = sum([...cancelled.map(gives), ...ownFills.map((fill) => fill.cost + fill.rebate)]) - spend;
  const boughtChange = taken + sum(ownFills.map((fill) => fill.refund));
  const swept = calls.some(({ name }) => name === 'sellAllAmount' || name === 'buyAllAmount');
  const allowance = larger(spend, sum(calls.map((call) => mostSpent(context, call, swept ? [] : fills))));
  const bySide =
    side === 'buy'
      ? { baseFilled: taken, quoteFilled: cost, baseChange: boughtChange, quoteChange: paidChange }
      : { baseFilled: cost, quoteFilled: taken, baseChange: paidChange, quoteChange: boughtChange };
  return { ...execution, ...bySide, side, calls, fees, spend, allowance, ownFills };
}

/** What takers pay the maker on top, in the token bought, if all that rests is filled. */
export function restingRebate({ makerRebate }: BookTerms, { rested }: Draft): bigint {
  return sum(rested.map((offer) => (wants(offer) * makerRebate) / FEE_UNIT));
}

export const offerPrice = (pair: Pair, offer: Offer): Price => priceOf(pair, offer.baseAmount, offer.quoteAmount);

/** Halfway between the best bid and ask, or the one of them that exists. */
export function midPrice(pair: Pair, { bids: [bid], asks: [ask] }: OrderBook): Price | undefined {
  const [a, b = a] = [bid, ask].flatMap((offer) => (offer ? [offerPrice(pair, offer)] : []));
  return a && b && middleOf(a, b);
}

/** What `baseAmount` comes to against `offers` in turn, in the quote token. A part of an offer is rounded as told. */
export function valueAgainst(offers: readonly Offer[], baseAmount: bigint, rounding: Rounding): bigint {
  let [left, value] = [baseAmount, 0n];
  for (const offer of offers) {
    if (left <= offer.baseAmount) return value + divide(left * offer.quoteAmount, offer.baseAmount, rounding);
    left -= offer.baseAmount;
    value += offer.quoteAmount;
  }
  return value;
}
