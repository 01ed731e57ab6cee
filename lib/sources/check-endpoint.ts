import { BookCheckDocument, PoolCheckDocument } from '@/graphql/generated/documents';
import { PairCheckDocument } from '@/graphql/generated/v2';
import { V4CheckDocument } from '@/graphql/generated/v4';
import { describeError } from '@/lib/errors';
import type { Network } from '@/lib/networks/types';
import { EndpointError } from './endpoints';
import { wrongChain } from './rpc';
import { parseMessage, type SocketConstructor } from './socket';
import { createSources, type SourcesOptions } from './sources';
import type { WithMeta } from './subgraph';
import { DEFAULT_TIMING } from './timing';

/** Each fails on a subgraph of another kind. */
const CHECKS = {
  bookSubgraph: BookCheckDocument,
  poolSubgraph: PoolCheckDocument,
  v2Subgraph: PairCheckDocument,
  v4Subgraph: V4CheckDocument,
};

export type EndpointKind = 'rpc' | 'ws' | keyof typeof CHECKS;

/** `latency` is in milliseconds. A subgraph's `lag` is in blocks behind the node. */
export type EndpointCheck =
  { ok: true; latency: number; block: number; lag?: number } | { ok: false; wrongChain: boolean; reason: string };

type Finding = { block: number; lag?: number };

function askSocket(url: string, network: Network, WebSocket: SocketConstructor, timeout: number): Promise<Finding> {
  const requests = [['eth_chainId'], ['eth_blockNumber'], ['eth_subscribe', 'newHeads']];
  const results = new Map<number, unknown>();
  const failure = (message: string): EndpointError => new EndpointError('node', 'down', message);
  let socket: InstanceType<SocketConstructor> | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  return new Promise<Finding>((resolve, reject) => {
    const unreachable = (): void => reject(failure('The socket could not be opened.'));
    timer = setTimeout(() => reject(failure(`The socket did not answer within ${timeout / 1000} s.`)), timeout);
    try {
      socket = new WebSocket(url);
    } catch {
      return unreachable();
    }
    socket.addEventListener('error', unreachable);
    socket.addEventListener('close', unreachable);
    socket.addEventListener('open', () => {
      requests.forEach(([method, ...params], id) =>
        socket?.send(JSON.stringify({ jsonrpc: '2.0', id, method, params })),
      );
    });
    socket.addEventListener('message', ({ data }) => {
      const { id, result } = parseMessage(data);
      if (id !== undefined) results.set(id, result);
      if (results.size < requests.length) return;
      const [chainId, block, subscription] = requests.map((_, index) => results.get(index));
      if (chainId && Number(chainId) !== network.chainId) reject(wrongChain(Number(chainId), network));
      else if (chainId && block && subscription) resolve({ block: Number(block) });
      else reject(failure('The socket opened, but refused to report new blocks.'));
    });
  }).finally(() => {
    clearTimeout(timer);
    socket?.close();
  });
}

async function askHttp(
  kind: Exclude<EndpointKind, 'ws'>,
  url: string,
  network: Network,
  options: SourcesOptions,
): Promise<Finding> {
  const subgraphUrls = kind === 'rpc' ? [] : [url];
  const rpcUrls = kind === 'rpc' ? [url] : network.rpcUrls;
  const sources = createSources({ ...network, rpcUrls, bookSubgraphUrls: subgraphUrls, poolSubgraphUrls: [] }, options);
  try {
    const subgraph = sources.bookSubgraph;
    if (kind === 'rpc' || !subgraph) return { block: (await sources.headers.read('latest')).number };
    const { block } = await subgraph.query<WithMeta, object>(String(CHECKS[kind]), {});
    return { block: block.number, lag: subgraph.status.get().lag };
  } finally {
    sources.close();
  }
}

/** Tries one endpoint as it would be used. A subgraph names no chain, so its block is looked up on the network's node. */
export async function checkEndpoint(
  kind: EndpointKind,
  url: string,
  network: Network,
  options: SourcesOptions = {},
): Promise<EndpointCheck> {
  const scheme = kind === 'ws' ? 'ws' : 'http';
  if (!URL.canParse(url) || ![`${scheme}:`, `${scheme}s:`].includes(new URL(url).protocol)) {
    return { ok: false, wrongChain: false, reason: `The address must start with ${scheme}s:// or ${scheme}://.` };
  }
  const started = performance.now();
  try {
    const finding = await (kind === 'ws'
      ? askSocket(
          url,
          network,
          options.WebSocket ?? globalThis.WebSocket,
          options.timing?.timeout ?? DEFAULT_TIMING.timeout,
        )
      : askHttp(kind, url, network, options));
    return { ok: true, latency: Math.round(performance.now() - started), ...finding };
  } catch (error) {
    const unchecked = kind.endsWith('Subgraph') && error instanceof EndpointError && error.code === 'RPC_ERROR';
    const reason = `${unchecked ? 'The subgraph answered, but its chain could not be checked. ' : ''}${describeError(error)}`;
    return { ok: false, wrongChain: error instanceof EndpointError && error.details.wrongChain === true, reason };
  }
}
