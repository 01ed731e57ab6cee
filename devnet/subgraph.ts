import { setTimeout as sleep } from 'node:timers/promises';
import { bundled, SUBGRAPH_BUILD } from '@/scripts/paths.js';
import type { Deployment } from './deploy/deploy';
import { UNISWAP } from './deploy/uniswap';
import { startPart, type Part } from './part';
import type { RunnerOptions } from './runner/start';

const POLL_MS = 100;

/** The runner's `others`: the subgraphs of V2 and V4. */
export function versionSubgraphs(startBlock: number): RunnerOptions['others'] {
  const at = (address: string) => ({ address, startBlock });
  return {
    v2: { buildDir: `${SUBGRAPH_BUILD}-v2`, sources: { UniswapV2Factory: at(UNISWAP.v2Factory) } },
    v4: {
      buildDir: `${SUBGRAPH_BUILD}-v4`,
      sources: { PoolManager: at(UNISWAP.poolManager), PositionManager: at(UNISWAP.v4PositionManager) },
    },
  };
}

export function startSubgraph({ book, uniswapV3, startBlock }: Deployment, rpcUrl: string, port: number): Part {
  const sources = {
    RubiconMarket: { address: book.market.address, startBlock },
    UniswapV3Factory: { address: uniswapV3.factory, startBlock },
  };
  const others = versionSubgraphs(startBlock);
  const options: RunnerOptions = { buildDir: SUBGRAPH_BUILD, rpcUrl, host: '127.0.0.1', port, sources, others };
  return startPart('The subgraph', process.execPath, [bundled('subgraph-process'), JSON.stringify(options)]);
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
