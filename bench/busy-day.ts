import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { cors } from 'hono/cors';
import { toHex } from 'viem';
import { listedPools } from '@/lib/networks/markets';
import type { Network } from '@/lib/networks/types';
import { priceAt } from './measure';

export const DAY_OF_BLOCKS = 345_600;
/** The newest blocks are empty, so that every swap comes from the subgraph. */
const [LAST_SWAP, HEAD] = [DAY_OF_BLOCKS + 400, DAY_OF_BLOCKS + 500];
const [GENESIS_TIME, BLOCKS_A_SECOND] = [1_750_000_000, 4];

interface RpcCall {
  id: number;
  method: string;
  params: string[];
}

const timeOf = (block: number): number => GENESIS_TIME + Math.floor(block / BLOCKS_A_SECOND);
const hashOf = (block: number): string => toHex(block + 1, { size: 32 });

function answer({ id, method, params }: RpcCall, chainId: number): object {
  const header = (block: number): object => ({
    number: toHex(block),
    hash: hashOf(block),
    parentHash: hashOf(block - 1),
    timestamp: toHex(timeOf(block)),
    logsBloom: toHex(0, { size: 256 }),
  });
  const results: Record<string, () => unknown> = {
    eth_chainId: () => toHex(chainId),
    eth_blockNumber: () => toHex(HEAD),
    eth_getBlockByNumber: () => header(params[0] === 'latest' ? HEAD : Number(params[0])),
    eth_getBlockByHash: () => header(Number(params[0]) - 1),
    eth_getLogs: () => [],
  };
  const result = results[method]?.();
  return { jsonrpc: '2.0', id, ...(result ? { result } : { error: { code: 3, message: 'execution reverted' } }) };
}

/** A node and a subgraph for a day of Arbitrum with a swap in every block. Mining that on anvil would take an hour. */
export async function serveBusyDay(demo: Network): Promise<{ network: Network; close: () => void }> {
  const baseIsToken0 = listedPools(demo)[0]?.baseIsToken0;
  function swap(block: number): object {
    const ratio = baseIsToken0 ? priceAt(block) / 1e12 : 1e12 / priceAt(block);
    const [amount0, amount1] = baseIsToken0 ? ['-1', '2500'] : ['2500', '-1'];
    const sqrtPriceX96 = String(BigInt(Math.sqrt(ratio) * 2 ** 96));
    return {
      id: hashOf(block),
      timestamp: String(timeOf(block)),
      logIndex: '0',
      amount0,
      amount1,
      sqrtPriceX96,
      transaction: { blockNumber: String(block) },
    };
  }
  const swapsFrom = (last: number, count: number): object[] =>
    Array.from({ length: Math.max(0, Math.min(count, last)) }, (_, index) => swap(last - index));

  const app = new Hono().use(cors());
  app.post('/node', async (context) => {
    const body = await context.req.json<RpcCall | RpcCall[]>();
    return context.json(
      Array.isArray(body) ? body.map((call) => answer(call, demo.chainId)) : answer(body, demo.chainId),
    );
  });
  app.post('/subgraph', async (context) => {
    const { variables } = await context.req.json<{ variables: { time?: string; id?: string } }>();
    const secondStart = (Number(variables.time ?? 0) - GENESIS_TIME) * BLOCKS_A_SECOND;
    const cursor = variables.id ? Number(variables.id) - 1 : secondStart;
    const [tied, older] = [
      swapsFrom(cursor - 1, cursor - secondStart),
      swapsFrom(Math.min(LAST_SWAP, secondStart - 1), 1000),
    ];
    return context.json({ data: { tied, older, _meta: { block: { number: HEAD, hash: hashOf(HEAD) } } } });
  });
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const endpoints = {
    rpcUrls: [`${url}/node`],
    wsUrls: [],
    bookSubgraphUrls: [],
    poolSubgraphUrls: [`${url}/subgraph`],
  };
  return { network: { ...demo, ...endpoints, blockTime: 1 / BLOCKS_A_SECOND }, close: () => void server.close() };
}
