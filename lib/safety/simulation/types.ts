import type { Address, Hex } from 'viem';
import type { Token } from '@/lib/networks/types';

/** An `UnsignedTransaction` fits. */
export interface TransactionToSimulate {
  /** By default the query's account. */
  from?: Address;
  /** Without it, `data` is deployed. */
  to?: Address;
  data?: Hex;
  /** In wei. */
  value?: bigint;
}

export interface SimulationQuery {
  account: Address;
  /** Each runs on the state that those before it leave. */
  transactions: readonly TransactionToSimulate[];
  /** Run after this block. By default, after the newest. */
  block?: number;
  /** False spares the node the tracing of storage. */
  storage?: boolean;
}

export interface DecodedLog {
  address: Address;
  /** The contract's name, if it is one that we know. */
  contract?: string;
  /** Absent for an event that we do not know. */
  event?: string;
  /** Integers are in the contract's own units. */
  args: { name: string; value: string }[];
  topics: readonly Hex[];
  data: Hex;
}

export interface StorageChange {
  address: Address;
  contract?: string;
  slot: Hex;
  before: Hex;
  after: Hex;
}

export interface SimulatedTransaction {
  from: Address;
  to?: Address;
  /** The name of the contract called, if it is one that we know. */
  contract?: string;
  /** What follows a revert is `skipped`. */
  status: 'success' | 'reverted' | 'skipped';
  gasUsed?: bigint;
  /** What it returned, or reverted with. */
  output?: Hex;
  /** `reason` is the contract's own text, or its error with the arguments. */
  revert?: { reason: string; explanation: string };
  /** Absent, here and for `storage`, where the node could not say. */
  logs?: DecodedLog[];
  storage?: StorageChange[];
}

export interface ValuedChange {
  account: Address;
  /** The account's name, if it is a contract that we know. */
  contract?: string;
  /** Ether has the zero address. */
  token: Token;
  amount: bigint;
  /** Absent for a token that no pool prices. */
  dollars?: number;
}

export interface SimulationReport {
  block: number;
  /** Every transaction succeeded. */
  success: boolean;
  gasUsed?: bigint;
  /** At today's gas price. A rollup's fee for data is not in it. */
  fee?: { wei: bigint; dollars?: number };
  transactions: SimulatedTransaction[];
  /** By what succeeded, gas left out, the query's account first. Absent where the node could not say. */
  changes?: ValuedChange[];
  /** False if `changes` may leave some out. */
  allChanges: boolean;
  /** What deserves a second look though it succeeds, such as an unlimited approval. */
  warnings: string[];
  /** What the node could not tell. */
  gaps: string[];
}
