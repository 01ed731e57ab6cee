import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { filesUnder } from './files.js';
import { ROOT } from './run.js';

/** Tests never reach a build. */
const NOT_AN_INPUT = /\.test\.tsx?$|^testing$/;

/** A file changed more lately than this could change again without its time showing it. */
const SETTLED_MS = 2000;

/** @param {string[]} files */
function fingerprint(files) {
  const hash = createHash('sha256');
  for (const file of files) hash.update(`\0${file}\0`).update(readFileSync(resolve(ROOT, file)));
  return hash.digest('hex');
}

/**
 * Names, sizes and times: while they stand, the files need not be read. Undefined if one has only just changed.
 * @param {string[]} files
 */
function glanceAt(files) {
  const settled = Date.now() - SETTLED_MS;
  const stats = files.map((file) => statSync(resolve(ROOT, file)));
  if (stats.some(({ ctimeMs }) => ctimeMs > settled)) return undefined;
  const text = stats.map(({ size, ctimeMs }, index) => `${files[index]}\0${size}\0${ctimeMs}`).join('\0');
  return createHash('sha256').update(text).digest('hex');
}

/**
 * Runs `build` unless its output exists and was made from inputs with the same content.
 * @param {{ name: string, inputs: string[], output: string }} step
 * @param {() => Promise<void>} build
 */
export async function whenStale({ name, inputs, output }, build) {
  const stamp = join(ROOT, '.build', 'stamps', name);
  const files = inputs.flatMap((path) => filesUnder(path, NOT_AN_INPUT));
  const isBuilt = existsSync(resolve(ROOT, output)) && existsSync(stamp);
  const [built, seen] = isBuilt ? readFileSync(stamp, 'utf8').split(' ') : [];
  const glance = glanceAt(files);
  if (glance && glance === seen) return;

  const wanted = fingerprint(files);
  if (wanted !== built) {
    // An interrupted build must not pass for the previous one.
    rmSync(stamp, { force: true });
    await build();
  } else if (!glance) return;
  mkdirSync(dirname(stamp), { recursive: true });
  // In one step, so that a command starting meanwhile does not find it empty and build again.
  writeFileSync(`${stamp}.${process.pid}`, `${wanted} ${glance ?? ''}`);
  renameSync(`${stamp}.${process.pid}`, stamp);
}
