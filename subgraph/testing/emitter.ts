import { readFileSync } from 'node:fs';
import solc from 'solc';
import type { Address } from 'viem';
import type { TestChain } from '@/devnet/testing/chain';

export async function deployEmitter(chain: TestChain) {
  const content = readFileSync(new URL('Emitter.sol', import.meta.url), 'utf8');
  const settings = { evmVersion: 'cancun', outputSelection: { '*': { '*': ['abi', 'evm.bytecode.object'] } } };
  const input = { language: 'Solidity', sources: { emitter: { content } }, settings };
  const { errors, contracts } = JSON.parse(solc.compile(JSON.stringify(input)));
  if (errors) throw new Error(errors[0].formattedMessage);

  const { abi, evm } = contracts.emitter.Emitter;
  const receipt = await chain.sendTransaction(chain.admin, { data: `0x${evm.bytecode.object}` });
  const address = receipt.contractAddress as Address;
  const call = (functionName: string, ...args: unknown[]) =>
    chain.send(chain.users[0], { address, abi, functionName, args });
  return { address, call };
}
