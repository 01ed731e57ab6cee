import { join } from 'node:path';
import { buildContracts } from '../devnet/contracts/build.js';
import { whenStale } from './cache.js';
import { bundled, LICENCES, SUBGRAPH_BUILD } from './paths.js';
import { ROOT, runNode } from './run.js';

const NEXT = join(ROOT, 'node_modules', 'next', 'dist', 'bin', 'next');

const APP_INPUTS = ['app', 'components', 'graphql', 'lib', 'public', 'next.config.js', 'postcss.config.js'];
const CLI_INPUTS = [
  'cli',
  'components/export',
  'components/shell',
  'devnet',
  'graphql/generated',
  'lib',
  'scripts',
  'package.json',
];

/** Like each step here, it does only what is missing or stale. It prints nothing: a command's output may be data. */
export function buildCli() {
  const step = { name: 'cli', inputs: [...CLI_INPUTS, 'package-lock.json'], output: bundled('start') };
  return whenStale(step, async () => (await import('./bundle.js')).bundle());
}

export async function buildDemo() {
  // Imported late, because it needs what `install` brings.
  const { buildSubgraph, buildVersionSubgraphs } = await import('../subgraph/build.js');
  await Promise.all([
    buildCli(),
    buildContracts(console.log),
    buildSubgraph({ network: 'demo', outDir: SUBGRAPH_BUILD, announce: console.log }),
    buildVersionSubgraphs({ outDir: SUBGRAPH_BUILD, announce: console.log }),
  ]);
}

export function buildApp() {
  const inputs = [...APP_INPUTS, 'tsconfig.json', 'package-lock.json'];
  return whenStale({ name: 'app', inputs, output: '.next/BUILD_ID' }, () => {
    console.log('Building the app');
    return runNode('The build of the app', [NEXT, 'build'], { env: { NODE_ENV: 'production' } });
  });
}

export function buildLicences() {
  const step = { name: 'licences', inputs: [...APP_INPUTS, ...CLI_INPUTS, 'package-lock.json'], output: LICENCES };
  return whenStale(step, async () => (await import('./licences.js')).writeLicences());
}
