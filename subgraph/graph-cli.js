import { execFile } from 'node:child_process';
import { cp, mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { ROOT } from '../scripts/run.js';

/** What a build reads, besides the manifest. */
export const SOURCES = ['schema.graphql', 'abis', 'src'];

const GRAPH = join(ROOT, 'node_modules/@graphprotocol/graph-cli/bin/run.js');

/**
 * Copies the subgraph under the given manifest, generates its types, and lets `use` run `graph` in that copy.
 * Builds for several networks so never disturb each other or the checkout.
 * @template Result
 * @param {string} manifest
 * @param {(graph: (...args: string[]) => Promise<string>, directory: string) => Promise<Result>} use
 * @param {string} [schema] Another file to take the place of `schema.graphql`.
 */
export async function withGraphCli(manifest, use, schema) {
  // The compiler looks for graph-ts in the folders above, so the copy stays inside the project.
  const parent = join(ROOT, '.build');
  await mkdir(parent, { recursive: true });
  const directory = await mkdtemp(join(parent, 'graph-'));
  try {
    for (const name of SOURCES) await cp(join(ROOT, 'subgraph', name), join(directory, name), { recursive: true });
    if (schema) await cp(join(ROOT, schema), join(directory, 'schema.graphql'));
    await writeFile(join(directory, 'subgraph.yaml'), manifest);
    await runGraph(directory, ['codegen', '--skip-migrations']);
    return await use((...args) => runGraph(directory, args), directory);
  } finally {
    await rm(directory, { recursive: true, force: true });
  }
}

/**
 * @param {string} cwd
 * @param {string[]} args
 * @returns {Promise<string>}
 */
function runGraph(cwd, args) {
  const env = { ...process.env, GRAPH_SKIP_NEW_VERSION_CHECK: 'true' };
  return new Promise((resolve, reject) => {
    execFile(process.execPath, [GRAPH, ...args], { cwd, env }, (error, stdout, stderr) => {
      const output = stripVTControlCharacters(stderr + stdout).trim();
      // Not `error` itself: its message repeats the arguments, and a deploy key may be among them.
      if (error) reject(new Error(`graph ${args[0]} failed:\n${output}`));
      else resolve(output);
    });
  });
}
