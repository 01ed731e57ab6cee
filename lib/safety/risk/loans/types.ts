import type { Address } from 'viem';
import type { Price } from '@/lib/amounts/price';
import type { Network, Token } from '@/lib/networks/types';
import type { Step } from '@/lib/transactions/plan';

/** A health factor in units of 1e-18, below 1 when the loan can be liquidated; or why there is none. */
export type Health = bigint | 'no-debt' | 'unknown';

export interface LoanAsset {
  token: Token;
  /** With interest up to the loan's block. */
  amount: bigint;
  /** In the loan's `unit`. Its numerator is the very integer that the protocol's oracle answers. */
  price: Price;
}

export interface Deposit extends LoanAsset {
  /** What the protocol has at hand, where it lends deposits out. Zero while it has paused them. */
  available?: bigint;
}

export interface Collateral extends Deposit {
  /** The share of its value that may be owed before liquidation, in units of 1e-18. */
  threshold: bigint;
  /** What a liquidator takes on top of the debt that it repays, as a fraction. */
  penalty: number;
  /** While anything is owed, no other collateral can be withdrawn until all of this one has been. */
  goesFirst?: boolean;
}

export interface Debt extends LoanAsset {
  /** Where the protocol counts debt in shares. */
  shares?: bigint;
}

/** All that a health factor depends on. */
export interface LoanBalances {
  collateral: Collateral[];
  debt: Debt[];
}

/** How one protocol judges and changes one loan. */
export interface LoanRules {
  /** The contract that takes repayments, and so needs the allowance. */
  spender: Address;
  spenderName: string;
  /** With the protocol's own rounding. */
  healthOf: (balances: LoanBalances) => Health;
  /** `all` follows the debt as it grows. */
  repay: (debt: Debt, amount: bigint | 'all') => Step;
  /** Repays about `amount`, in such a way that `left` can later be repaid whole by a transaction that is built now. */
  repayPart: (debt: Debt, amount: bigint) => { step: Step; left: Debt };
  withdraw: (asset: Deposit, amount: bigint | 'all') => Step;
}

/** What one account has in one lending market at one block. It may owe nothing. */
export interface Loan extends LoanBalances {
  /** The same for as long as the market exists: `aave-v3`, or `morpho-blue:` and the market's id in lower case. */
  id: string;
  protocol: string;
  /** Such as "Morpho WETH/USDC 86%". */
  name: string;
  network: Network;
  account: Address;
  block: number;
  /** Lent out, and backing no debt. */
  deposits: Deposit[];
  health: Health;
  /** What its oracle prices in: dollars, or the token owed. */
  unit: 'USD' | Token;
  /** Which of the two scales its protocol is judged on. */
  scale: 'health-factor' | 'ltv';
  /** Set where its history shows that what was borrowed came back as collateral. */
  recycled?: boolean;
  /** Set if `rules.healthOf` does not give the protocol's own figure, so that whatever is derived is approximate. */
  approximate?: true;
  rules: LoanRules;
}

export type Repayment =
  /** `token` is a symbol or an address, and is needed only where several are owed. */
  { amount: bigint; token?: string } | { all: true; token?: string } | { targetHealth: bigint; token?: string };
