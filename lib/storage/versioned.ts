import { createStore, type Store } from '@/lib/store';

export interface StoredFormat<T> {
  key: string;
  version: number;
  fallback: T;
  /** For a value whose loss must not pass for `fallback`: what stands in when there is text that cannot be read. */
  ifUnreadable?: () => T;
  /** Checks data of the current version, and throws if it does not fit. */
  parse: (data: unknown) => T;
  /** `migrations[n]` turns version n into version n + 1. */
  migrations?: Record<number, (data: unknown) => unknown>;
}

export interface Stored<T> extends Store<T> {
  /** False when the device refused to keep it. The value then lasts until the page closes. */
  set: (value: T) => boolean;
  /** Asks the device, for when another tab's change must not be missed: news of one can come late. */
  latest: () => T;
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
  /** The device's text, as last read or written. */
  let seen: string | null = null;

  function readText(): string | null {
    try {
      return localStorage.getItem(key);
    } catch {
      return null;
    }
  }

  function read(): T {
    [seen, unreadable] = [readText(), null];
    try {
      return seen === null ? format.fallback : decode(format, seen);
    } catch {
      unreadable = seen;
      return format.ifUnreadable?.() ?? format.fallback;
    }
  }

  const store = createStore(read());
  globalThis.addEventListener?.('storage', (event) => {
    if (event.key === key || event.key === null) store.set(read());
  });

  return {
    get: store.get,
    subscribe: store.subscribe,
    latest() {
      if (readText() !== seen) store.set(read());
      return store.get();
    },
    set(value) {
      store.set(value);
      try {
        if (unreadable !== null) localStorage.setItem(`${key}.unreadable`, unreadable);
        unreadable = null;
        const text = JSON.stringify({ version: format.version, data: value });
        localStorage.setItem(key, text);
        seen = text;
        return true;
      } catch {
        return false;
      }
    },
  };
}
