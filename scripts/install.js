import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkNode } from './launch.js';
import { ROOT, runNpm } from './run.js';

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean, peer?: boolean }>}
 */
function packagesIn(file) {
  const path = join(ROOT, file);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/** npm writes its own list of what is installed last of all, so an interrupted install does not count. */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional, peer }]) => path === '' || optional || peer || installed[path]?.version === version,
  );
}

/** Installs the locked dependencies, unless they are all there. */
export async function install() {
  checkNode();
  if (isInstalled()) return;

  console.log('Installing the dependencies');
  // The build needs the development dependencies, whatever NODE_ENV says.
  await runNpm(['ci', '--include=dev', '--no-audit', '--no-fund', '--loglevel=error']);
}
