import { encodeFunctionData, type Address, type Client } from 'viem';
import { call, estimateGas, getBlockNumber } from 'viem/actions';
import { smaller } from '@/lib/amounts/search';
import { describeError } from '@/lib/errors';
import type { Network, Token } from '@/lib/networks/types';
import { mapFew } from '@/lib/sources/task';
import { sleep } from '@/lib/sources/timing';
import { balanceCall } from '@/lib/transactions/balances';
import type { BalanceChange, UnsignedTransaction } from '@/lib/transactions/plan';
import { decodeRevert, explainRevert, revertOf } from '@/lib/transactions/revert';
import { readDataGas } from './data-gas';
import { runBlocks, wordOf } from './simulation/run-blocks';

export interface SimulationRequest {
  network: Network;
  account: Address;
  transactions: UnsignedTransaction[];
  /** The tokens whose balances to compare, before and after. */
  tokens?: Token[];
  /** Run after exactly this block. Without it, after the newest. */
  block?: number;
  /** A block that the newest must have reached, such as the one that holds an approval. */
  notBefore?: number;
}

export interface CheckedTransaction {
  gasUsed: bigint;
  /** A limit with room for refunds, and for a market that has moved a little. */
  gasLimit: bigint;
}

export type Simulation =
  /** `checked` may stop short of the transactions, and then `changes` is unknown. */
  | { state: 'passed'; block: number; checked: CheckedTransaction[]; changes?: BalanceChange[] }
  | { state: 'reverts'; block: number; index: number; reason: string }
  /** The node gave no verdict. This says nothing about the transactions. */
  | { state: 'unavailable'; reason: string };

const RETRY_DELAYS_MS = [250, 500, 1000, 2000, 4000];
const SPARE_GAS = 120_000n;

/** EIP-7825. */
export const TRANSACTION_GAS_CAP = 2n ** 24n;

function withRoom(gasUsed: bigint): CheckedTransaction {
  const limit = (gasUsed * 14n) / 10n + SPARE_GAS;
  return { gasUsed, gasLimit: gasUsed < TRANSACTION_GAS_CAP ? smaller(limit, TRANSACTION_GAS_CAP) : limit };
}

async function simulateAll(client: Client, request: SimulationRequest, block: number): Promise<Simulation> {
  const { network, account, transactions, tokens = [] } = request;
  const reads = tokens.map((token) => {
    const read = balanceCall(network, account, token);
    return { to: read.address, data: encodeFunctionData(read) };
  });
  const writes = transactions.map(({ to, data, value }) => ({ from: account, to, data, value }));
  const [[results = []], dataGas] = await Promise.all([
    runBlocks(client, block, [{ calls: [...reads, ...writes, ...reads] }]),
    mapFew(transactions, (transaction) => readDataGas(client, network, transaction)),
  ]);
  const written = results.slice(reads.length, reads.length + writes.length);
  const index = written.findIndex(({ ok }) => !ok);
  const failure = written[index];
  if (failure) return { state: 'reverts', block, index, reason: explainRevert(decodeRevert(failure.output)) };

  const changes = tokens.flatMap((token, position) => {
    const [before, after] = [wordOf(results[position]), wordOf(results[reads.length + writes.length + position])];
    return before === undefined || after === undefined ? [] : [{ token, amount: after - before }];
  });
  const checked = written.map(({ gasUsed }, position) => withRoom(gasUsed + (dataGas[position] ?? 0n)));
  return { state: 'passed', block, checked, changes: changes.length === tokens.length ? changes : undefined };
}

/** `eth_call` keeps no state between calls, so it can judge only the first transaction. */
async function callFirst(
  client: Client,
  { account, transactions: [first] }: SimulationRequest,
  block: number,
): Promise<Simulation> {
  if (!first) return { state: 'passed', block, checked: [] };
  const transaction = { account, to: first.to, data: first.data, value: first.value };
  try {
    await call(client, { ...transaction, blockNumber: BigInt(block) });
  } catch (error) {
    const reason = revertOf(error);
    if (reason === undefined) throw error;
    return { state: 'reverts', block, index: 0, reason: explainRevert(reason) };
  }
  const gasUsed = await estimateGas(client, { ...transaction, blockNumber: BigInt(block) }).catch(() => undefined);
  const gas = gasUsed ? withRoom(gasUsed) : { gasUsed: first.estimatedGas, gasLimit: first.estimatedGas };
  return { state: 'passed', block, checked: [gas] };
}

async function attempt(client: Client, request: SimulationRequest): Promise<Simulation> {
  const block = request.block ?? Number(await getBlockNumber(client, { cacheTime: 0 }));
  if (block < (request.notBefore ?? 0)) throw new Error(`The node is at block ${block}, before ${request.notBefore}.`);
  // Nodes refuse `eth_simulateV1` in many ways, none of which says anything about the transactions.
  return simulateAll(client, request, block).catch(() => callFirst(client, request, block));
}

/** Runs a sequence on the node without sending it. A node that lags or fails is asked again before giving up. */
export async function simulate(
  client: Client,
  request: SimulationRequest,
  delays = RETRY_DELAYS_MS,
): Promise<Simulation> {
  try {
    return await attempt(client, request);
  } catch (error) {
    const [delay, ...later] = delays;
    if (delay === undefined) return { state: 'unavailable', reason: describeError(error) };
    await sleep(delay);
    return simulate(client, request, later);
  }
}
