import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { configDefaults, defineConfig } from 'vitest/config';
import { filesUnder } from './scripts/files.js';
import { ROOT } from './scripts/run.js';

const FOLDERS = ['cli', 'components', 'devnet', 'graphql', 'lib', 'scripts', 'subgraph'];
const TOUCHES_THE_PROCESS =
  /\bvi\.(mock|doMock|stub\w+|useFakeTimers|spyOn)\(|fake-indexeddb|globalThis|\bprocess\.(env\.\w+ =|memoryUsage)/;

const alone = FOLDERS.flatMap((folder) => filesUnder(folder)).filter(
  (file) => file.endsWith('.test.ts') && TOUCHES_THE_PROCESS.test(readFileSync(join(ROOT, file), 'utf8')),
);
const exclude = [...configDefaults.exclude, '.next/**', '.build/**', ...alone];

/** Loading the libraries takes longer than most files' tests, so those that can share a process do. */
const sharing = { isolate: false, setupFiles: ['lib/testing/fresh-modules.ts'] };

export default defineConfig({
  resolve: { alias: { '@': ROOT } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 180_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['**/*.test.ts'], exclude: [...exclude, '**/*.chain.test.ts'], ...sharing },
      },
      // These start anvil, and need the contracts and the subgraph built.
      {
        extends: true,
        test: { name: 'chain', include: ['**/*.chain.test.ts'], exclude, testTimeout: 180_000, ...sharing },
      },
      { extends: true, test: { name: 'alone', include: alone, testTimeout: 180_000 } },
    ],
  },
});
