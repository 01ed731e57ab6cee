import { cp, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, resolve } from 'node:path';
import { whenStale } from '../scripts/cache.js';
import { ROOT } from '../scripts/run.js';
import { SOURCES, withGraphCli } from './graph-cli.js';
import { manifestFor } from './manifest.js';

const TOOLS = ['graph-cli', 'graph-ts'].map((name) => `node_modules/@graphprotocol/${name}/package.json`);

/**
 * Compiles the subgraph for a network into `outDir`, offline, unless that build is there and up to date.
 * @param {{ network: string, outDir: string, announce?: (step: string) => void }} options
 * @returns {Promise<void>}
 */
export async function buildSubgraph({ network, outDir, announce }) {
  await compile(manifestFor(network), outDir, () => announce?.('Compiling the subgraph'));
}

/**
 * Compiles the demo's V2 and V4 subgraphs, whose entities have the same names as V3's, into `<outDir>-v2` and `-v4`.
 * @param {{ outDir: string, announce?: (step: string) => void }} options
 */
export async function buildVersionSubgraphs({ outDir, announce }) {
  const builds = ['v2', 'v4'].map(async (version) => {
    const manifest = await readFile(join(ROOT, 'subgraph', version, 'subgraph.yaml'), 'utf8');
    const onStart = () => announce?.(`Compiling the ${version} subgraph`);
    await compile(manifest, `${outDir}-${version}`, onStart, `subgraph/${version}/schema.graphql`);
  });
  await Promise.all(builds);
}

/**
 * @param {string} manifest
 * @param {string} outDir
 * @param {() => void} onStart
 * @param {string} [schema]
 */
async function compile(manifest, outDir, onStart, schema) {
  const folder = resolve(outDir);
  // As a file it counts among the inputs, so one network's build never passes for another's.
  const manifestFile = join(folder, 'input.yaml');
  await mkdir(folder, { recursive: true });
  if ((await readFile(manifestFile, 'utf8').catch(() => '')) !== manifest) await writeFile(manifestFile, manifest);

  const step = {
    name: `graph${relative(ROOT, folder).replace(/\W+/g, '-')}`,
    inputs: [manifestFile, ...SOURCES.map((name) => `subgraph/${name}`), ...(schema ? [schema] : []), ...TOOLS],
    output: join(folder, 'subgraph.yaml'),
  };
  await whenStale(step, () => {
    onStart();
    return withGraphCli(
      manifest,
      async (graph, directory) => {
        await graph('build', '--skip-migrations');
        await cp(join(directory, 'build'), folder, { recursive: true });
      },
      schema,
    );
  });
}
