import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';

export type Rpc = <Result = unknown>(method: string, ...params: unknown[]) => Promise<Result>;

/** Bare JSON-RPC. Seeding makes thousands of calls in a row, and `fetch` would cost more than anvil's answers. */
export function connectRpc(url: string): Rpc {
  const options = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    agent: new Agent({ keepAlive: true }),
  };

  return async <Result>(method: string, ...params: unknown[]) => {
    const body = await new Promise<string>((resolve, reject) => {
      request(url, options, (response) => resolve(text(response)))
        .on('error', reject)
        .end(JSON.stringify({ jsonrpc: '2.0', id: 1, method, params }));
    });
    const reply: { result: Result; error?: { message: string } } = JSON.parse(body);
    if (reply.error) throw new Error(`The chain refused ${method}: ${reply.error.message}`);
    return reply.result;
  };
}
