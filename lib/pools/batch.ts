import {
  decodeFunctionResult,
  encodeFunctionData,
  multicall3Abi,
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type ContractFunctionParameters,
  type ContractFunctionReturnType,
  type Hex,
} from 'viem';
import { TidemarkError } from '@/lib/errors';
import type { Sources } from '@/lib/sources/sources';
import { mapFew } from '@/lib/sources/task';
import { findOutage, toReadError } from '@/lib/sources/viem-client';
import { causesOf } from '@/lib/transactions/revert';

export type Node = Pick<Sources, 'client' | 'network'>;

type Reads = 'view' | 'pure';
type Name<A extends Abi> = ContractFunctionName<A, Reads>;
type Call<A extends Abi, N extends Name<A>> = ContractFunctionParameters<
  A,
  Reads,
  N,
  ContractFunctionArgs<A, Reads, N>
>;
type Result<A extends Abi, N extends Name<A>> = ContractFunctionReturnType<A, Reads, N>;

interface Waiting {
  target: Address;
  callData: Hex;
  resolve: (reply: Hex | undefined) => void;
  reject: (error: unknown) => void;
}

/** Public nodes limit the size of a request, and the gas of a call. */
const DIGITS_PER_REQUEST = 200_000;
const OVERHEAD_DIGITS = 320;

const batches = new WeakMap<Node['client'], Map<number, Waiting[]>>();

async function send(node: Node, calls: Waiting[], block: number): Promise<void> {
  try {
    const replies = await node.client.readContract({
      address: node.network.multicall,
      abi: multicall3Abi,
      functionName: 'aggregate3',
      args: [calls.map(({ target, callData }) => ({ target, callData, allowFailure: true }))],
      blockNumber: BigInt(block),
    });
    calls.forEach(({ resolve }, index) => resolve(replies[index]?.success ? replies[index].returnData : undefined));
  } catch (error) {
    // The node's own words: viem calls an internal error a revert too.
    const reply = causesOf(error).findLast(({ code }) => typeof code === 'number');
    const exhausted = !findOutage(error) && /gas|revert/i.test(String(reply?.message));
    if (!exhausted) return calls.forEach(({ reject }) => reject(toReadError(error, 'The chain')));
    if (calls.length === 1) return calls[0]?.resolve(undefined);
    // A token can burn all the gas of a multicall. Halving finds it, and spares the others.
    await send(node, calls.slice(0, calls.length >> 1), block);
    await send(node, calls.slice(calls.length >> 1), block);
  }
}

function inRequests(calls: Waiting[]): Waiting[][] {
  const requests: Waiting[][] = [];
  let digits = Infinity;
  for (const call of calls) {
    if (digits > DIGITS_PER_REQUEST) {
      requests.push([]);
      digits = 0;
    }
    requests.at(-1)?.push(call);
    digits += call.callData.length + OVERHEAD_DIGITS;
  }
  return requests;
}

/** What a contract returns at `block`, or nothing if it reverts. Calls made in the same turn share a multicall. */
export function callAt(node: Node, block: number, target: Address, callData: Hex): Promise<Hex | undefined> {
  const byBlock = batches.get(node.client) ?? new Map<number, Waiting[]>();
  batches.set(node.client, byBlock);
  const batch = byBlock.get(block) ?? [];
  if (batch.length === 0) {
    byBlock.set(block, batch);
    setTimeout(() => {
      byBlock.delete(block);
      void mapFew(inRequests(batch), (calls) => send(node, calls, block));
    });
  }
  return new Promise((resolve, reject) => batch.push({ target, callData, resolve, reject }));
}

/** For a contract that may be anything. Undefined if it reverts or answers nonsense; rejects if the node fails. */
export async function tryRead<const A extends Abi, N extends Name<A>>(
  node: Node,
  block: number,
  call: Call<A, N>,
): Promise<Result<A, N> | undefined> {
  const general = call as ContractFunctionParameters;
  const data = await callAt(node, block, general.address, encodeFunctionData(general));
  try {
    return data && (decodeFunctionResult({ ...general, data }) as Result<A, N>);
  } catch {
    return undefined;
  }
}

/** For one of Uniswap's own contracts, whose silence must not pass for an answer. */
export async function read<const A extends Abi, N extends Name<A>>(
  node: Node,
  block: number,
  call: Call<A, N>,
): Promise<Result<A, N>> {
  const result = await tryRead(node, block, call);
  if (result !== undefined) return result;
  const { address, functionName } = call as ContractFunctionParameters;
  throw new TidemarkError('RPC_ERROR', `${address} did not answer ${functionName} at block ${block}.`);
}
