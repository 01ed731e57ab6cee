import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './run.js';

/** Lets this process import our TypeScript. The dependencies must be installed. */
export async function enableTypeScript() {
  const { register } = await import('tsx/esm/api');
  register({ tsconfig: join(ROOT, 'tsconfig.json') });
}

/**
 * A reader that has gone, as `head` does, is no failure of ours.
 * @param {NodeJS.WriteStream} stream
 */
const flush = (stream) => new Promise((resolve) => stream.on('error', resolve).write('', resolve));

/**
 * Runs a script's body and exits. A failure is one message, with its stack only under `DEBUG`.
 * @param {() => Promise<number | undefined> | Promise<void>} body It may return an exit code.
 * @returns {Promise<never>}
 */
export async function script(body) {
  let code = 1;
  try {
    code = (await body()) ?? 0;
  } catch (error) {
    console.error(error instanceof Error && !process.env.DEBUG ? error.message : error);
  }
  // Exiting drops whatever a pipe has not taken yet.
  await Promise.all([process.stdout, process.stderr].map(flush));
  process.exit(code);
}

/**
 * npm runs scripts in the project's folder, but people name files from where they stand.
 * @param {string | undefined} file
 */
export function locate(file) {
  const typedFrom = process.env.INIT_CWD;
  if (!file || !typedFrom || typedFrom === process.cwd()) return file;
  return existsSync(resolve(typedFrom, file)) ? resolve(typedFrom, file) : file;
}
