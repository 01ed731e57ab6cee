import { pad, toHex, zeroHash, type Address, type Client, type Hex } from 'viem';
import { ask, toRpcCall, type Call, type Overrides } from './run-blocks';
import type { StorageChange } from './types';

type Accounts = Record<Address, { balance?: Hex; nonce?: number; code?: Hex; storage?: Record<Hex, Hex> }>;

export interface Slot {
  address: Address;
  slot: Hex;
}

const keysOf = <Key extends string>(...records: (Record<Key, unknown> | undefined)[]): Key[] => [
  ...new Set(records.flatMap((record) => Object.keys(record ?? {}) as Key[])),
];

function tracePrestate<Reply>(
  client: Client,
  block: number,
  call: Call,
  stateOverrides: Overrides | undefined,
  diffMode: boolean,
): Promise<Reply> {
  const options = { tracer: 'prestateTracer', tracerConfig: { diffMode }, stateOverrides };
  return ask(client, 'debug_traceCall', [toRpcCall(call), toHex(block), options]);
}

/** A trace leaves out a slot that was zero before, or is zero after. */
function changesIn(pre: Accounts, post: Accounts): StorageChange[] {
  return keysOf(pre, post).flatMap((address) =>
    keysOf(pre[address]?.storage, post[address]?.storage)
      .map((slot) => {
        const value = (state: Accounts): Hex => pad(state[address]?.storage?.[slot] ?? zeroHash);
        return { address, slot, before: value(pre), after: value(post) };
      })
      .filter(({ before, after }) => before !== after),
  );
}

/** The storage that each call changes. A trace runs one call, so what each leaves is handed to the next as overrides. */
export async function traceStorage(client: Client, block: number, calls: Call[]): Promise<StorageChange[][]> {
  const overrides: Overrides = {};
  const traces: StorageChange[][] = [];
  for (const call of calls) {
    const { pre, post } = await tracePrestate<Record<'pre' | 'post', Accounts>>(client, block, call, overrides, true);
    if (!pre || !post) throw new Error('The node does not report differences in state.');
    const changes = changesIn(pre, post);
    for (const address of keysOf(pre, post)) {
      const [earlier, { balance, nonce, code }] = [overrides[address], post[address] ?? {}];
      const written = changes.filter((change) => change.address === address).map(({ slot, after }) => [slot, after]);
      overrides[address] = {
        balance: balance ?? earlier?.balance,
        nonce: nonce === undefined ? earlier?.nonce : toHex(nonce),
        code: code ?? earlier?.code,
        stateDiff: { ...earlier?.stateDiff, ...Object.fromEntries(written) },
      };
    }
    traces.push(changes);
  }
  return traces;
}

/** The storage that a call reads, by a trace or else by an access list, which takes no overrides. */
export async function slotsRead(client: Client, block: number, call: Call, overrides?: Overrides): Promise<Slot[]> {
  try {
    const state = await tracePrestate<Accounts>(client, block, call, overrides, false);
    return keysOf(state).flatMap((address) => keysOf(state[address]?.storage).map((slot) => ({ address, slot })));
  } catch {
    type Reply = { accessList: { address: Address; storageKeys: Hex[] }[] };
    const { accessList } = await ask<Reply>(client, 'eth_createAccessList', [toRpcCall(call), toHex(block)]);
    return accessList.flatMap(({ address, storageKeys }) => storageKeys.map((slot) => ({ address, slot })));
  }
}
