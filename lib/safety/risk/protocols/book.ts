import type { Address } from 'viem';
import { priceOf, priceToNumber } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import { cancelSteps } from '@/lib/book/build-cancel';
import type { Offer } from '@/lib/book/types';
import { describeError } from '@/lib/errors';
import type { BookMarket } from '@/lib/networks/types';
import { pairText } from '@/lib/pools/positions/plan-parts';
import { readIndexedOpenOrders, unlistedMarketsOf } from '@/lib/portfolio/open-orders';
import { distinct } from '@/lib/portfolio/pairs';
import { readRestingOrders } from '@/lib/portfolio/resting-orders';
import { countText } from '@/lib/transactions/text';
import type { Found, Holding, Move, Protocol } from './protocol';

/** An ask holds base and a bid holds quote, until it fills. */
function holdings({ base, quote }: BookMarket, offers: Offer[], fills: (offer: Offer) => boolean): Holding[] {
  const inBase = (offer: Offer): boolean => (offer.side === 'sell') !== fills(offer);
  return [
    { token: base, amount: sum(offers.map((offer) => (inBase(offer) ? offer.baseAmount : 0n))) },
    { token: quote, amount: sum(offers.map((offer) => (inBase(offer) ? 0n : offer.quoteAmount))) },
  ];
}

/** An order that the price moves through fills whole, at its own price. */
function fillsIn(market: BookMarket, { dollarsOf, factorOf }: Move): (offer: Offer) => boolean {
  const change = Number(factorOf(market.base)) / Number(factorOf(market.quote));
  const after = (change * (dollarsOf(market.base) ?? NaN)) / (dollarsOf(market.quote) ?? NaN);
  return ({ side, baseAmount, quoteAmount }) => {
    const limit = priceToNumber(priceOf(market, baseAmount, quoteAmount));
    return side === 'buy' ? change < 1 && after < limit : change > 1 && after > limit;
  };
}

export function ordersPosition(market: BookMarket, account: Address, offers: Offer[]): Found {
  const assets = holdings(market, offers, () => false);
  const ids = offers.map(({ id }) => id);
  return {
    id: `book:${market.id}`,
    name: `${countText(offers.length, 'order')} in ${pairText(market)}`,
    assets,
    debts: [],
    afterMove: (move) => holdings(market, offers, fillsIn(market, move)),
    exit: () => ({ category: 'orders', steps: cancelSteps(market, account, ids), received: assets, least: assets }),
  };
}

export const book: Protocol = {
  id: 'book',
  name: 'Order book',
  covers: 'What open orders hold, in markets of listed and added tokens and any that the subgraph names.',
  isOn: (network) => network.book !== undefined,
  async read({ sources, account, at, tokens }) {
    const { bookSubgraph } = sources;
    let trouble = bookSubgraph?.status.get().reason;
    const indexed = bookSubgraph?.isWorthAsking()
      ? await readIndexedOpenOrders(sources, account).catch((error: unknown) => {
          trouble = describeError(error);
          return undefined;
        })
      : undefined;
    const orders = await readRestingOrders(sources, account, { tokens, markets: unlistedMarketsOf(indexed?.rows) }, at);
    const positions = distinct(orders, ({ market }) => market.id).map(({ market }) =>
      ordersPosition(
        market,
        account,
        orders.filter((order) => order.market.id === market.id),
      ),
    );
    const gap = 'Without the subgraph, orders in tokens that are neither listed nor added may be missing.';
    return { positions, gaps: bookSubgraph && !indexed ? [`${gap} ${trouble ?? ''}`.trim()] : [] };
  },
};
