import { getAddress, isHex, toHex, type Client, type Hex } from 'viem';
import { getGasPrice } from 'viem/actions';
import { amountToNumber } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import { TidemarkError } from '@/lib/errors';
import { sameHex } from '@/lib/hex';
import type { Network } from '@/lib/networks/types';
import { readBlock } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { describeRefusal, findOutage, ranOutOfGas } from '@/lib/sources/viem-client';
import { ETHER } from '@/lib/transactions/balances';
import { causesOf, explainRevert, revertOf } from '@/lib/transactions/revert';
import { contractName } from '../contract-names';
import { measureChanges } from './balance-changes';
import { decodeLog, reasonOf } from './decode';
import { ask, ETHER_LOGS, runBlocks, toRpcCall, type Call, type CallResult } from './run-blocks';
import { traceStorage } from './trace-storage';
import type { SimulatedTransaction, SimulationQuery, SimulationReport, StorageChange } from './types';
import { findWarnings } from './warnings';

export const MOST_TRANSACTIONS = 32;

/** A call that only `eth_call` ran has no logs, and perhaps no gas. */
type Outcome = Pick<CallResult, 'ok' | 'output'> & Partial<CallResult> & { reason?: string };

const NO_ETHER: Outcome = { ok: false, output: '0x', reason: 'insufficient funds for the ether that it sends' };

/** Up to and including the first failure. */
async function runSequence(client: Client, block: number, calls: Call[]): Promise<Outcome[]> {
  if (calls.length === 0) return [];
  try {
    const [results = []] = await runBlocks(client, block, [{ calls }], { etherLogs: true });
    const failed = results.findIndex(({ ok }) => !ok);
    return failed < 0 ? results : results.slice(0, failed + 1);
  } catch (error) {
    if (!/insufficient funds/i.test(describeRefusal(error))) throw error;
    // The node refuses them all without saying which lacks the ether. It is the one after the most that it will run.
    const earlier = await runSequence(client, block, calls.slice(0, -1));
    return earlier.every(({ ok }) => ok) ? [...earlier, NO_ETHER] : earlier;
  }
}

async function runAlone(client: Client, block: number, call: Call): Promise<Outcome> {
  const params = [toRpcCall(call), toHex(block)];
  try {
    const output = await ask<Hex>(client, 'eth_call', params);
    const gasUsed = await ask<Hex>(client, 'eth_estimateGas', params).then(BigInt, () => undefined);
    return { ok: true, output, gasUsed };
  } catch (error) {
    const reason = revertOf(error) ?? (ranOutOfGas(error) ? 'out of gas' : undefined);
    if (reason === undefined) throw findOutage(error) ?? unavailable('The node could not run it.', error);
    const output = causesOf(error).findLast(({ data }) => isHex(data))?.data;
    return isHex(output) ? { ok: false, output } : { ok: false, output: '0x', reason };
  }
}

function unavailable(what: string, cause: unknown): TidemarkError {
  return new TidemarkError('SIMULATION_UNAVAILABLE', `${what} ${describeRefusal(cause)}`, { cause });
}

/** `refusal` is why the node would not run the sequence. The first call alone must then settle the matter. */
async function run(client: Client, block: number, calls: Call[]): Promise<{ outcomes: Outcome[]; refusal?: string }> {
  try {
    return { outcomes: await runSequence(client, block, calls) };
  } catch (error) {
    const first = await runAlone(client, block, calls[0] ?? {});
    if (first.ok && calls.length > 1) throw unavailable('This node would not run a sequence (eth_simulateV1).', error);
    return { outcomes: [first], refusal: describeRefusal(error) };
  }
}

function describe(
  network: Network,
  { from, to }: Pick<SimulatedTransaction, 'from' | 'to'>,
  outcome: Outcome | undefined,
  storage: StorageChange[] | undefined,
): SimulatedTransaction {
  const parties = { from, to, contract: to && contractName(network, to) };
  if (!outcome) return { ...parties, status: 'skipped' };
  const { ok, output, gasUsed, logs } = outcome;
  if (!ok) {
    const reason = outcome.reason ?? reasonOf(outcome);
    const revert = { reason, explanation: explainRevert(reason) };
    return { ...parties, status: 'reverted', gasUsed, output, revert, logs: [], storage: [] };
  }
  return {
    ...parties,
    status: 'success',
    gasUsed,
    output,
    logs: logs?.filter(({ address }) => !sameHex(address, ETHER_LOGS)).map((log) => decodeLog(network, log)),
    storage: storage?.map((change) => ({
      ...change,
      address: getAddress(change.address),
      contract: contractName(network, change.address),
    })),
  };
}

/** Runs any transactions in order on the node, without sending them, and reports all that the node can tell. */
export async function simulateTransactions(sources: Sources, query: SimulationQuery): Promise<SimulationReport> {
  const { client, network } = sources;
  const { account, transactions } = query;
  if (transactions.length < 1 || transactions.length > MOST_TRANSACTIONS) {
    throw new TidemarkError('INVALID_INPUT', `Give from 1 to ${MOST_TRANSACTIONS} transactions.`);
  }
  const { number: block } = await readBlock(sources, query.block);
  const calls = transactions.map(({ from = account, to, data, value }) => ({ from, to, data, value }));
  const { outcomes, refusal } = await run(client, block, calls);
  const succeeded = calls.filter((_, index) => outcomes[index]?.ok);
  const logs = outcomes.flatMap((outcome) => outcome.logs ?? []);

  const gaps: string[] = [];
  const orGap = <T>(reading: Promise<T>, gap: string): Promise<T | undefined> =>
    reading.catch((error: unknown) => void gaps.push(`${gap} ${describeRefusal(error)}`));
  if (refusal !== undefined) {
    const unknown = 'so its logs and balance changes are unknown, and its gas is an estimate.';
    gaps.push(`The node would not run it with eth_simulateV1, ${unknown} ${refusal}`);
  }
  const [measured, storage, gasPrice] = await Promise.all([
    refusal === undefined
      ? orGap(measureChanges(sources, block, account, succeeded, logs), 'The balance changes could not be measured.')
      : undefined,
    query.storage === false
      ? undefined
      : orGap(traceStorage(client, block, succeeded), 'The node would not trace it, so storage changes are unknown.'),
    getGasPrice(client).catch(() => undefined),
  ]);

  const simulated = calls.map((call, index) => describe(network, call, outcomes[index], storage?.[index]));
  const gases = outcomes.flatMap(({ gasUsed }) => gasUsed ?? []);
  const gasUsed = gases.length === outcomes.length ? sum(gases) : undefined;
  const wei = gasUsed === undefined || gasPrice === undefined ? undefined : gasUsed * gasPrice;
  const etherPrice = measured?.prices(ETHER);
  return {
    block,
    success: succeeded.length === calls.length,
    gasUsed,
    fee: wei === undefined ? undefined : { wei, dollars: etherPrice && etherPrice * amountToNumber(wei, 18) },
    transactions: simulated,
    changes: measured?.changes,
    allChanges: measured?.gaps.length === 0,
    warnings: await findWarnings(sources, block, account, transactions, simulated),
    gaps: [...gaps, ...(measured?.gaps ?? [])],
  };
}
