import type { Address } from 'viem';
import { distance, type RestingOffer, type SideView } from './makers';
import { cancel, take, type Move } from './moves';
import type { Random } from './random';

/** A user's offer this many gaps from the fair price, or nearer, gets filled. That covers the spread and a bit more. */
const REACH_IN_GAPS = 5;
const FILLS_PER_TURN = 40;

/** How often a maker withdraws a stale offer before a taker gets to it. */
const MAKERS_WIN = 0.85;

export interface Taking {
  moves: Move[];
  /** The offers that are still there afterwards. */
  left: RestingOffer[];
  /** Users' offers that have come within reach. They rest for one more block, so that their owners see them. */
  noticed: bigint[];
}

/**
 * Clears, best first, every offer that the fair price has passed, and those up to the last one `noticed` a turn ago.
 * Then `appetite` USDC more goes to the makers' best offers.
 */
export function takeOffers(
  view: SideView,
  { takers, noticed, appetite }: { takers: Address[]; noticed: readonly bigint[]; appetite: number },
  random: Random,
): Taking {
  const { market, side, offers } = view;
  const reach = REACH_IN_GAPS * market.character.gap;
  const away = (offer: RestingOffer) => distance(view, offer.ticks);
  // After a reorg an id may belong to another offer, so the price is checked again, with room for a block's move.
  const isDue = (offer: RestingOffer) => !offer.simulated && noticed.includes(offer.id) && away(offer) <= 3 * reach;
  const swept = Math.min(offers.findLastIndex((offer) => away(offer) <= 0 || isDue(offer)) + 1, FILLS_PER_TURN);

  const taker = random.pick(takers);
  const moves = offers
    .slice(0, swept)
    .map(({ id, payAmount, owner, simulated }) =>
      simulated && random.chance(MAKERS_WIN) ? cancel(owner, id) : take(taker, id, payAmount),
    );
  const left = offers.slice(swept);

  let lots = appetite > 0 ? market.lotsWorth(appetite, view.fair) : 0;
  for (const offer of [...left]) {
    if (lots <= 0 || !offer.simulated || away(offer) > reach) break;
    const [wanted] = market.terms(side, Math.round(offer.ticks), lots);
    const whole = wanted >= offer.payAmount;
    moves.push(take(taker, offer.id, whole ? offer.payAmount : wanted));
    if (!whole) break;
    left.shift();
    lots -= Number((side === 'ask' ? offer.payAmount : offer.buyAmount) / market.lot);
  }

  const inReach = left.filter((offer) => !offer.simulated && (away(offer) <= reach || isDue(offer)));
  return { moves, left, noticed: inReach.map(({ id }) => id) };
}
