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

/** A simulated buy, and the sale of what it bought. Shares and taxes are fractions, and absent where not measured. */
export interface TradeTest {
  market: TokenMarket;
  /** In the market's quote token. */
  spent: bigint;
  /** Absent if the buy failed. */
  bought?: bigint;
  buyTax?: number;
  sellTax?: number;
  /** The largest share of what was bought that one sale could dispose of. */
  sellableShare?: number;
  /** Why the buy, or the sale of everything, failed. */
  failure?: string;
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
  /** Signs of powers that its owner may use later. */
  hints: { pausable: boolean; paused: boolean; blocklist: boolean; upgradeable: boolean };
}
