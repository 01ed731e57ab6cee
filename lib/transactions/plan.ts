import type { Address, Client, Hex } from 'viem';
import { sameHex } from '@/lib/hex';
import type { Network, Token } from '@/lib/networks/types';

export interface UnsignedTransaction {
  to: Address;
  data: Hex;
  value: bigint;
  /** Enough to use as the gas limit. */
  estimatedGas: bigint;
  chainId: number;
  description: string;
}

/** Picks out a log, as a filter of `eth_getLogs` does. A null topic matches any. */
export interface EventFilter {
  address: Address;
  topics: (Hex | null)[];
}

export interface EventLog {
  address: Address;
  topics: readonly Hex[];
  data: Hex;
}

/** Reads the chain as it is now, and gives a reason if the step must be held back. */
export type Recheck = (client: Client) => Promise<string | undefined>;

export interface Step {
  transaction: UnsignedTransaction;
  /** It moves no funds, so a plan that stops after it can be built and sent afresh. */
  approval?: true;
  /** A good receipt is not enough: the step happened only if one of these was logged. */
  proof: EventFilter[];
  /** For what would succeed, but no longer as reviewed. They run when no step before this one is left to move funds. */
  rechecks?: Recheck[];
  /** Added to the wallet's gas limit for a costlier path that it may have to take. Unused gas is not charged. */
  spareGas?: bigint;
}

export interface BalanceChange {
  token: Token;
  amount: bigint;
  /** How far off it may be, where interest runs until it is mined. */
  tolerance?: bigint;
}

/** Anything that the trader can sign, as built against one block. Every plan goes through the same review. */
export interface Plan {
  title: string;
  network: Network;
  account: Address;
  block: number;
  summary: { label: string; value: string }[];
  /** What the contracts do and do not guarantee. */
  notes: string[];
  warnings: string[];
  /** A statement that the trader must accept before signing. */
  confirmation?: string;
  /** What that statement is about, if not the price. */
  confirmationOf?: string;
  /** In order, approvals first. */
  steps: Step[];
  /** Every token that it may move, with the change expected. Gas is left out. */
  changes: BalanceChange[];
  /** Its state once every step has happened, unless it leaves an order open. */
  outcome: 'filled' | 'cancelled' | 'confirmed';
  /** Open orders that it puts an end to by taking their place. */
  replaces?: bigint[];
  /** False for what only takes risk away, such as cancelling, revoking or repaying. */
  addsRisk: boolean;
  /** Reads its effect back once all is mined, at that block or later, and says what is amiss. */
  readBack?: (block: number) => Promise<string | undefined>;
}

export type ApprovalSize = 'exact' | 'unlimited';

/** Who a plan is built for. */
export interface Signer {
  account: Address;
  /** Exact unless said otherwise. */
  approval?: ApprovalSize;
}

export function matchesEvent(log: EventLog, { address, topics }: EventFilter): boolean {
  return (
    sameHex(log.address, address) && topics.every((topic, index) => topic === null || sameHex(log.topics[index], topic))
  );
}

export function isProven(logs: readonly EventLog[], proof: readonly EventFilter[]): boolean {
  return proof.some((filter) => logs.some((log) => matchesEvent(log, filter)));
}
