import { execFileSync } from 'node:child_process';
import { ROOT } from '@/scripts/run.js';
import type * as averages from './averages';
import type { Result } from './measure';

/**
 * Runs a benchmark of the worker's code, with its peers, apart from the rest, as the worker is. Once any library in a
 * process has detached a buffer, V8 checks for that at every access to every typed array.
 */
export function inOwnProcess(name: keyof typeof averages): () => Result[] {
  const code = `import('./bench/averages.ts').then((all) => console.log(JSON.stringify(all.${name}())))`;
  return () =>
    JSON.parse(execFileSync(process.execPath, ['--import', 'tsx', '--eval', code], { cwd: ROOT, encoding: 'utf8' }));
}
