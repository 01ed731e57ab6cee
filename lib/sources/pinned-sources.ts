import { numberToHex, type Address, type Hex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { EndpointError } from './endpoints';
import type { Header } from './headers';
import type { Rpc } from './rpc';
import type { Sources } from './sources';
import { createViemClient, describeRefusal, findOutage } from './viem-client';

export interface AssumedTransaction {
  from: Address;
  to: Address;
  data: Hex;
  value: bigint;
}

interface SimulatedBlock {
  calls: { status: Hex; returnData: Hex; error?: { data?: Hex } }[];
}

type Simulation = { blockStateCalls: { calls: unknown[] }[] };

/** Runs `assumed` ahead of every call and simulation, and leaves it out of their results. */
function afterTransactions(rpc: Rpc, assumed: AssumedTransaction[], block: Hex): Rpc {
  const before = assumed.map(({ value, ...call }) => ({ ...call, value: numberToHex(value) }));

  async function simulate({ blockStateCalls: [first, ...later], ...options }: Simulation): Promise<SimulatedBlock[]> {
    const blockStateCalls = [{ ...first, calls: [...before, ...(first?.calls ?? [])] }, ...later];
    const [result, ...rest] = await rpc<SimulatedBlock[]>('eth_simulateV1', [{ ...options, blockStateCalls }, block]);
    const calls = result?.calls ?? [];
    if (before.some((_, index) => calls[index]?.status !== '0x1')) {
      throw new EndpointError('node', 'refused', 'The node could not repeat the earlier transactions.');
    }
    return [{ ...result, calls: calls.slice(before.length) }, ...rest];
  }

  async function call(request: unknown): Promise<Hex> {
    const [result] = (await simulate({ blockStateCalls: [{ calls: [request] }] }))[0]?.calls ?? [];
    if (!result) throw new EndpointError('node', 'refused', 'The node left a call out of its simulation.');
    if (result.status === '0x1') return result.returnData;
    const reply = { code: 3, message: 'execution reverted', data: result.error?.data ?? result.returnData };
    throw new EndpointError('node', 'final', 'The node answered: execution reverted', { reply });
  }

  return <T>(method: string, params?: unknown) => {
    const [first] = Array.isArray(params) ? params : [];
    if (method === 'eth_call') return call(first) as Promise<T>;
    return method === 'eth_simulateV1' ? (simulate(first) as Promise<T>) : rpc<T>(method, params);
  };
}

function rpcOf({ client }: Sources): Rpc {
  return <T>(method: string, params?: unknown) =>
    client.request<{ Method: string; Parameters: unknown; ReturnType: T }>({ method, params });
}

/** The same sources, for which `head` stays the newest block, so that many reads describe one state. */
export function pinSources(sources: Sources, head: Header): Sources {
  const [rpc, tag] = [rpcOf(sources), numberToHex(head.number)];
  const pinned: Rpc = <T>(method: string, params?: unknown) =>
    method === 'eth_blockNumber'
      ? Promise.resolve(tag as T)
      : rpc<T>(method, Array.isArray(params) ? params.map((param) => (param === 'latest' ? tag : param)) : params);
  const { headers, heads } = sources;
  return {
    ...sources,
    client: createViemClient(sources.network, pinned),
    headers: { ...headers, read: async (block, inspect) => (block === 'latest' ? head : headers.read(block, inspect)) },
    heads: { ...heads, get: () => ({ ...heads.get(), head }) },
  };
}

/**
 * Pinned sources, whose contracts answer as if `assumed` had been mined. With them any builder can plan a transaction
 * that spends what an earlier, unsigned one pays out. Logs, subgraphs and ether balances know nothing of `assumed`.
 */
export async function assumeMined(pinned: Sources, assumed: AssumedTransaction[]): Promise<Sources> {
  if (assumed.length === 0) return pinned;
  const head = await pinned.headers.read('latest');
  const rpc = afterTransactions(rpcOf(pinned), assumed, numberToHex(head.number));
  await rpc('eth_simulateV1', [{ blockStateCalls: [] }]).catch((error: unknown) => {
    const outage = findOutage(error);
    if (outage && outage.kind !== 'refused') throw outage;
    const message = `Building on unsigned transactions needs a node with eth_simulateV1. ${describeRefusal(error)}`;
    throw new TidemarkError('SIMULATION_UNAVAILABLE', message);
  });
  return { ...pinned, client: createViemClient(pinned.network, rpc) };
}
