// Compiles our Solidity and copies the third-party bytecode that the demo deploys. It runs as a process of its own,
// because the compiler never gives its memory back.
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import solc from 'solc';
import { ARTIFACTS_FILE } from './build.js';

const PACKAGED = {
  UniswapV3Factory: '@uniswap/v3-core/artifacts/contracts/UniswapV3Factory.sol/UniswapV3Factory.json',
  QuoterV2: '@uniswap/v3-periphery/artifacts/contracts/lens/QuoterV2.sol/QuoterV2.json',
  SwapRouter02: '@uniswap/swap-router-contracts/artifacts/contracts/SwapRouter02.sol/SwapRouter02.json',
};

/**
 * @typedef {{ abi: unknown[], bytecode: string, deployedBytecode: string }} Artifact
 * @typedef {{ abi: unknown[], evm: Record<'bytecode' | 'deployedBytecode', { object: string }> }} Compiled
 */

/** @returns {[string, Artifact][]} */
function compileOurs() {
  const folder = dirname(fileURLToPath(import.meta.url));
  const files = readdirSync(folder).filter((name) => name.endsWith('.sol'));
  const input = {
    language: 'Solidity',
    sources: Object.fromEntries(files.map((name) => [name, { content: readFileSync(join(folder, name), 'utf8') }])),
    settings: {
      evmVersion: 'cancun',
      optimizer: { enabled: true, runs: 1000 },
      outputSelection: { '*': { '*': ['abi', 'evm.bytecode.object', 'evm.deployedBytecode.object'] } },
    },
  };
  /** @type {{ errors?: { formattedMessage: string }[], contracts: Record<string, Record<string, Compiled>> }} */
  const output = JSON.parse(solc.compile(JSON.stringify(input)));
  if (output.errors?.length) throw new Error(output.errors.map((error) => error.formattedMessage).join('\n'));

  return Object.values(output.contracts)
    .flatMap((contracts) => Object.entries(contracts))
    .filter(([, { evm }]) => evm.bytecode.object !== '')
    .map(([name, { abi, evm }]) => [
      name,
      { abi, bytecode: `0x${evm.bytecode.object}`, deployedBytecode: `0x${evm.deployedBytecode.object}` },
    ]);
}

/** @returns {[string, Artifact][]} */
function copyPackaged() {
  const require = createRequire(import.meta.url);
  return Object.entries(PACKAGED).map(([name, path]) => {
    const { abi, bytecode, deployedBytecode } = require(path);
    return [name, { abi, bytecode, deployedBytecode }];
  });
}

// Parallel test files may build at once, so the file appears whole or not at all.
const draft = `${ARTIFACTS_FILE}.${process.pid}`;
mkdirSync(dirname(draft), { recursive: true });
writeFileSync(draft, JSON.stringify(Object.fromEntries([...compileOurs(), ...copyPackaged()])));
renameSync(draft, ARTIFACTS_FILE);
