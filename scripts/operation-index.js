import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.js';

const CATALOG = join(ROOT, 'lib', 'operations', 'catalog');
export const OPERATION_INDEX = join(ROOT, 'lib', 'operations', 'generated', 'index.ts');

/** Each operation's file, as `group/name`. */
export function findOperationFiles() {
  const groups = readdirSync(CATALOG, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return groups
    .flatMap(({ name: group }) => readdirSync(join(CATALOG, group)).map((file) => `${group}/${file}`))
    .filter((path) => path.endsWith('.ts') && !path.endsWith('.test.ts'))
    .map((path) => path.slice(0, -'.ts'.length))
    .sort();
}

/**
 * Static imports are the one way to list files that Next, vitest, tsx and a bundler all understand.
 * @param {string[]} files
 */
export function renderOperationIndex(files) {
  /** @param {string} file */
  const nameOf = (file) => file.replace(/[/-](\w)/g, (_, letter) => letter.toUpperCase());
  return [
    '// Written by scripts/operation-index.js from the files in ../catalog. `npm run build` refreshes it.',
    ...files.map((file) => `import ${nameOf(file)} from '../catalog/${file}';`),
    "import type { Operation } from '../operation';",
    '',
    'export const CATALOG: Record<string, Operation> = {',
    ...files.map((file) => `  '${file}': ${nameOf(file)},`),
    '};',
    '',
  ].join('\n');
}

export function writeOperationIndex(files = findOperationFiles()) {
  const text = renderOperationIndex(files);
  if (!existsSync(OPERATION_INDEX) || readFileSync(OPERATION_INDEX, 'utf8') !== text)
    writeFileSync(OPERATION_INDEX, text);
}
