import type { Market } from '@/lib/networks/types';
import { createStore } from '@/lib/store';

/** The form for a new alert can be opened from any page. `market` is the one in sight, if any. */
export const newAlert = createStore<{ market?: Market } | undefined>(undefined);

export const alertsPath = (network: string): string => `/safety/${network}?tab=alerts`;
