/** Every wait of the data layer, in milliseconds. */
export interface Timing {
  /** The longest that one request may take. */
  timeout: number;
  /** The first pause after a failure. It doubles with each further one. */
  backoff: number;
  maxBackoff: number;
  /** Between reads of the head while there is no socket. */
  poll: number;
  /** How long a socket may say nothing before the node is asked whether there was anything to say. */
  silence: number;
  /** How long a real network may go without a block before its node is taken to be stuck. */
  stall: number;
  /** Between idle subgraph queries. Above 30 s, so that no minute holds three. */
  subgraphPoll: number;
  /** The least time between two reads of the book. */
  bookRead: number;
}

export const DEFAULT_TIMING: Timing = {
  timeout: 10_000,
  backoff: 200,
  maxBackoff: 5_000,
  poll: 1_500,
  silence: 4_000,
  stall: 90_000,
  subgraphPoll: 32_000,
  bookRead: 300,
};

/** Jittered, so that tabs which failed together do not return together. */
export function backoff(timing: Timing, failures: number, max: number = timing.maxBackoff): number {
  return Math.min(timing.backoff * 2 ** (failures - 1), max) * (0.75 + Math.random() / 4);
}

export const sleep = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds));
