import { isHex, toHex, type Address, type Client, type Hex } from 'viem';
import type { EventLog } from '@/lib/transactions/plan';

export interface Call {
  from?: Address;
  to?: Address;
  data?: Hex;
  value?: bigint;
  gas?: bigint;
  gasPrice?: bigint;
}

/** What to pretend of some accounts, in the node's own shape. */
export type Overrides = Record<Address, { balance?: Hex; nonce?: Hex; code?: Hex; stateDiff?: Record<Hex, Hex> }>;

export interface CallBlock {
  calls: Call[];
  overrides?: Overrides;
  /** In Unix seconds. */
  time?: number;
  number?: number;
}

export interface CallResult {
  ok: boolean;
  /** What it returned, or reverted with. */
  output: Hex;
  gasUsed: bigint;
  logs: EventLog[];
  /** The node's words for a failure. */
  error?: string;
}

interface RawResult {
  status: Hex;
  returnData?: Hex;
  gasUsed: Hex;
  logs?: EventLog[];
  error?: { message?: string; data?: unknown };
}

/** With `etherLogs`, the node reports each movement of ether as a `Transfer` log of this address. */
export const ETHER_LOGS: Address = '0xeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeeee';

/** A method that viem has no type for. The reply is not checked. */
export function ask<Reply>(client: Client, method: string, params: unknown[]): Promise<Reply> {
  return client.request<{ Method: string; Parameters: unknown[]; ReturnType: Reply }>({ method, params });
}

const quantity = (amount?: bigint | number): Hex | undefined => (amount === undefined ? undefined : toHex(amount));

export function toRpcCall({ from, to, data, value, gas, gasPrice }: Call): Record<string, Hex | undefined> {
  return { from, to, data, value: quantity(value), gas: quantity(gas), gasPrice: quantity(gasPrice) };
}

function toResult({ status, returnData = '0x', gasUsed, logs, error }: RawResult): CallResult {
  // geth puts a revert's data in the error, and anvil in its place.
  const output = isHex(error?.data) ? error.data : returnData;
  return { ok: status === '0x1', output, gasUsed: BigInt(gasUsed), logs: logs ?? [], error: error?.message };
}

/** `eth_simulateV1`: each call sees what those before it did. Rejects if the node will not run them all. */
export async function runBlocks(
  client: Client,
  after: number,
  blocks: CallBlock[],
  { etherLogs = false } = {},
): Promise<CallResult[][]> {
  const blockStateCalls = blocks.map(({ calls, overrides, time, number }) => ({
    calls: calls.map(toRpcCall),
    stateOverrides: overrides,
    blockOverrides:
      time === undefined && number === undefined ? undefined : { time: quantity(time), number: quantity(number) },
  }));
  const params = [{ blockStateCalls, traceTransfers: etherLogs }, toHex(after)];
  const reply = await ask<{ calls?: RawResult[] }[] | null>(client, 'eth_simulateV1', params);
  // geth also returns the empty blocks with which it fills a gap in the numbers.
  const filled = (reply ?? []).filter(({ calls }) => calls?.length);
  return blocks.map(({ calls }) => {
    const results = calls.length > 0 ? (filled.shift()?.calls ?? []) : [];
    if (results.length !== calls.length) throw new Error('The node left out some of the calls.');
    return results.map(toResult);
  });
}

/** The first word that a call returned. Undefined if it failed, or returned less. */
export function wordOf(result: CallResult | undefined): bigint | undefined {
  return result?.ok && result.output.length >= 66 ? BigInt(result.output.slice(0, 66)) : undefined;
}
