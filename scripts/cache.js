import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { ROOT } from './run.js';

/** Tests never reach a build. */
const NOT_AN_INPUT = /\.test\.tsx?$|^testing$/;

/**
 * @param {string} path A file or folder, relative to the project. It may be absent.
 * @returns {string[]}
 */
function filesUnder(path) {
  const stats = statSync(resolve(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const names = readdirSync(resolve(ROOT, path)).filter((name) => !NOT_AN_INPUT.test(name));
  return names.sort().flatMap((name) => filesUnder(`${path}/${name}`));
}

/** @param {string[]} inputs */
function fingerprint(inputs) {
  const hash = createHash('sha256');
  for (const file of inputs.flatMap(filesUnder)) hash.update(`\0${file}\0`).update(readFileSync(resolve(ROOT, file)));
  return hash.digest('hex');
}

/**
 * Runs `build` unless its output exists and was made from inputs with the same content.
 * @param {{ name: string, inputs: string[], output: string }} step
 * @param {() => Promise<void>} build
 */
export async function whenStale({ name, inputs, output }, build) {
  const stamp = join(ROOT, '.build', 'stamps', name);
  const wanted = fingerprint(inputs);
  if (existsSync(resolve(ROOT, output)) && existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) return;

  // An interrupted build must not pass for the previous one.
  rmSync(stamp, { force: true });
  await build();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, wanted);
}
