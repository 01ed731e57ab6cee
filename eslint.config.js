import js from '@eslint/js';
import graphql from '@graphql-eslint/eslint-plugin';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import typescript from 'typescript-eslint';
import { DOCUMENT_SETS } from './graphql/codegen.js';

/** The folders of lib/, highest first. Each may import only those after it. */
const LAYERS = [
  'api',
  'operations',
  'safety',
  'links',
  'portfolio',
  'markets',
  'book',
  'pools',
  'transactions',
  'sources',
  'networks',
  'analytics',
  'amounts',
  'storage',
];
const TESTS = ['**/*.test.ts', '**/testing/**'];

const noDemo = { regex: '(^|/)(devnet|cli)/', message: 'To the product, the demo is one more network.' };
const noReact = {
  regex: '^(react|react-dom|next|wagmi)(/|$)|(^|/)(app|components)/',
  message: 'lib/ has no React.',
};
const noParent = { regex: '^\\.\\./\\.\\./', message: 'Import across folders through "@/".' };
const noAddressEqual = { name: 'viem', importNames: ['isAddressEqual'], message: 'Use sameHex, which never throws.' };
const forbid = (files, ...patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns, paths: [noAddressEqual] }] },
});

export default defineConfig(
  globalIgnores(['.next', '.build', 'out', '**/generated', 'subgraph/build', 'next-env.d.ts', 'playwright-report']),
  {
    files: ['**/*.{js,ts,tsx}'],
    extends: [js.configs.recommended, typescript.configs.strict],
    rules: {
      eqeqeq: 'error',
      // The type checker knows the globals of each environment.
      'no-undef': 'off',
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{app,bench,cli,components,devnet,lib}/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['{app,components}/**/*.{ts,tsx}'], extends: [reactHooks.configs.flat.recommended] },
  {
    // In AssemblyScript, == compares values and === addresses, and there are no type imports.
    files: ['subgraph/src/**/*.ts'],
    rules: { eqeqeq: 'off', '@typescript-eslint/consistent-type-imports': 'off' },
  },
  {
    files: DOCUMENT_SETS.map(({ documents }) => documents),
    languageOptions: {
      parser: graphql.parser,
      parserOptions: {
        graphQLConfig: {
          projects: Object.fromEntries(
            DOCUMENT_SETS.map(({ name, schema, documents }) => [name, { schema, documents }]),
          ),
        },
      },
    },
    plugins: { '@graphql-eslint': graphql },
    rules: {
      ...graphql.configs['flat/operations-recommended'].rules,
      // That is for clients that cache by id. Ours has no cache, and ids would be a third of each reply.
      '@graphql-eslint/require-selections': 'off',
    },
  },
  forbid(['{app,components}/**/*.{ts,tsx}'], noDemo, noParent),
  forbid(['lib/*.ts'], noDemo, noReact),
  LAYERS.map((layer, index) =>
    forbid([`lib/${layer}/**/*.ts`], noDemo, noReact, noParent, {
      regex: `^(@/lib|\\.\\.)/(${LAYERS.slice(0, index).join('|')})/`,
      message: `lib/${layer} may import only the layers below it.`,
    }),
  ),
);
