/** @type {import('knip').KnipConfig} */
export default {
  include: ['files', 'dependencies', 'unlisted', 'unresolved', 'binaries', 'exports', 'types', 'duplicates', 'cycles'],
  rules: { cycles: 'error' },
  cycles: { dynamicImports: true },
  // Started by their paths, so no import leads to them.
  entry: [
    'cli/{main,start}.ts',
    'cli/host/server.ts',
    'devnet/subgraph-process.ts',
    'devnet/contracts/compile.js',
    'e2e/package/{playwright.config,install.check}.ts',
    'lib/operations/testing/serve-and-exit.ts',
    'lib/analytics/worker.ts',
    'bench/averages.ts',
    'scripts/reaper.js',
    'subgraph/src/book/handlers.ts',
    'subgraph/src/pools/v{2,3,4}.ts',
  ],
  ignore: ['graphql/generated/**'],
  ignoreDependencies: [
    // The demo's build reads these packages' files, and runs this one's command, by their paths.
    '@aave/core-v3',
    '@morpho-org/morpho-blue',
    '@uniswap/swap-router-contracts',
    '@uniswap/v[234]-(core|periphery)',
    '@graphprotocol/graph-cli',
    // These come with WalletConnect and with the code generator, and are only named in settings.
    'pino',
    '@graphql-codegen/add',
  ],
  ignoreExportsUsedInFile: { interface: true, type: true },
};
