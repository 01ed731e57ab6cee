import { useSyncExternalStore } from 'react';
import type { Store } from '@/lib/store';

export function useStore<T>(store: Store<T>): T {
  return useSyncExternalStore(store.subscribe, store.get, store.get);
}

/** Renders again only when the selected part changes. `select` must return a primitive or a part of the value. */
export function useStoreSelector<T, Part>(store: Store<T>, select: (value: T) => Part): Part {
  const get = (): Part => select(store.get());
  return useSyncExternalStore(store.subscribe, get, get);
}
