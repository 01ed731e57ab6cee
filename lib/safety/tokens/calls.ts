import { encodeFunctionData, erc20Abi, maxUint256, toHex, type Address, type Hex } from 'viem';
import type { Token } from '@/lib/networks/types';
import type { Node } from '@/lib/pools/batch';
import { explainRevert } from '@/lib/transactions/revert';
import { reasonOf } from '../simulation/decode';
import { runBlocks, wordOf, type Call, type CallBlock, type CallResult } from '../simulation/run-blocks';

/** A token under test, and the block after which every experiment on it runs. */
export interface Subject extends Node {
  token: Token;
  block: number;
  time: number;
}

/** Room for a token that swaps its taxes on the way. Twelve calls that burn it all still fit in a block. */
const WRITE_GAS = 2_000_000n;
const READ_GAS = 250_000n;
/** Some traps open only for a transaction that pays for gas, which simulations usually do not. */
const GAS_PRICE = 10n ** 9n;
const RICH = toHex(10n ** 30n);

/** New each time, so that no token can recognise it. */
export const stranger = (): Address => toHex(crypto.getRandomValues(new Uint8Array(20)));

export const write = (from: Address, to: Address, data: Hex): Call => ({
  from,
  to,
  data,
  gas: WRITE_GAS,
  gasPrice: GAS_PRICE,
});
export const view = (to: Address, data: Hex): Call => ({ to, data, gas: READ_GAS });

const abi = erc20Abi;
export const balanceOf = ({ address }: Token, owner: Address): Call =>
  view(address, encodeFunctionData({ abi, functionName: 'balanceOf', args: [owner] }));
export const transfer = ({ address }: Token, from: Address, to: Address, amount: bigint): Call =>
  write(from, address, encodeFunctionData({ abi, functionName: 'transfer', args: [to, amount] }));
export const approve = ({ address }: Token, owner: Address, spender: Address, amount = maxUint256): Call =>
  write(owner, address, encodeFunctionData({ abi, functionName: 'approve', args: [spender, amount] }));
export const transferFrom = ({ address }: Token, spender: Address, from: Address, amount: bigint): Call =>
  write(spender, address, encodeFunctionData({ abi, functionName: 'transferFrom', args: [from, spender, amount] }));

/** Finds each call's result by the call itself. */
export type Results = (call: Call) => CallResult;

/** Runs the blocks with every sender given ether. Rejects if the node will not. */
export async function experiment({ client, block }: Subject, blocks: CallBlock[]): Promise<Results> {
  const calls = blocks.flatMap((each) => each.calls);
  const [first, ...later] = blocks;
  const overrides = { ...first?.overrides };
  for (const { from } of calls) if (from) overrides[from] = { ...overrides[from], balance: RICH };
  const results = (await runBlocks(client, block, [{ calls: [], ...first, overrides }, ...later])).flat();
  return (call) => {
    const result = results[calls.indexOf(call)];
    if (!result) throw new Error('That call was not part of the experiment.');
    return result;
  };
}

/** It neither reverted nor answered false. */
export const accepted = (result: CallResult): boolean => result.ok && wordOf(result) !== 0n;

export function whyRefused(result: CallResult): string {
  if (result.ok) return 'It does not revert, but no tokens move.';
  const reason = reasonOf(result);
  // Uniswap's routers put a code of their own in place of the token's words.
  return /^S?TF$|TRANSFER(_FROM)?_FAILED$/.test(reason) ? 'The token refused the transfer.' : explainRevert(reason);
}

/** The part of `sent` that did not arrive, to a millionth, so that a unit lost to rounding is no tax. */
export function lossOf(sent: bigint, arrived: bigint): number {
  if (sent <= 0n || arrived >= sent) return 0;
  return Math.min(1, Number(((sent - arrived) * 2_000_000n + sent) / (2n * sent)) / 1e6);
}
