// Compiles our Solidity and copies the third-party bytecode that the demo deploys. It runs as a process of its own,
// because the compiler never gives its memory back.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import solc from 'solc';
import { ARTIFACTS_FILE } from '../../scripts/paths.js';

const PACKAGED = {
  UniswapV3Factory: '@uniswap/v3-core/artifacts/contracts/UniswapV3Factory.sol/UniswapV3Factory.json',
  QuoterV2: '@uniswap/v3-periphery/artifacts/contracts/lens/QuoterV2.sol/QuoterV2.json',
  SwapRouter02: '@uniswap/swap-router-contracts/artifacts/contracts/SwapRouter02.sol/SwapRouter02.json',
  NonfungiblePositionManager:
    '@uniswap/v3-periphery/artifacts/contracts/NonfungiblePositionManager.sol/NonfungiblePositionManager.json',
  UniswapV2Factory: '@uniswap/v2-core/build/UniswapV2Factory.json',
  UniswapV2Router02: '@uniswap/v2-periphery/build/UniswapV2Router02.json',
  PoolManager: '@uniswap/v4-core/out/PoolManager.sol/PoolManager.json',
  StateView: '@uniswap/v4-periphery/foundry-out/StateView.sol/StateView.json',
  PositionManager: '@uniswap/v4-periphery/foundry-out/PositionManager.sol/PositionManager.json',
};

/** Under these names with "Aave" in front. */
const AAVE = [
  'misc/AaveOracle',
  'protocol/configuration/ACLManager',
  'protocol/configuration/PoolAddressesProvider',
  ...['Pool', 'PoolConfigurator', 'DefaultReserveInterestRateStrategy'].map((name) => `protocol/pool/${name}`),
  ...['AToken', 'StableDebtToken', 'VariableDebtToken'].map((name) => `protocol/tokenization/${name}`),
  ...['Borrow', 'Bridge', 'Configurator', 'EMode', 'FlashLoan', 'Liquidation', 'Pool', 'Supply'].map(
    (name) => `protocol/libraries/logic/${name}Logic`,
  ),
].map(
  (path) =>
    /** @type {const} */ ([
      `Aave${basename(path)}`,
      `@aave/core-v3/artifacts/contracts/${path}.sol/${basename(path)}.json`,
    ]),
);

/** Morpho Blue is published as source alone. */
const MORPHO = '@morpho-org/morpho-blue/src/Morpho.sol';

/** Permit2 is published only as the code that this helper places at its address. */
const PERMIT2 = '@uniswap/v4-periphery/lib/permit2/test/utils/DeployPermit2.sol';

const require = createRequire(import.meta.url);

/**
 * @typedef {{ abi: unknown[], bytecode: string, deployedBytecode: string }} Artifact
 * @typedef {{ abi: unknown[], evm: Record<'bytecode' | 'deployedBytecode', { object: string }> }} Compiled
 */

/** @param {string} path */
const readPackaged = (path) => readFileSync(require.resolve(path), 'utf8');

/**
 * @param {Record<string, { content: string }>} sources
 * @returns {[string, Artifact][]}
 */
function compile(sources) {
  const input = {
    language: 'Solidity',
    sources,
    settings: {
      evmVersion: 'cancun',
      optimizer: { enabled: true, runs: 1000 },
      outputSelection: { '*': { '*': ['abi', 'evm.bytecode.object', 'evm.deployedBytecode.object'] } },
    },
  };
  /** @type {{ errors?: { formattedMessage: string }[], contracts: Record<string, Record<string, Compiled>> }} */
  const output = JSON.parse(
    solc.compile(JSON.stringify(input), { import: (/** @type {string} */ path) => ({ contents: readPackaged(path) }) }),
  );
  if (output.errors?.length) throw new Error(output.errors.map((error) => error.formattedMessage).join('\n'));

  return Object.values(output.contracts)
    .flatMap((contracts) => Object.entries(contracts))
    .filter(([, { evm }]) => evm.bytecode.object !== '')
    .map(([name, { abi, evm }]) => [
      name,
      { abi, bytecode: `0x${evm.bytecode.object}`, deployedBytecode: `0x${evm.deployedBytecode.object}` },
    ]);
}

function compileOurs() {
  const folder = dirname(fileURLToPath(import.meta.url));
  const files = readdirSync(folder).filter((name) => name.endsWith('.sol'));
  return compile(
    Object.fromEntries(files.map((name) => [name, { content: readFileSync(join(folder, name), 'utf8') }])),
  );
}

function compileMorpho() {
  // It pins one release of the compiler. Letting ours in spares every install a second one.
  const content = readPackaged(MORPHO).replace('pragma solidity 0.8.19;', 'pragma solidity ^0.8.19;');
  return compile({ [MORPHO]: { content } }).filter(([name]) => name === 'Morpho');
}

/**
 * Hardhat, Waffle and Foundry each write code in their own way.
 * @param {string | { object: string }} code
 */
const toHex = (code = '') => (typeof code === 'string' ? code : code.object).replace(/^(0x)?/, '0x');

/** @returns {[string, Artifact]} */
function copyPermit2() {
  const [, code] = /hex"(\w+)"/.exec(readPackaged(PERMIT2)) ?? [];
  if (!code) throw new Error(`${PERMIT2} no longer holds the code of Permit2.`);
  return ['Permit2', { abi: [], bytecode: '0x', deployedBytecode: toHex(code) }];
}

/** @returns {[string, Artifact][]} */
function copyPackaged() {
  return [...Object.entries(PACKAGED), ...AAVE].map(([name, path]) => {
    const { abi, bytecode, deployedBytecode } = require(path);
    return [name, { abi, bytecode: toHex(bytecode), deployedBytecode: toHex(deployedBytecode) }];
  });
}

// Parallel test files may build at once, so the file appears whole or not at all.
const draft = `${ARTIFACTS_FILE}.${process.pid}`;
mkdirSync(dirname(draft), { recursive: true });
writeFileSync(
  draft,
  JSON.stringify(Object.fromEntries([...compileOurs(), ...compileMorpho(), ...copyPackaged(), copyPermit2()])),
);
renameSync(draft, ARTIFACTS_FILE);
