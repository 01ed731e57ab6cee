import { pathToFileURL } from 'node:url';
import { loadEnvFile } from './env-file.js';
import { bundled, IS_CHECKOUT } from './paths.js';

const OLDEST_NODE = '20.19';

export function checkNode() {
  if (process.versions.node.localeCompare(OLDEST_NODE, 'en', { numeric: true }) < 0) {
    throw new Error(`Tidemark needs Node ${OLDEST_NODE} or later, and this is ${process.version}.`);
  }
}

/**
 * Loads an entry of the bundle, with the settings of the working folder in the environment.
 * @param {Parameters<typeof bundled>[0]} entry
 */
export async function launch(entry) {
  checkNode();
  // A variable keeps the first value that it is given.
  for (const file of ['.env.local', '.env']) loadEnvFile(file);
  if (IS_CHECKOUT) await (await import('./steps.js')).buildCli();
  return import(pathToFileURL(bundled(entry)).href);
}
