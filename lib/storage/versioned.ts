import { createStore, type Store } from '@/lib/store';

export interface StoredFormat<T> {
  key: string;
  version: number;
  fallback: T;
  /** Checks data of the current version, and throws if it does not fit. */
  parse: (data: unknown) => T;
  /** `migrations[n]` turns version n into version n + 1. */
  migrations?: Record<number, (data: unknown) => unknown>;
}

export interface Stored<T> extends Store<T> {
  /** False when the device refused to keep it. The value then lasts until the page closes. */
  set: (value: T) => boolean;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function decode<T>(format: StoredFormat<T>, text: string): T {
  const envelope: unknown = JSON.parse(text);
  if (!isRecord(envelope) || typeof envelope.version !== 'number') throw new Error('It has no version.');
  let data = envelope.data;
  for (let version = envelope.version; version !== format.version; version++) {
    const migrate = format.migrations?.[version];
    if (!migrate) throw new Error(`Version ${version} is not known.`);
    data = migrate(data);
  }
  return format.parse(data);
}

/**
 * A value in localStorage as `{ version, data }` under `tidemark.<key>`, the same in every tab. Text that cannot be
 * read, such as a later release's, is moved to `tidemark.<key>.unreadable` before anything replaces it.
 */
export function defineStored<T>(format: StoredFormat<T>): Stored<T> {
  const key = `tidemark.${format.key}`;
  let unreadable: string | null = null;

  function read(): T {
    try {
      unreadable = localStorage.getItem(key);
      const value = unreadable === null ? format.fallback : decode(format, unreadable);
      unreadable = null;
      return value;
    } catch {
      return format.fallback;
    }
  }

  const store = createStore(read());
  globalThis.addEventListener?.('storage', (event) => {
    if (event.key === key || event.key === null) store.set(read());
  });

  return {
    get: store.get,
    subscribe: store.subscribe,
    set(value) {
      store.set(value);
      try {
        if (unreadable !== null) localStorage.setItem(`${key}.unreadable`, unreadable);
        unreadable = null;
        localStorage.setItem(key, JSON.stringify({ version: format.version, data: value }));
        return true;
      } catch {
        return false;
      }
    },
  };
}
