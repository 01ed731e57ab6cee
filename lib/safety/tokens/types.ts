import type { Address, Hex } from 'viem';
import type { Token } from '@/lib/networks/types';

export const VERDICTS = ['safe', 'caution', 'dangerous'] as const;
export type Verdict = (typeof VERDICTS)[number];

export const VENUES = ['uniswap-v2', 'uniswap-v3', 'uniswap-v4', 'book'] as const;
export type Venue = (typeof VENUES)[number];

export interface Reason {
  /** What a program can branch on, such as `honeypot` or `sell-tax`. */
  code: string;
  /** The verdict is the worst of these. `info` does not move it. */
  severity: 'info' | 'caution' | 'dangerous';
  text: string;
}

export interface TokenMarket {
  venue: Venue;
  /** The pool's address or id, or the book's address. */
  id: Hex;
  /** The listed token on the other side. */
  quote: Token;
  /** In dollars: how much of `quote` is there for sellers. Absent if `quote` has no price. */
  liquidity?: number;
}

/** Shares and taxes are fractions. */
export interface Sale {
  /** The largest part of the holding that one sale could dispose of. */
  share: number;
  tax?: number;
  /** Why not all of it. */
  failure?: string;
}

/** A simulated buy, and the sale of what it bought. What is absent could not be measured. */
export interface TradeTest {
  market: TokenMarket;
  /** False where transfers with the market's contract stood in for a swap: on V4, and on a book with no bid. */
  swapped: boolean;
  /** In the market's quote token. */
  spent?: bigint;
  bought?: bigint;
  buyTax?: number;
  buyFailure?: string;
  /** A minute after the buy, and a week after. */
  soon?: Sale;
  later?: Sale;
}

/** What it does between plain accounts. */
export interface Behaviour {
  transferFailure?: string;
  /** Why a spender with an allowance could not move it, though its holder could. */
  spendFailure?: string;
  transferTax?: number;
  returnsNothing: boolean;
  logsNothing: boolean;
  /** `approve` sets the allowance. */
  approves: boolean;
  /** It refuses to change one allowance to another, unless by way of zero. */
  needsReset: boolean;
  anyoneCanTake: boolean;
}

/** Signs of powers that its owner may use. False means that none was seen, not that there is none. */
export interface Hints {
  pausable: boolean;
  paused: boolean;
  blocklist: boolean;
  upgradeable: boolean;
}

export interface TokenCheck {
  address: Address;
  block: number;
  /** Absent if the address is not a usable token. */
  token?: Token;
  verdict: Verdict;
  /** Worst first. */
  reasons: Reason[];
  /** False when something could not be tested. The verdict is then never `safe`. */
  complete: boolean;
  hasCode: boolean;
  /** It answers the ERC-20 reads. */
  erc20: boolean;
  listed: boolean;
  /** Deepest first. */
  markets: TokenMarket[];
  /** In dollars, over all markets. */
  liquidity?: number;
  trades: TradeTest[];
  /** The worst of each over `trades`. Absent is unknown, never zero. */
  buyTax?: number;
  sellTax?: number;
  sellableShare?: number;
  honeypot?: boolean;
  behaviour?: Behaviour;
  hints: Hints;
}
