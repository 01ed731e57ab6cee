import type { Client } from 'viem';
import { readContract } from 'viem/actions';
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

/** Objects once any of these offers, all of one side, would take instead of rest. */
export function stillRests(market: BookMarket, offers: NewOffer[], tolerance: boolean): Recheck {
  return async (client) => {
    const [first] = offers;
    if (!first) return undefined;
    const args = [boughtToken(market, first.side).address, paidToken(market, first.side).address] as const;
    const id = await readContract(client, {
      address: market.address,
      abi: marketAbi,
      functionName: 'getBestOffer',
      args,
    });
    const [pay, , buy] = await readOffer(client, market, id);
    const side = opposite(first.side);
    const best = { side, ...toAmounts(side, pay, buy) };
    const takes = pay > 0n && offers.some((offer) => crosses(offer, best, tolerance));
    return takes ? 'The book has moved, and it would now cross.' : undefined;
  };
}

/** Objects once the offer has been filled any further, since its replacement would then be too large. */
export function stillUnfilled(market: BookMarket, offer: Offer): Recheck {
  return async (client) => {
    const [pay] = await readOffer(client, market, offer.id);
    return pay === gives(offer) ? undefined : `Order ${offer.id} has traded in the meantime.`;
  };
}
