import { describeError, TidemarkError } from '@/lib/errors';
import type { AlertList } from '@/lib/safety/alerts/types';
import type { BreakerState } from '@/lib/safety/breaker/state';

export interface LocalData extends AlertList {
  breaker: BreakerState;
  /** When each alert was set, by id, in milliseconds. It tells a watch that one was cleared and set again. */
  setAt: Record<string, number>;
}

/** What the command line keeps for its user. */
export interface LocalState {
  read: () => Promise<LocalData>;
  /** No other process's change comes between the read and the write. If `change` throws, nothing is written. */
  update: (change: (data: LocalData) => Partial<LocalData>) => Promise<{ before: LocalData; after: LocalData }>;
  /** Whether a `tidemark watch` is checking these alerts now. */
  isWatched: () => Promise<boolean>;
}

export function localOf({ local }: { local?: LocalState }): LocalState {
  if (local) return local;
  throw new TidemarkError('OPERATION_NOT_FOUND', 'This is offered on the command line only.');
}

/** A breaker that cannot be read may be tripped, so it counts as tripped. Repaying and revoking then still work. */
export async function breakerInForce(local: LocalState): Promise<BreakerState> {
  try {
    return (await local.read()).breaker;
  } catch (error) {
    const reason = `It may have been tripped, for its state is not known. ${describeError(error)}`;
    return { trips: [{ reason, time: Date.now() }], log: [] };
  }
}
