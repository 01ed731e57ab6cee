import { encodePacked, getAddress, keccak256, pad, toEventSelector, type Address, type Hex } from 'viem';
import type { Side } from '@/lib/analytics/types';
import { sameHex } from '@/lib/hex';
import type { BookMarket } from '@/lib/networks/types';
import { word, type LogFilter } from '@/lib/sources/logs';
import { marketEvents } from './abi';

interface OfferEvent {
  offerId: bigint;
  /** The resting offer's side. */
  side: Side;
  /** In `offer` the caller, and in the others the offer's owner. */
  maker: Address;
}

interface Amounts {
  baseAmount: bigint;
  quoteAmount: bigint;
}

/** The amounts are those that began to rest, changed hands without fees, or were left at the cancellation. */
export type BookEvent =
  | (OfferEvent & Amounts & { type: 'offer' | 'cancel' })
  | (OfferEvent & Amounts & { type: 'take'; taker: Address })
  | (OfferEvent & { type: 'delete' });

const [offer, take, cancel, , remove] = marketEvents;
const SELECTORS: Record<BookEvent['type'], Hex> = {
  offer: toEventSelector(offer),
  take: toEventSelector(take),
  cancel: toEventSelector(cancel),
  delete: toEventSelector(remove),
};
const ALL_TYPES = ['offer', 'take', 'cancel', 'delete'] as const;

export const opposite = (side: Side): Side => (side === 'buy' ? 'sell' : 'buy');

/** An offer's two amounts are what it pays and what it buys, so they change places with its side. */
export function toAmounts(side: Side, pay: bigint, buy: bigint): Amounts {
  return side === 'sell' ? { baseAmount: pay, quoteAmount: buy } : { baseAmount: buy, quoteAmount: pay };
}

/** The contract names each side of a market by a hash of its two tokens. */
function pairHashes({ base, quote }: BookMarket): Record<Side, Hex> {
  const hash = (pay: Address, buy: Address): Hex => keccak256(encodePacked(['address', 'address'], [pay, buy]));
  return { sell: hash(base.address, quote.address), buy: hash(quote.address, base.address) };
}

/** By default all that changes one market's book. */
export function bookLogFilter(
  market: BookMarket,
  types: readonly BookEvent['type'][] = ALL_TYPES,
  maker?: Address,
): LogFilter {
  const { buy, sell } = pairHashes(market);
  const topics = [types.map((type) => SELECTORS[type]), null, [buy, sell]];
  return { address: market.address, topics: maker ? [...topics, [pad(maker.toLowerCase() as Hex)]] : topics };
}

/** The decoder gives nothing for fees, and for the logs of other markets and contracts, so it can sift a receipt. */
export function bookLogDecoder(
  market: BookMarket,
): (log: { address?: Address; topics: readonly Hex[]; data: Hex }) => BookEvent | undefined {
  const pairs = pairHashes(market);
  const toAddress = (value: Hex): Address => getAddress(`0x${value.slice(-40)}`);

  return (log) => {
    const [selector, id, pair, maker] = log.topics;
    const type = ALL_TYPES.find((candidate) => SELECTORS[candidate] === selector);
    const side = pair === pairs.sell ? 'sell' : pair === pairs.buy ? 'buy' : undefined;
    if (!type || !side || !id || !maker) return undefined;
    if (log.address && !sameHex(log.address, market.address)) return undefined;

    const event = { offerId: BigInt(id), side, maker: toAddress(maker) } as const;
    const amountsAt = (index: number): Amounts =>
      toAmounts(side, BigInt(word(log, index)), BigInt(word(log, index + 1)));
    if (type === 'delete') return { type, ...event };
    if (type === 'take') return { type, ...event, ...amountsAt(3), taker: toAddress(word(log, 0)) };
    return { type, ...event, ...amountsAt(2) };
  };
}
