import { setTimeout as sleep } from 'node:timers/promises';
import { SUBGRAPH_BUILD } from '@/scripts/steps.js';
import type { Deployment } from './deploy/deploy';
import { startPart, type Part } from './part';
import type { RunnerOptions } from './runner/start';

const POLL_MS = 100;

export function startSubgraph({ book, uniswapV3, startBlock }: Deployment, rpcUrl: string, port: number): Part {
  const sources = {
    RubiconMarket: { address: book.market.address, startBlock },
    UniswapV3Factory: { address: uniswapV3.factory, startBlock },
  };
  const options: RunnerOptions = { buildDir: SUBGRAPH_BUILD, rpcUrl, host: '127.0.0.1', port, sources };
  const args = ['--import', 'tsx', 'devnet/subgraph-process.ts', JSON.stringify(options)];
  return startPart('The subgraph', process.execPath, args);
}

export async function subgraphUrl(subgraph: Part): Promise<string> {
  const [, url = ''] = await subgraph.printed(/Serving (\S+)\s/);
  return url;
}

/** Reports each block that the subgraph has reached, until that is `block` or a later one. */
export async function waitForIndexing(
  url: string,
  block: number,
  onProgress?: (reached: number) => void,
): Promise<void> {
  const body = JSON.stringify({ query: '{ _meta { block { number } } }' });
  for (;;) {
    const response = await fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
    const { data }: { data?: { _meta?: { block: { number: number } } } } = await response.json();
    const reached = data?._meta?.block.number ?? 0;
    if (reached >= block) return;
    onProgress?.(reached);
    await sleep(POLL_MS);
  }
}
