import { clear, createStore, delMany, get, keys, setMany, type UseStore } from 'idb-keyval';
import { isRecord } from './versioned';

/** Text kept between visits. It never rejects: storage that is full, blocked, hanging or corrupt reads as empty. */
export interface HistoryCache {
  read: (key: string) => Promise<string | undefined>;
  write: (key: string, text: string) => Promise<void>;
}

const VERSION = 1;
/** The one key that holds no entry: it lists the others in the order they were written. */
const ORDER = 'order';
/** The entries written longest ago make room for new ones. */
export const MAX_ENTRIES = 12;
export const MAX_ENTRY_LENGTH = 4_000_000;
/** Beyond this, reading the network again is the quicker way. */
const READ_TIMEOUT_MS = 400;

/** FNV-1a. It is there to catch damage, not tampering. */
function checksum(text: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return hash >>> 0;
}

const openStore = (): UseStore => createStore('tidemark-history', 'entries');

/** Unlike the cache's own calls, this rejects when it fails: the user asked for it. */
export async function clearHistoryCache(): Promise<void> {
  await clear(openStore());
}

/** Records are `{ version, checksum, text }`. */
export function createHistoryCache(): HistoryCache {
  let store: UseStore | undefined;
  let writing = Promise.resolve();
  const open = (): UseStore => (store ??= openStore());

  async function read(key: string): Promise<string | undefined> {
    const record: unknown = await get(key, open());
    if (!isRecord(record) || record.version !== VERSION || typeof record.text !== 'string') return undefined;
    return record.checksum === checksum(record.text) ? record.text : undefined;
  }

  async function write(key: string, text: string): Promise<void> {
    if (text.length > MAX_ENTRY_LENGTH) return;
    const [order, stored] = await Promise.all([get<unknown>(ORDER, open()), keys(open())]);
    const known: unknown[] = Array.isArray(order) ? order : [];
    const others = stored
      .filter((other) => other !== key && other !== ORDER)
      .sort((a, b) => known.indexOf(a) - known.indexOf(b));
    await delMany(others.splice(0, others.length + 1 - MAX_ENTRIES), open());
    const record = { version: VERSION, checksum: checksum(text), text };
    await setMany(
      [
        [key, record],
        [ORDER, [...others, key]],
      ],
      open(),
    );
  }

  return {
    read: (key) =>
      new Promise((resolve) => {
        const timer = setTimeout(resolve, READ_TIMEOUT_MS, undefined);
        void read(key)
          .then(resolve, () => resolve(undefined))
          .finally(() => clearTimeout(timer));
      }),
    // One at a time, since each reads the order that the last one left.
    write: (key, text) => (writing = writing.then(() => write(key, text)).catch(() => undefined)),
  };
}
