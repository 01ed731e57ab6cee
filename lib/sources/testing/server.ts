import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

export const KEY = '0123456789abcdef0123456789abcdef';

/**
 * A server for one test, with a key in its URL. `answer` gets each request's JSON and gives `{ status, headers, body }`,
 * or nothing to leave the request hanging. It can be replaced at any time.
 */
export async function serve(answer) {
  const endpoint = { url: '', requests: [], answer };
  const server = createServer(async (request, response) => {
    const asked = JSON.parse(await text(request));
    endpoint.requests.push(asked);
    const reply = await endpoint.answer(asked);
    if (!reply) return;
    const { status = 200, headers, body } = reply;
    response.writeHead(status, {
      'content-type': typeof body === 'string' ? 'text/html' : 'application/json',
      ...headers,
    });
    response.end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void (server.close(), server.closeAllConnections()));
  return Object.assign(endpoint, { url: `http://127.0.0.1:${server.address().port}/api/${KEY}/subgraphs/id/Qm` });
}

export const hashOf = (number) => `0x${number.toString(16).padStart(64, '0')}`;

/** A node of chain 1 whose head is `height()`. Other methods than those of headers go to `rest`. */
export function nodeAt(height, rest = () => ({ body: { result: '0x7' } }), chainId = '0x1') {
  return (request) => {
    if (request.method === 'eth_chainId') return { body: { result: chainId } };
    if (request.method !== 'eth_getBlockByNumber') return rest(request);
    const number = request.params[0] === 'latest' ? height() : Number(request.params[0]);
    const header = {
      number: `0x${number.toString(16)}`,
      hash: hashOf(number),
      parentHash: hashOf(number - 1),
      timestamp: '0x1',
    };
    return { body: { result: number <= height() ? header : null } };
  };
}

export const networkOf = (nodes, subgraphs = []) => ({
  name: 'Ethereum',
  chainId: 1,
  blockTime: 12,
  finalityDepth: 64,
  rpcUrls: nodes.map(({ url }) => url),
  wsUrls: [],
  bookSubgraphUrls: subgraphs.map(({ url }) => url),
  poolSubgraphUrls: [],
});
