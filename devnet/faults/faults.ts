/** What a fault proxy does wrong at the moment. A share is the part of the traffic that is hit, from 0 to 1. */
export interface Faults {
  /** The node's HTTP requests fail: unreachable, with 429, with a page of HTML, or with no answer at all. */
  node?: { fails: HttpFailure; share?: number };
  subgraph?: { fails: HttpFailure | 'bad key'; share?: number };
  /** The subgraph has stopped at this block. The gateway words that differently from Graph Node. */
  stall?: { number: number; hash: string; gateway?: boolean };
  /** Logs come from a replica that is `blocks` behind, or that stopped at a snapshot and so may be on an old fork. */
  replica?: { blocks?: number; snapshot?: Snapshot; share?: number; hidesLag?: boolean };
  /** The head is reported this many blocks too low. */
  headLag?: { blocks: number; share?: number };
  /** `eth_getLogs` refuses more blocks than this, more logs than this, or any range that holds this block. */
  maxRange?: number;
  maxLogs?: number;
  badBlock?: number;
  /** Logs come without `blockTimestamp`, as from older nodes. */
  untimedLogs?: boolean;
  /** The most gas that `eth_call` may use. */
  gasCap?: number;
  refuseSockets?: boolean;
  /** Pushed messages come twice, up to `late` milliseconds late and so out of order, or not at all. */
  pushes?: { twice?: boolean; late?: number; lost?: boolean; share?: number };
}

export type HttpFailure = 'down' | 'rate limit' | 'garbage' | 'hang';

export interface WireLog {
  address: string;
  topics: string[];
  blockNumber: string;
  blockHash: string;
  blockTimestamp?: string;
}

/** A chain's blocks from `from` to `to` as they once were. */
export interface Snapshot {
  from: number;
  to: number;
  hashes: Set<string>;
  logs: WireLog[];
}

/** Says whether a fault strikes this time, and counts it if so. */
export type Strikes = (fault: keyof Faults, share?: number) => boolean;
