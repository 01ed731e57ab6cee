import { fileURLToPath } from 'node:url';
import { configDefaults, defineConfig } from 'vitest/config';

const exclude = [...configDefaults.exclude, '.next/**', '.build/**'];

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 180_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['**/*.test.ts'], exclude: [...exclude, '**/*.chain.test.ts'] } },
      // These start anvil, and need the contracts and the subgraph built.
      { extends: true, test: { name: 'chain', include: ['**/*.chain.test.ts'], exclude, testTimeout: 180_000 } },
    ],
  },
});
