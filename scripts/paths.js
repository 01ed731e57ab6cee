import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.js';

/** An installed package holds only what was built. A checkout has the source too, and builds what is stale. */
export const IS_CHECKOUT = existsSync(join(ROOT, 'cli'));

export const BUNDLE = join(ROOT, '.build', 'cli');
export const ARTIFACTS_FILE = join(ROOT, '.build', 'contracts.json');
export const SUBGRAPH_BUILD = join(ROOT, '.build', 'subgraph');
export const LICENCES = join(ROOT, 'THIRD-PARTY-LICENSES.txt');

/** What the bundle can run, and where each begins. */
export const ENTRIES = {
  main: 'cli/main.ts',
  start: 'cli/start.ts',
  server: 'cli/host/server.ts',
  'subgraph-process': 'devnet/subgraph-process.ts',
};

/** @param {keyof typeof ENTRIES} name */
export const bundled = (name) => join(BUNDLE, `${name}.js`);
