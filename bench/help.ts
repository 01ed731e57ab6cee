import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '@/scripts/run.js';
import { timed, type Result } from './measure';

const LIMIT_MS = 300;

const tidemark = (...args: string[]): Promise<unknown> =>
  promisify(execFile)(process.execPath, [join(ROOT, 'bin', 'tidemark.js'), ...args]);

/** From starting the process to its end. In a checkout that includes making sure that the bundle is not stale. */
export async function help(): Promise<Result[]> {
  // It builds the bundle, if need be.
  await tidemark('--version');
  return [
    await timed('tidemark --help', LIMIT_MS, () => tidemark('--help')),
    await timed('tidemark build-limit-order --help', LIMIT_MS, () => tidemark('build-limit-order', '--help')),
  ];
}
