import { mkdir, readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import envPaths from 'env-paths';
import lockfile from 'proper-lockfile';
import writeFileAtomic from 'write-file-atomic';
import { describeError, TidemarkError } from '@/lib/errors';
import { isRecord } from '@/lib/storage/versioned';

export interface FileFormat<T> {
  /** Its `format` field. */
  name: string;
  version: number;
  /** What a file that does not exist yet holds. */
  empty: T;
  /** Throws if the data does not fit. */
  parse: (data: Record<string, unknown>) => T;
}

export interface Lease<T> {
  /** The file is replaced whole or not at all, so a reader needs no lock. */
  write: (data: T) => Promise<void>;
  release: () => Promise<void>;
}

export interface JsonFile<T> {
  path: string;
  read: () => Promise<T>;
  /** The sole right to write. `busy` says why that may not be had, and `onLost` hears if it was taken away. */
  lock: (busy: string, onLost?: (error: TidemarkError) => void) => Promise<Lease<T>>;
  isLocked: () => Promise<boolean>;
}

/** A holder renews its lock twice in this time. One that was not renewed belonged to a process that died. */
const STALE_MS = 10_000;
const LOCK = { realpath: false, stale: STALE_MS };
/** Long enough to outlast a dead process's lock. */
const WAITING = { forever: true, maxRetryTime: STALE_MS + 3_000, minTimeout: 5, maxTimeout: 200, randomize: true };

/** The user's own folder for state: never the package's, which an update replaces. */
export function stateFolder(env: NodeJS.ProcessEnv = process.env): string {
  if (env.TIDEMARK_STATE_DIR) return resolve(env.TIDEMARK_STATE_DIR);
  const paths = envPaths('tidemark', { suffix: '' });
  // On Linux that is XDG's state folder. Elsewhere logs are thrown away, so it is the data folder.
  return process.platform === 'linux' ? paths.log : paths.data;
}

const codeOf = (error: unknown): unknown => (isRecord(error) ? error.code : undefined);

/** A versioned file of JSON. One that cannot be understood is an error, and so is never written over. */
export function openJsonFile<T extends object>(path: string, format: FileFormat<T>): JsonFile<T> {
  const unavailable = (cause: string): TidemarkError =>
    new TidemarkError('LOCAL_STATE_UNAVAILABLE', `${path} cannot be used. ${cause}`);
  const failed = (error: unknown): TidemarkError =>
    unavailable(`${describeError(error)}. TIDEMARK_STATE_DIR chooses another folder.`);

  function decode(text: string): T {
    let remedy = 'Repair it, or move it away to start afresh.';
    try {
      const data: unknown = JSON.parse(text.replace(/^\ufeff/, ''));
      if (!isRecord(data) || data.format !== format.name) throw new Error(`It lacks "format": "${format.name}".`);
      if (data.version === format.version) return format.parse(data);
      if (!(Number(data.version) > format.version)) throw new Error('It has no known version.');
      remedy = 'Update Tidemark, or choose another folder with TIDEMARK_STATE_DIR.';
      throw new Error(`It has version ${Number(data.version)}, from a later release.`);
    } catch (error) {
      const cause = error instanceof SyntaxError ? 'It is not valid JSON.' : describeError(error);
      throw new TidemarkError(
        'LOCAL_STATE_INVALID',
        `${path} cannot be read, and is left as it is. ${cause} ${remedy}`,
      );
    }
  }

  async function lock(busy: string, onLost?: (error: TidemarkError) => void): Promise<Lease<T>> {
    let lost: TidemarkError | undefined;
    const onCompromised = (): void => {
      lost = unavailable('Its lock was taken away, as happens when this process has been stalled.');
      onLost?.(lost);
    };
    const release = await mkdir(dirname(path), { recursive: true, mode: 0o700 })
      // The first try is apart, so that a folder that cannot be written fails at once.
      .then(() => lockfile.lock(path, { ...LOCK, onCompromised }))
      .catch((error: unknown) => {
        if (codeOf(error) !== 'ELOCKED') throw error;
        return lockfile.lock(path, { ...LOCK, onCompromised, retries: WAITING });
      })
      .catch((error: unknown) => Promise.reject(codeOf(error) === 'ELOCKED' ? unavailable(busy) : failed(error)));
    return {
      async write(data) {
        if (lost) throw lost;
        const text = `${JSON.stringify({ format: format.name, version: format.version, ...data }, null, 2)}\n`;
        await writeFileAtomic(path, text, { mode: 0o600 }).catch((error: unknown) => Promise.reject(failed(error)));
      },
      release: async () => (lost ? undefined : release()),
    };
  }

  return {
    path,
    lock,
    isLocked: () => lockfile.check(path, LOCK),
    read: () =>
      readFile(path, 'utf8').then(decode, (error: unknown) =>
        codeOf(error) === 'ENOENT' ? format.empty : Promise.reject(failed(error)),
      ),
  };
}
