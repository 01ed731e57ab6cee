import { BaseError, createClient, custom, RpcRequestError, type Chain, type Client, type PublicActions } from 'viem';
import {
  call,
  getBlock,
  getBlockNumber,
  getTransaction,
  getTransactionCount,
  multicall,
  readContract,
} from 'viem/actions';
import { describeError, TidemarkError } from '@/lib/errors';
import type { Network } from '@/lib/networks/types';
import { EndpointError } from './endpoints';
import type { Rpc } from './rpc';

const ACTIONS = { call, getBlock, getBlockNumber, getTransaction, getTransactionCount, multicall, readContract };

/** viem's public client would put every action in the first page's script. Import any other from `viem/actions`. */
export type NodeClient = Client & Pick<PublicActions, keyof typeof ACTIONS>;

export function toViemChain(network: Network): Chain {
  return {
    id: network.chainId,
    name: network.name,
    blockTime: network.blockTime * 1000,
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: { default: { http: network.rpcUrls } },
    contracts: { multicall3: { address: network.multicall } },
    blockExplorers: network.explorerUrl ? { default: { name: 'Explorer', url: network.explorerUrl } } : undefined,
  };
}

/** viem decodes reverts from its own error type, and calls anything that is not its own "unknown". */
function toViemError(error: unknown, method: string): unknown {
  if (!(error instanceof EndpointError)) return error;
  const { reply } = error.details;
  if (!reply || (error.kind !== 'final' && error.kind !== 'refused'))
    return new BaseError(error.message, { cause: error });
  return Object.assign(new RpcRequestError({ body: { method }, error: reply, url: '' }), {
    shortMessage: error.message,
  });
}

export function createViemClient(network: Network, rpc: Rpc): NodeClient {
  const request = ({ method, params }: { method: string; params?: unknown }): Promise<unknown> =>
    rpc(method, params).catch((error: unknown) => Promise.reject(toViemError(error, method)));
  const client = createClient({
    chain: toViemChain(network),
    transport: custom({ request }, { retryCount: 0 }),
    cacheTime: 0,
    pollingInterval: 1_000,
    // A contract must not be able to send the user's browser, or a server, to a URL of its choice.
    ccipRead: false,
  });
  const bound = Object.entries(ACTIONS).map(([name, action]) => [
    name,
    (action as (client: Client) => unknown).bind(null, client),
  ]);
  return Object.assign(client, Object.fromEntries(bound) as Pick<NodeClient, keyof typeof ACTIONS>);
}

/** The failure to get any answer that lies behind an error of the client, if there is one. A revert is an answer. */
export function findOutage(error: unknown): EndpointError | undefined {
  if (error instanceof EndpointError) return error;
  return error instanceof Error ? findOutage(error.cause) : undefined;
}

/** The node's own words for a refusal, which viem replaces with its own for the codes that it knows. */
export function describeRefusal(error: unknown): string {
  const reply = error instanceof BaseError ? error.walk((cause) => cause instanceof RpcRequestError) : null;
  return describeError(reply ?? error);
}

export const ranOutOfGas = (error: unknown): boolean => /out ?of ?gas|OOG\b/i.test(describeRefusal(error));

/** An error of the client as an expected failure, fit to show. */
export function toReadError(error: unknown, what: string): TidemarkError {
  return findOutage(error) ?? new TidemarkError('RPC_ERROR', `${what} could not be read. ${describeError(error)}`);
}
