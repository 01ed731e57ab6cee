import { defineStored } from '@/lib/storage/versioned';
import { BREAKER_VERSION, NEVER_TRIPPED, parseBreaker, unreadableBreaker, type BreakerState } from './state';

/** This browser's breaker, shared by all its tabs. */
export const storedBreaker = defineStored<BreakerState>({
  key: 'breaker',
  version: BREAKER_VERSION,
  fallback: NEVER_TRIPPED,
  ifUnreadable: () => unreadableBreaker(Date.now()),
  parse: parseBreaker,
});
