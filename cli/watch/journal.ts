import { readdir, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import type { TidemarkError } from '@/lib/errors';
import { list, refuse, within } from '@/lib/safety/alerts/fields';
import { parseProgress, type Progress } from '@/lib/safety/alerts/engine/progress';
import { isRecord } from '@/lib/storage/versioned';
import { createStore, type Store } from '@/lib/store';
import { openJsonFile, type FileFormat, type JsonFile } from '../local/json-file';
import type { Cause, Line } from './lines';

/** The name of the watch that checks the local file's alerts. */
export const LOCAL_WATCH = 'local';

/** A workflow that was triggered and has yet to give its result, which will have this id. */
export interface Run {
  id: string;
  job: string;
  trigger: Cause;
}

/** All that one watch remembers. A cursor and the lines that moving it gave rise to are written together. */
export interface Journal {
  progress: Record<string, Progress>;
  /** By job: the time in milliseconds up to which its schedule has been served. */
  schedules: Record<string, number>;
  /** Of the local alerts: when each was set, as of its progress. */
  setAt: Record<string, number>;
  runs: Run[];
  /** Found, and not yet known to have been delivered. Oldest first. */
  outbox: Line[];
  /** Subjects of which the last word was that they cannot be checked. */
  unknown: string[];
}

export interface OpenJournal extends Store<Journal> {
  /** The change is seen only once it is on the disk. Changes are made one at a time, in order. */
  update: (change: (journal: Journal) => Partial<Journal>) => Promise<void>;
  close: () => Promise<void>;
}

function listOf<T>(name: string, data: unknown, fits: (item: unknown) => boolean): T[] {
  return within(name, () => (list(data).every(fits) ? (data as T[]) : refuse('An item of it is damaged.')));
}

const hasText = (item: unknown, ...names: string[]): boolean =>
  isRecord(item) && names.every((name) => typeof item[name] === 'string');

export const readTimes = (data: unknown): Record<string, number> =>
  isRecord(data) && Object.values(data).every(Number.isSafeInteger)
    ? (data as Record<string, number>)
    : refuse('These are not times.');

const FORMAT: FileFormat<Journal> = {
  name: 'tidemark-watch',
  version: 1,
  empty: { progress: {}, schedules: {}, setAt: {}, runs: [], outbox: [], unknown: [] },
  parse: ({ progress, schedules, setAt, runs, outbox, unknown }) => ({
    progress: within('progress', () => parseProgress(progress)),
    schedules: within('schedules', () => readTimes(schedules)),
    setAt: within('setAt', () => readTimes(setAt)),
    runs: listOf('runs', runs, (run) => hasText(run, 'id', 'job') && isRecord(run) && hasText(run.trigger, 'kind')),
    outbox: listOf('outbox', outbox, (line) => hasText(line, 'id', 'type', 'text')),
    unknown: listOf('unknown', unknown, (id) => typeof id === 'string'),
  }),
};

export const openJournalFile = (folder: string, name: string): JsonFile<Journal> =>
  openJsonFile(join(folder, `watch-${name}.json`), FORMAT);

/** A process killed as it wrote leaves its unfinished copy, under the file's name and a number. */
async function removeLeftovers(path: string): Promise<void> {
  const names = await readdir(dirname(path));
  const leftovers = names.filter((name) => name.replace(/\.\d+$/, '.') === `${basename(path)}.`);
  await Promise.all(leftovers.map((name) => rm(join(dirname(path), name), { force: true })));
}

/** Holds the journal until it is closed, so that no second watch can say everything twice. */
export async function openJournal(
  file: JsonFile<Journal>,
  onLost: (error: TidemarkError) => void,
): Promise<OpenJournal> {
  const lease = await file.lock('The same watch is running already. Stop it, or give this one another --name.', onLost);
  try {
    await removeLeftovers(file.path);
    const store = createStore(await file.read());
    // A watch that cannot write could say nothing, so it had better fail now.
    await lease.write(store.get());
    let queue: Promise<unknown> = Promise.resolve();
    let closed = false;
    return {
      get: store.get,
      subscribe: store.subscribe,
      update(change) {
        if (closed) return Promise.reject(new Error('The watch has stopped.'));
        const written = queue.then(async () => {
          const next = { ...store.get(), ...change(store.get()) };
          await lease.write(next);
          store.set(next);
        });
        // The caller hears of a failure. Those behind it go on from what is on the disk.
        queue = written.catch(() => undefined);
        return written;
      },
      close() {
        closed = true;
        return queue.then(lease.release);
      },
    };
  } catch (error) {
    await lease.release();
    throw error;
  }
}
