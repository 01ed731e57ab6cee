import type { Address, Hex } from 'viem';
import type { Price } from '@/lib/amounts/price';
import type { Network, Token } from '@/lib/networks/types';
import type { TickRange } from '@/lib/pools/liquidity';
import type { Header } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import type { BalanceChange, Step } from '@/lib/transactions/plan';
import type { Health, Loan } from '../loans/types';

/** Where to look besides the usual places. */
export interface Scope {
  /** Unlisted tokens. */
  tokens?: Token[];
  /** Ids of loans, which are then read whether or not a search finds them. */
  loans?: string[];
}

/** One account, on one network, after one block. */
export interface Query extends Scope {
  sources: Sources;
  account: Address;
  at: Header;
}

export interface Holding {
  token: Token;
  amount: bigint;
  /** Where the protocol has a price of its own. */
  quote?: { price: Price; unit: 'USD' | Token };
}

/** A change in the market. */
export interface Move {
  /** Dollars for a whole token, before it. */
  dollarsOf: (token: Token) => number | undefined;
  /** A token's price after it, in ten-thousandths of the price before. */
  factorOf: (token: Token) => bigint;
}

/** How a position that owes nothing comes back to the wallet. */
export interface Exit {
  category: 'orders' | 'liquidity';
  steps: Step[];
  received: BalanceChange[];
  /** What is sure to arrive, if the steps succeed. */
  least: BalanceChange[];
  /** Liquidity that later swaps must not count on. */
  removes?: TickRange & { pool: Hex; liquidity: bigint };
}

export interface Found {
  /** Unique on its network. */
  id: string;
  name: string;
  /** With a zero amount for any token that it may turn into. */
  assets: Holding[];
  debts: Holding[];
  loan?: Loan;
  /** Something that its owner should look at. */
  advice?: string;
  /** For a position whose amounts depend on prices. */
  afterMove?: (move: Move) => Holding[];
  exit?: (terms: { slippageBps: number; deadline: bigint }) => Exit;
}

export interface Lender {
  isLoanId: (id: string) => boolean;
  /** Those with anything in them. */
  findLoans: (query: Query) => Promise<{ loans: Loan[]; gaps: string[] }>;
  readLoan: (query: Query, id: string) => Promise<Loan>;
  /** As few calls as the protocol allows. */
  readHealth: (query: Query, id: string) => Promise<Health>;
}

/** A place where an account can have funds. To add one, write its file and list it in `all.ts`. */
export interface Protocol {
  id: string;
  name: string;
  /** What is looked at, as a sentence. */
  covers: string;
  /** No contract holds the funds, so there can never be too much in it. */
  selfCustody?: true;
  isOn: (network: Network) => boolean;
  /** Rejects if it cannot be read. `gaps` says what an answer may lack. */
  read: (query: Query) => Promise<{ positions: Found[]; gaps: string[] }>;
  lender?: Lender;
}
