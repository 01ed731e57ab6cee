import type { Live } from '@/lib/store';
import type { Trouble } from './heads';

/** Data with how far to trust it. Gives `current` itself if nothing differs, so that a store stays quiet. */
export function toLive<T>(current: Live<T>, data: T | undefined, trouble: Trouble | undefined): Live<T> {
  const reason = 'reason' in current ? current.reason : undefined;
  if (data === current.data && reason === trouble?.reason) return current;
  if (data === undefined) return trouble ? { state: 'failed', reason: trouble.reason } : { state: 'loading' };
  return trouble ? { state: 'stale', data, since: trouble.since, reason: trouble.reason } : { state: 'live', data };
}
