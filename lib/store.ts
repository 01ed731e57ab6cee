/** A value that changes, in the shape that React's `useSyncExternalStore` reads. Values are never mutated. */
export interface Store<T> {
  get: () => T;
  subscribe: (listener: () => void) => () => void;
}

export interface WritableStore<T> extends Store<T> {
  set: (value: T) => void;
}

export function createStore<T>(initial: T): WritableStore<T> {
  let current = initial;
  const listeners = new Set<() => void>();
  return {
    get: () => current,
    set(value) {
      if (Object.is(value, current)) return;
      current = value;
      for (const listener of [...listeners]) listener();
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
  };
}

/** Data read from outside, with how far to trust it. A failed read has no data, so it cannot pass for an empty list. */
export type Live<T> =
  | { state: 'loading'; data?: undefined }
  | { state: 'live'; data: T }
  /** `since` is when the data was last known to be right, in milliseconds. */
  | { state: 'stale'; data: T; since: number; reason: string }
  | { state: 'failed'; data?: undefined; reason: string };

/** Follows the chain until it is closed. */
export interface Watch<T> extends Store<Live<T>> {
  close: () => void;
}
