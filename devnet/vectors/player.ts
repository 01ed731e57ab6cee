import { isDeepStrictEqual } from 'node:util';
import {
  BaseError,
  createPublicClient,
  decodeErrorResult,
  decodeFunctionResult,
  encodeFunctionData,
  http,
  isHex,
  parseEventLogs,
  RpcRequestError,
  toFunctionSignature,
  toHex,
  type AbiFunction,
  type Address,
  type Hash,
  type Hex,
  type PublicClient,
} from 'viem';
import { marketEvents } from '@/lib/book/abi';
import { startAnvil } from '../chain/anvil';
import type { Rpc } from '../chain/rpc';
import { artifact, type Artifact } from '../contracts/artifacts';
import { balanceChanges, readBalances, readBook } from './observe';
import type { Outcome, Recording, Scenario, Step } from './recording';
import { setStage, type Stage } from './stage';

/** The recorder's token and ours word the same two refusals differently. */
const TOKEN_REASONS: Record<string, string> = {
  'ERC20: transfer amount exceeds balance': 'token: balance',
  'ERC20: insufficient allowance': 'token: allowance',
};
const GAS = toHex(100_000_000);

export interface Difference {
  /** Counted from 1. */
  step: number;
  call: string;
  recorded: Outcome;
  observed: Outcome;
}

export interface Player {
  /** The first step that goes differently, if any. Those after it would only repeat the difference. */
  play(scenario: Scenario): Promise<Difference | undefined>;
  close(): Promise<void>;
}

/** Plays a recording's scenarios, one at a time, on a build of the market. */
export async function startPlayer(recording: Recording, build: Artifact = artifact('StandInMarket')): Promise<Player> {
  const { url, rpc, stop } = await startAnvil();
  const client = createPublicClient({ transport: http(url, { retryCount: 0, timeout: 60_000 }) });

  async function play(scenario: Scenario): Promise<Difference | undefined> {
    const stage = await setStage(rpc, recording, scenario, build);
    for (const [index, step] of scenario.steps.entries()) {
      const observed = await perform(client, rpc, stage, step);
      if (isDeepStrictEqual(observed, step.result)) continue;
      const call = `${step.actor} calls ${step.fn} with ${JSON.stringify(step.args)}`;
      return { step: index + 1, call, recorded: step.result, observed };
    }
    return undefined;
  }

  return {
    async play(scenario) {
      const snapshot = await rpc('evm_snapshot');
      return play(scenario).finally(() => rpc('evm_revert', snapshot));
    },
    close: stop,
  };
}

async function perform(client: PublicClient, rpc: Rpc, stage: Stage, step: Step): Promise<Outcome> {
  const { names, market, router, tokens } = stage;
  const target = step.to === 'router' ? router : (tokens.get(step.to ?? '') ?? market);
  const fn = target.abi.find(
    (item): item is AbiFunction => item.type === 'function' && toFunctionSignature(item) === step.fn,
  );
  if (!fn) return { reverted: true, reason: `${step.fn} is not in the ABI of ${target.name}` };

  const args = fn.inputs.map((input, index) => names.toArgument(step.args[index], input));
  const data = encodeFunctionData({ abi: [fn], args });
  const transaction = { from: names.address(step.actor), to: target.address, data, gas: GAS };

  // A receipt holds neither a return value nor a reason, so the step is first tried as a call.
  const answer: Outcome = await client.request({ method: 'eth_call', params: [transaction, 'latest'] }).then(
    (result) => ({ reverted: false, return: names.toRecorded(decodeFunctionResult({ abi: [fn], data: result })) }),
    (error: unknown) => ({ reverted: true, reason: revertReason(error) }),
  );
  if (step.view) return answer;

  const before = await readBalances(client, stage);
  const hash = await rpc<Hash>('eth_sendTransaction', transaction);
  await rpc('evm_mine');
  const [{ logs, status }, after, book] = await Promise.all([
    client.getTransactionReceipt({ hash }),
    readBalances(client, stage),
    readBook(client, stage),
  ]);
  const fromMarket = logs.filter((log: { address: Address }) => names.toRecorded(log.address) === 'market');
  const events = parseEventLogs({ abi: marketEvents, logs: fromMarket }).map(({ eventName, args }) => ({
    event: eventName,
    ...Object.fromEntries(Object.entries(args).map(([key, value]) => [key, names.toRecorded(value)])),
  }));
  return { ...answer, reverted: status === 'reverted', events, deltas: balanceChanges(before, after), book };
}

function revertReason(error: unknown): string {
  const cause = error instanceof BaseError ? error.walk((inner) => inner instanceof RpcRequestError) : undefined;
  if (!(cause instanceof RpcRequestError) || !/revert/i.test(cause.details)) throw error;
  const data: Hex = isHex(cause.data) ? cause.data : '0x';
  if (data === '0x') return '';
  const { errorName, args } = decodeErrorResult({ data });
  const [detail] = args ?? [];
  if (errorName === 'Panic') return `Panic(${toHex(BigInt(String(detail)), { size: 1 })})`;
  return TOKEN_REASONS[String(detail)] ?? String(detail);
}
