import { useMemo } from 'react';
import type { Live, Store, Watch } from '@/lib/store';

const LOADING = { state: 'loading' } as const;

/** A store that opens its watch for its first subscriber and closes it after its last. */
export function whileWatched<T>(open: () => Watch<T>): Store<Live<T>> {
  let watch: Watch<T> | undefined;
  let subscribers = 0;
  return {
    get: () => watch?.get() ?? LOADING,
    subscribe(listener) {
      subscribers++;
      const unsubscribe = (watch ??= open()).subscribe(listener);
      return () => {
        unsubscribe();
        if (--subscribers > 0) return;
        watch?.close();
        watch = undefined;
      };
    },
  };
}

/** `open` must keep its identity, by `useCallback`, for as long as it means the same watch. */
export function useWatchStore<T>(open: () => Watch<T>): Store<Live<T>> {
  return useMemo(() => whileWatched(open), [open]);
}
