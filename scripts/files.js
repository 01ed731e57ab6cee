import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { ROOT } from './run.js';

/**
 * @param {string} path A file or folder, relative to the project. It may be absent.
 * @param {RegExp} [leaveOut] Names of files and folders.
 * @returns {string[]}
 */
export function filesUnder(path, leaveOut) {
  const stats = statSync(resolve(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const entries = readdirSync(resolve(ROOT, path), { withFileTypes: true }).filter(({ name }) => !leaveOut?.test(name));
  return entries
    .flatMap((entry) => (entry.isFile() ? `${path}/${entry.name}` : filesUnder(`${path}/${entry.name}`, leaveOut)))
    .sort();
}
