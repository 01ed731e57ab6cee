import type { Address } from 'viem';
import { OUTWARD, type BookSide, type SimulatedMarket } from './markets';
import { cancel, quote, type Move } from './moves';
import type { Random } from './random';

const LEVELS = 25;

/** With this many of the best levels empty, makers quote at once. */
const WIDE_SPREAD_LEVELS = 2;

export interface RestingOffer {
  id: bigint;
  payAmount: bigint;
  buyAmount: bigint;
  owner: Address;
  ticks: number;
  simulated: boolean;
}

/** One side of one book, as the traders see it in a turn. */
export interface SideView {
  market: SimulatedMarket;
  side: BookSide;
  /** The fair price, in ticks. */
  fair: number;
  /** Best first. */
  offers: RestingOffer[];
}

/** How many ticks worse than the fair price. Negative once the fair price has passed it. */
export function distance({ side, fair }: SideView, ticks: number): number {
  return OUTWARD[side] * (ticks - fair);
}

/** Each level has a band of prices to itself, and the bands widen away from the fair price. */
function bands({ market, side, fair }: SideView): { from: number; to: number }[] {
  const inside = side === 'ask' ? Math.ceil(fair) : Math.floor(fair);
  const edge = (level: number) =>
    inside + OUTWARD[side] * Math.round(market.character.gap * (0.5 + level + level ** 2 / 10));
  return Array.from({ length: LEVELS }, (_, level) => ({ from: edge(level), to: edge(level + 1) }));
}

/** Quotes where a band is empty, and withdraws as many offers as that leaves over. Users' offers are never touched. */
export function requote(view: SideView, makers: Address[], random: Random): Move[] {
  const { market, side, offers } = view;
  const own = offers.filter((offer) => offer.simulated);
  const levels = bands(view).map(({ from, to }, level) => {
    const within = ({ ticks }: RestingOffer) => (Math.round(ticks) - from) / (to - from);
    return { level, from, to, holder: own.find((offer) => within(offer) >= 0 && within(offer) < 1) };
  });

  const holes = levels.filter(({ holder }) => !holder);
  // The chain and the subgraph keep every quote in memory for good, so a full side is moved only now and then.
  const isWide = levels.slice(0, WIDE_SPREAD_LEVELS).every(({ holder }) => !holder);
  const missing = LEVELS - own.length;
  const wanted = missing > 0 ? missing : Number(isWide || random.chance(market.character.pace / 2));
  const quotes = holes.slice(0, wanted).map(({ level, from, to }) => {
    const ticks = from + OUTWARD[side] * random.integer(0, Math.abs(to - from));
    const lots = market.lotsWorth(random.size(market.character.tradeValue * (4 + 2 * level)), ticks);
    const ahead = offers.findLast((offer) => distance(view, offer.ticks) <= distance(view, ticks));
    return quote(random.pick(makers), market.terms(side, ticks, toTwoDigits(lots)), ahead?.id ?? 0n);
  });

  const spare = own.filter((offer) => !levels.some(({ holder }) => holder === offer)).reverse();
  const surplus = spare.slice(0, Math.max(0, own.length + quotes.length - LEVELS));
  return [...surplus.map(({ owner, id }) => cancel(owner, id)), ...quotes];
}

/** Makers quote round sizes. */
function toTwoDigits(lots: number): number {
  return Number(lots.toPrecision(2));
}
