import type { Client } from 'viem';
import { getBlockNumber } from 'viem/actions';
import { comparePrices, priceOf, type Price } from '@/lib/amounts/price';
import { largestThatFits } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { midPrice, offerPrice, type Draft, type DraftContext } from '@/lib/book/draft';
import { draftMarketOrder } from '@/lib/book/market-order';
import { feesOn } from '@/lib/book/matching';
import { describeError, TidemarkError } from '@/lib/errors';
import type { PoolMarket } from '@/lib/networks/types';
import { quoteSwap, type SwapQuote } from '@/lib/pools/swap-quote';
import { checkMarketOrder, howMuchWorse, type MarketOrder, type TokenPair } from '@/lib/transactions/trade';

export type Venue = 'book' | 'pool';
export type RouteChoice = 'best' | Venue;

interface Figures {
  /** `paid` includes `fee`, which is in the same token. */
  paid: bigint;
  received: bigint;
  fee: bigint;
  /** The two amounts at the slippage limit. */
  mostPaid: bigint;
  leastReceived: bigint;
  /** Without fees, and with them. */
  averagePrice: Price;
  netPrice: Price;
  /** The middle of the book, or the pool's price. */
  marketPrice: Price;
  /** How much worse the average is than the best price on offer, as a fraction. */
  impact: number;
}

export type VenueQuote = Figures &
  ({ venue: 'book'; draft: Draft; context: DraftContext } | { venue: 'pool'; swap: SwapQuote; pool: PoolMarket });

/** A venue's quote, or why it has none. */
export type Attempt = { venue: Venue } & (
  { quote: VenueQuote; error?: undefined } | { quote?: undefined; error: TidemarkError }
);

export const VENUE_NAMES: Record<Venue, string> = { book: 'Order book', pool: 'Uniswap pool' };

export function tradePrice(pair: TokenPair, side: Side, paid: bigint, received: bigint): Price {
  return side === 'buy' ? priceOf(pair, received, paid) : priceOf(pair, paid, received);
}

function prices(
  pair: TokenPair,
  side: Side,
  { paid, received, fee }: Pick<Figures, 'paid' | 'received' | 'fee'>,
  best: Price,
) {
  const averagePrice = tradePrice(pair, side, paid - fee, received);
  const impact = Math.max(0, howMuchWorse(side, averagePrice, best));
  return { paid, received, fee, averagePrice, netPrice: tradePrice(pair, side, paid, received), impact };
}

function failed(venue: Venue, cause: unknown): Attempt {
  if (cause instanceof TidemarkError) return { venue, error: cause };
  const message = `The ${VENUE_NAMES[venue]} could not be read. ${describeError(cause)}`;
  return { venue, error: new TidemarkError('RPC_ERROR', message, { cause }) };
}

export function attemptBook(context: DraftContext, order: MarketOrder): Attempt {
  try {
    checkMarketOrder(order);
    const { pair, book } = context;
    const draft = draftMarketOrder(context, order);
    const [[call], [first]] = [draft.calls, draft.fills];
    const received = order.side === 'buy' ? draft.baseFilled : draft.quoteFilled;
    const amounts = { paid: draft.spend, received, fee: draft.fees };
    const best = first ? offerPrice(pair, first.offer) : priceOf(pair, draft.baseFilled, draft.quoteFilled);
    const quote: VenueQuote = {
      ...prices(pair, order.side, amounts, best),
      mostPaid: draft.allowance,
      leastReceived: call?.name === 'sellAllAmount' ? call.least : received,
      marketPrice: midPrice(pair, book) ?? best,
      venue: 'book',
      draft,
      context,
    };
    return { venue: 'book', quote };
  } catch (error) {
    return failed('book', error);
  }
}

export async function attemptPool(
  client: Client,
  pool: PoolMarket,
  order: MarketOrder,
  block?: number,
): Promise<Attempt> {
  try {
    checkMarketOrder(order);
    const swap = await quoteSwap(client, pool, order, block ?? Number(await getBlockNumber(client, { cacheTime: 0 })));
    const { mostPaid, leastReceived, spot } = swap;
    const figures = { ...prices(pool, order.side, swap, spot), mostPaid, leastReceived, marketPrice: spot };
    return { venue: 'pool', quote: { ...figures, venue: 'pool', swap, pool } };
  } catch (error) {
    return failed('pool', error);
  }
}

/** The better price with fees counted, the earlier attempt winning a tie. Without any quote, the first attempt. */
export function chooseRoute(side: Side, attempts: Attempt[], choice: RouteChoice): Attempt {
  const [first, ...others] = attempts.filter(({ venue }) => choice === 'best' || venue === choice);
  if (!first) {
    const message = `This market has no ${choice === 'pool' ? 'Uniswap pool' : 'order book'}.`;
    return { venue: choice === 'pool' ? 'pool' : 'book', error: new TidemarkError('MARKET_NOT_FOUND', message) };
  }
  const better = side === 'buy' ? -1 : 1;
  return others.reduce(
    (best, other) =>
      other.quote && (!best.quote || comparePrices(other.quote.netPrice, best.quote.netPrice) === better)
        ? other
        : best,
    first,
  );
}

/** The most that `balance` can put into a market order on the book, where fees come on top. */
export function maxBookInput({ terms }: DraftContext, balance: bigint): bigint {
  return largestThatFits(balance, (amount) => amount + feesOn(terms, amount) <= balance);
}
