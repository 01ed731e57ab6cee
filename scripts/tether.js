import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** @type {import('node:stream').Writable | undefined} */
let reaper;

function startReaper() {
  const script = fileURLToPath(new URL('reaper.js', import.meta.url));
  // Detached, so that a signal to our whole group leaves it alive to clean up.
  const child = spawn(process.execPath, [script], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    windowsHide: true,
  });
  child.unref();
  // Without a reaper, children are still stopped on every orderly exit.
  return child.stdin.on('error', () => undefined);
}

/**
 * Ends `child` when this process ends, even if it is killed outright.
 * @param {import('node:child_process').ChildProcess} child
 */
export function tether(child) {
  if (child.pid === undefined) return;
  reaper ??= startReaper();
  reaper.write(`start ${child.pid}\n`);
  child.once('exit', () => reaper?.write(`exit ${child.pid}\n`));
}
