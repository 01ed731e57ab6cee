import { once } from 'node:events';
import { Agent, createServer, request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { WebSocket, WebSocketServer } from 'ws';
import type { Network } from '@/lib/networks/types';
import { connectRpc } from '../chain/rpc';
import { Random } from '../simulation/random';
import type { Faults, HttpFailure, Strikes } from './faults';
import { answerRpc, takeSnapshot, type RpcReply, type RpcRequest } from './node-faults';

export interface SubgraphRequest {
  query: string;
  variables?: { block?: { number?: number; number_gte?: number; hash?: string } | null };
}

export interface FaultProxy {
  /** The same network, reached through the proxy. */
  network: Network;
  /** Change it at will: each request meets the faults of its moment. */
  faults: Faults;
  /** How many requests, messages and connections each fault has hit. */
  hits: Partial<Record<keyof Faults, number>>;
  /** Every request so far, faults or not. */
  seen: { node: RpcRequest[]; subgraph: SubgraphRequest[] };
  /** Awaited before each subgraph request is served. */
  beforeQuery?: (request: SubgraphRequest) => Promise<void>;
  /** Both return how many sockets there were. A silenced one stays open, and carries nothing ever again. */
  dropSockets: () => number;
  silenceSockets: () => number;
  count: () => { sockets: number; subscriptions: number };
  /** From now on logs come from a replica that has stopped where the chain is now. */
  freezeReplica: (options?: { share?: number; hidesLag?: boolean }) => Promise<void>;
  /** The subgraph stops at this block, which it must have reached. */
  stallSubgraph: (block: number, gateway?: boolean) => Promise<void>;
  heal: () => void;
  close: () => Promise<void>;
}

interface Link {
  client: WebSocket;
  silent: boolean;
  subscriptions: number;
}

const CORS = { 'access-control-allow-origin': '*', 'access-control-allow-headers': '*' };

function sendJson(response: ServerResponse, body: unknown): void {
  response.writeHead(200, { ...CORS, 'content-type': 'application/json' }).end(JSON.stringify(body));
}

function fail(response: ServerResponse, failure: HttpFailure | 'bad key'): void {
  if (failure === 'down') response.destroy();
  if (failure === 'rate limit') response.writeHead(429, CORS).end('Too many requests');
  if (failure === 'garbage') response.writeHead(200, CORS).end('<html><h1>Please wait…</h1></html>');
  if (failure === 'bad key') sendJson(response, { errors: [{ message: 'auth error: API key not found' }] });
}

/** Stands on 127.0.0.1 before a demo network's node, socket and subgraph, for a test or a browser. */
export async function startFaultProxy(network: Network, { seed = 1, port = 0 } = {}): Promise<FaultProxy> {
  const [rpcUrl = '', wsUrl = '', subgraphUrl] = [network.rpcUrls[0], network.wsUrls[0], network.bookSubgraphUrls[0]];
  const random = new Random(seed);
  const rpc = connectRpc(rpcUrl);
  const agent = new Agent({ keepAlive: true });
  const links = new Set<Link>();

  const strikes: Strikes = (fault, share = 1) => {
    const struck = random.chance(share);
    if (struck) proxy.hits[fault] = (proxy.hits[fault] ?? 0) + 1;
    return struck;
  };

  function post<Reply>(url: string, body: unknown): Promise<Reply> {
    return new Promise<string>((resolve, reject) => {
      const options = { method: 'POST', headers: { 'content-type': 'application/json' }, agent };
      httpRequest(url, options, (response) => resolve(text(response)))
        .on('error', reject)
        .end(JSON.stringify(body));
    }).then(JSON.parse);
  }

  async function serveNode(request: RpcRequest, response: ServerResponse): Promise<void> {
    proxy.seen.node.push(request);
    const faults = { ...proxy.faults };
    if (faults.node && strikes('node', faults.node.share)) return fail(response, faults.node.fails);
    const forward = (changed: RpcRequest): Promise<RpcReply> => post(rpcUrl, changed);
    sendJson(response, {
      jsonrpc: '2.0',
      id: request.id,
      ...(await answerRpc({ faults, strikes, rpc, forward }, request)),
    });
  }

  async function serveSubgraph(url: string, request: SubgraphRequest, response: ServerResponse): Promise<void> {
    proxy.seen.subgraph.push(request);
    await proxy.beforeQuery?.(request);
    const { subgraph, stall } = proxy.faults;
    const { number_gte: wanted = 0, hash, number } = request.variables?.block ?? {};
    if (subgraph && strikes('subgraph', subgraph.share)) return fail(response, subgraph.fails);
    if (!stall || hash || (number !== undefined && number <= stall.number) || !strikes('stall'))
      return sendJson(response, await post(url, request));
    if (number === undefined && wanted <= stall.number) {
      return sendJson(
        response,
        await post(url, { ...request, variables: { ...request.variables, block: { hash: stall.hash } } }),
      );
    }
    const message = stall.gateway
      ? `bad indexers: {0x01: Unavailable(missing block: ${wanted}, latest: ${stall.number})}`
      : `Failed to decode \`block.number_gte\` value: \`subgraph Qm has only indexed up to block number ${stall.number} and data for block number ${wanted} is therefore not yet available\``;
    sendJson(response, { errors: [{ message }] });
  }

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method === 'OPTIONS') return void response.writeHead(204, CORS).end();
    const body = JSON.parse(await text(request));
    return subgraphUrl && request.url?.startsWith('/subgraph')
      ? serveSubgraph(subgraphUrl, body, response)
      : serveNode(body, response);
  }

  function relay(link: Link, message: string): void {
    const send = (): void => void (link.silent || link.client.send(message));
    const { pushes } = proxy.faults;
    if (!pushes || !message.includes('eth_subscription') || !strikes('pushes', pushes.share)) return send();
    if (pushes.twice) send();
    if (!pushes.lost) setTimeout(send, random.integer(0, pushes.late ?? 0));
  }

  function connect(client: WebSocket): void {
    const link: Link = { client, silent: false, subscriptions: 0 };
    const upstream = new WebSocket(wsUrl);
    const opened = new Promise((resolve) => upstream.on('open', resolve));
    const end = (): void => {
      links.delete(link);
      client.terminate();
      upstream.terminate();
    };
    links.add(link);
    for (const socket of [client, upstream]) socket.on('close', end).on('error', end);
    upstream.on('message', (data) => relay(link, String(data)));
    client.on('message', (data) => {
      link.subscriptions +=
        Number(String(data).includes('eth_subscribe')) - Number(String(data).includes('eth_unsubscribe'));
      void opened.then(() => link.silent || upstream.send(String(data)));
    });
  }

  const server = createServer((request, response) => serve(request, response).catch(() => response.destroy()));
  const verifyClient = (): boolean => !(proxy.faults.refuseSockets && strikes('refuseSockets'));
  new WebSocketServer({ server, verifyClient }).on('connection', connect);
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  const subgraphUrls = subgraphUrl ? [`http://${host}/subgraph`] : [];

  function eachLink(change: (link: Link) => void): number {
    const live = [...links].filter(({ silent }) => !silent).length;
    links.forEach(change);
    return live;
  }

  const proxy: FaultProxy = {
    network: {
      ...network,
      rpcUrls: [`http://${host}/node`],
      wsUrls: [`ws://${host}`],
      bookSubgraphUrls: subgraphUrls,
      poolSubgraphUrls: subgraphUrls,
    },
    faults: {},
    hits: {},
    seen: { node: [], subgraph: [] },
    dropSockets: () => eachLink(({ client }) => client.terminate()),
    silenceSockets: () => eachLink((link) => (link.silent = true)),
    count: () => ({
      sockets: links.size,
      subscriptions: [...links].reduce((sum, link) => sum + link.subscriptions, 0),
    }),
    async freezeReplica(options) {
      proxy.faults.replica = { ...options, snapshot: await takeSnapshot(rpc) };
    },
    async stallSubgraph(number, gateway) {
      const { hash } = await rpc<{ hash: string }>('eth_getBlockByNumber', `0x${number.toString(16)}`, false);
      proxy.faults.stall = { number, hash, gateway };
    },
    heal: () => void (proxy.faults = {}),
    async close() {
      proxy.dropSockets();
      server.close();
      server.closeAllConnections();
      agent.destroy();
      await once(server, 'close');
    },
  };
  return proxy;
}
