import type { BreakerState } from '@/lib/safety/breaker/state';

/** What the command line keeps for its user. */
export interface LocalState {
  read: () => Promise<{ breaker: BreakerState }>;
}
