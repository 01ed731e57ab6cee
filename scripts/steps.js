import { join } from 'node:path';
import { buildContracts } from '../devnet/contracts/build.js';
import { whenStale } from './cache.js';
import { ROOT, runNode } from './run.js';

export const SUBGRAPH_BUILD = join(ROOT, '.build', 'subgraph');
export const NEXT = join(ROOT, 'node_modules', 'next', 'dist', 'bin', 'next');

const APP_INPUTS = ['app', 'components', 'graphql', 'lib', 'public', 'next.config.js', 'postcss.config.js', 'proxy.ts'];

/** Like `buildApp`, it does only what is missing or stale. */
export async function buildDemo() {
  // Imported late, because it needs what `install` brings.
  const { buildSubgraph, buildVersionSubgraphs } = await import('../subgraph/build.js');
  await Promise.all([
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
