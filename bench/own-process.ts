import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '@/scripts/run.js';
import type * as averages from './averages';
import type { Result } from './measure';

/**
 * Runs a benchmark of the worker's code, with its peers, bundled and by itself, as the worker is. Once anything in a
 * process has detached a buffer, as the TypeScript loader does, V8 checks for that at every access to a typed array.
 */
export function inOwnProcess(name: keyof typeof averages): () => Result[] {
  return () => {
    const outfile = join(ROOT, '.build', 'bench', `${name}.js`);
    const contents = `import { ${name} } from './bench/averages'; console.log(JSON.stringify(${name}()));`;
    buildSync({ stdin: { contents, resolveDir: ROOT }, outfile, bundle: true, platform: 'node', format: 'esm' });
    return JSON.parse(execFileSync(process.execPath, [outfile], { encoding: 'utf8' }));
  };
}
