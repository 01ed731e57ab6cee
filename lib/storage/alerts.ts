import { defineStored } from './versioned';

/**
 * The user's alerts, unchecked: every page must know whether there are any, and only then loads the code that can read
 * them. Text that cannot be read stands as one such alert, so that it is reported rather than taken for none.
 */
export const savedAlerts = defineStored<unknown[]>({
  key: 'alerts',
  version: 1,
  fallback: [],
  ifUnreadable: () => [null],
  parse(data) {
    if (!Array.isArray(data)) throw new Error('These are not alerts.');
    return data;
  },
});
