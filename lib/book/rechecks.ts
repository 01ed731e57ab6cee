import type { Client } from 'viem';
import { readContract } from 'viem/actions';
import { comparePrices, priceOf, type Price } from '@/lib/amounts/price';
import type { Side } from '@/lib/analytics/types';
import type { BookMarket } from '@/lib/networks/types';
import type { Recheck } from '@/lib/transactions/plan';
import { boughtToken, paidToken } from '@/lib/transactions/trade';
import { marketAbi } from './abi';
import { opposite, toAmounts } from './events';
import { crosses, gives, type NewOffer } from './matching';
import type { Offer } from './types';

function readOffer(client: Client, { address }: BookMarket, id: bigint) {
  return readContract(client, { address, abi: marketAbi, functionName: 'getOffer', args: [id] });
}

/** The best offer that an order on `side` would meet. */
async function readBest(client: Client, market: BookMarket, side: Side) {
  const args = [boughtToken(market, side).address, paidToken(market, side).address] as const;
  const id = await readContract(client, {
    address: market.address,
    abi: marketAbi,
    functionName: 'getBestOffer',
    args,
  });
  const [pay, , buy] = await readOffer(client, market, id);
  return pay > 0n ? { side: opposite(side), ...toAmounts(opposite(side), pay, buy) } : undefined;
}

/** Objects once any of these offers, all of one side, would take instead of rest. */
export function stillRests(market: BookMarket, offers: NewOffer[], tolerance: boolean): Recheck {
  return async (client) => {
    const best = offers[0] && (await readBest(client, market, offers[0].side));
    const takes = best && offers.some((offer) => crosses(offer, best, tolerance));
    return takes ? 'The book has moved, and it would now cross.' : undefined;
  };
}

/** Objects to a sell's offer once there is a bid above `price`: sized by what it buys, it would sell too little. */
export function noBidAbove(market: BookMarket, price: Price): Recheck {
  return async (client) => {
    const best = await readBest(client, market, 'sell');
    const above = best && comparePrices(priceOf(market, best.baseAmount, best.quoteAmount), price) > 0;
    return above ? 'There is now a bid above your price, so this offer would sell less than its amount.' : undefined;
  };
}

/** Objects once the offer has been filled any further, since its replacement would then be too large. */
export function stillUnfilled(market: BookMarket, offer: Offer): Recheck {
  return async (client) => {
    const [pay] = await readOffer(client, market, offer.id);
    return pay === gives(offer) ? undefined : `Order ${offer.id} has traded in the meantime.`;
  };
}
