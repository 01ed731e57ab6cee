import type { Address } from 'viem';
import type { Side } from '@/lib/analytics/types';

/** What is left of a resting offer, in base units. Its price is `quoteAmount / baseAmount`. */
export interface Offer {
  id: bigint;
  /** What the maker does with the base token: a bid is `buy`, an ask is `sell`. */
  side: Side;
  baseAmount: bigint;
  quoteAmount: bigint;
  owner: Address;
}

/** Both sides after one block, in the contract's own order: best first. */
export interface OrderBook {
  block: number;
  bids: Offer[];
  asks: Offer[];
}

/** The market's settings. Fees are in units of 1/100,000, and the taker pays both on top. */
export interface BookTerms {
  protocolFee: bigint;
  makerRebate: bigint;
  /** The least that an offer may sell of each token. */
  minBase: bigint;
  minQuote: bigint;
}

/** A resting offer of one account. */
export interface OpenOrder extends Offer {
  /** Base filled since it began to rest, and when it began. Absent while its history is not known. */
  filledBase?: bigint;
  placedAt?: number;
}

/** A fill in which one account took part. */
export interface AccountFill {
  offerId: bigint;
  block: number;
  logIndex: number;
  role: 'maker' | 'taker';
  /** What this account did with the base token. */
  side: Side;
  baseAmount: bigint;
  quoteAmount: bigint;
  /** The fill left nothing of the offer on the book. */
  closed: boolean;
}
