import type { Network } from '@/lib/networks/types';
import { createEndpoints, EndpointError, httpError, redact, type FaultKind, type RpcErrorReply } from './endpoints';
import type { Timing } from './timing';

/** `inspect` may throw an `EndpointError` to turn down a result, and have the request go to the next endpoint. */
export type Rpc = <T>(method: string, params?: unknown, inspect?: (result: T) => void) => Promise<T>;

/** Providers share no error codes, so their wording decides. The first match wins. */
const REPLY_KINDS: [RegExp, FaultKind][] = [
  [/revert|insufficient funds|invalid opcode/i, 'final'],
  [/rate.?limit|too many requests|request (count|rate|limit)|compute units|capacity|quota/i, 'down'],
  [/api.?key|unauthori[sz]ed|must be authenticated|invalid project id/i, 'barred'],
  [/unknown block|(header|block|resource)\b.* not found|beyond current head|BlockOutOfRange/i, 'behind'],
];

function replyError(reply: RpcErrorReply, url: string): EndpointError {
  const message = redact(String(reply.message), url);
  const byCode = reply.code === 3 ? 'final' : reply.code === 429 ? 'down' : undefined;
  const kind = byCode ?? REPLY_KINDS.find(([pattern]) => pattern.test(message))?.[1] ?? 'refused';
  const data =
    typeof reply.data === 'string' && !/^0x[\da-f]*$/i.test(reply.data) ? redact(reply.data, url) : reply.data;
  const lead = kind === 'barred' ? 'The node refused its API key' : 'The node answered';
  return new EndpointError('node', kind, `${lead}: ${message}`, { reply: { code: reply.code, message, data } });
}

async function post<T>(url: string, signal: AbortSignal, method: string, params: unknown): Promise<T> {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }),
    signal,
  });
  const body: { result?: T; error?: RpcErrorReply } | null = await response.json().catch((error: unknown) => {
    if (error instanceof SyntaxError) return null;
    throw error;
  });
  if (body?.result !== undefined && response.ok) return body.result;
  if (body?.error?.message && ![401, 429].includes(response.status)) throw replyError(body.error, url);
  throw httpError('node', response.status, response.headers.get('retry-after'));
}

export function wrongChain(chainId: number, network: Network): EndpointError {
  const message = `The node serves chain ${chainId}, not ${network.name} (${network.chainId}).`;
  return new EndpointError('node', 'barred', message, { wrongChain: true });
}

/** JSON-RPC over the network's endpoints. Nothing is taken from one until it has shown that it serves this chain. */
export function createRpc(network: Network, timing: Timing, closed: AbortSignal): Rpc {
  const endpoints = createEndpoints('node', network.rpcUrls, timing, closed);
  const chainChecks = new Map<string, Promise<void>>();

  async function checkChain(url: string, signal: AbortSignal): Promise<void> {
    try {
      const chainId = Number(await post<string>(url, signal, 'eth_chainId', []));
      if (chainId !== network.chainId) throw wrongChain(chainId, network);
    } catch (error) {
      chainChecks.delete(url);
      throw error;
    }
  }

  return <T>(method: string, params: unknown = [], inspect?: (result: T) => void) => {
    const sends = method.startsWith('eth_send');
    return endpoints(
      async (url, signal) => {
        const checked = chainChecks.get(url) ?? checkChain(url, signal);
        chainChecks.set(url, checked);
        if (sends) await checked;
        const reply = post<T>(url, signal, method, params);
        // Both are under way at once, and a wrong chain is the better explanation of a failure.
        const [result] = await Promise.all([reply.finally(() => checked), checked]);
        inspect?.(result);
        return result;
      },
      // A transaction whose answer was lost may have been sent.
      sends ? 1 : undefined,
    );
  };
}
