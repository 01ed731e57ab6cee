import type { PoolVersion } from '@/lib/networks/types';
import { createStore } from '@/lib/store';

/** The version of the pool that is open, whose subgraph the status bar then reports on. */
export const openVersion = createStore<PoolVersion>(3);
