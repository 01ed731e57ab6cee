import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { fileURLToPath } from 'node:url';
import { tether } from './tether.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const QUIET_ENV = { NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };

/** @typedef {import('node:child_process').SpawnOptions & { yielding?: boolean }} RunOptions */

/**
 * Runs a command to its end, in the project's folder and on our terminal. A `yielding` one gives way to other work.
 * @param {string} name What to call it if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export function run(name, command, args, { env, yielding, ...options } = {}) {
  const child = spawn(command, args, {
    cwd: ROOT,
    stdio: ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, ...QUIET_ENV, ...env },
    ...options,
  });
  tether(child);
  if (yielding && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  return new Promise((resolve, reject) => {
    child.once('error', (error) => reject(new Error(`${name} could not start: ${error.message}`)));
    child.once('exit', (code, signal) => {
      if (code === 0) resolve();
      else reject(new Error(`${name} failed (${signal ?? `exit code ${code}`}).`));
    });
  });
}

/**
 * @param {string} name
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function runNode(name, args, options) {
  return run(name, process.execPath, args, options);
}

/**
 * Runs the npm that runs us, if one does. On Windows any other is a batch file, which needs a shell.
 * @param {string[]} args
 * @param {RunOptions} [options]
 */
export function runNpm(args, options) {
  const [name, npm] = [`npm ${args[0]}`, process.env.npm_execpath];
  if (npm?.endsWith('npm-cli.js')) return runNode(name, [npm, ...args], options);
  if (process.platform !== 'win32') return run(name, 'npm', args, options);
  return run(name, `npm ${args.map((arg) => `"${arg}"`).join(' ')}`, [], { ...options, shell: true });
}
