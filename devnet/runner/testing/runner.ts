import { join } from 'node:path';
import { describeNetwork } from '@/devnet/deploy/deploy';
import { versionSubgraphs } from '@/devnet/subgraph';
import type { TestChain } from '@/devnet/testing/chain';
import { ROOT } from '@/scripts/run.js';
import { buildSubgraph, buildVersionSubgraphs } from '@/subgraph/build.js';
import { startRunner, type RunnerOptions } from '../start';

export const BUILD_DIR = join(ROOT, '.build', 'subgraph');

/** The compiled subgraph, following a test chain on a free port. */
export async function startTestRunner(chain: TestChain, options: Partial<RunnerOptions> = {}) {
  await buildSubgraph({ network: 'demo', outDir: BUILD_DIR });
  const { startBlock, uniswapV3 } = chain.deployment;
  const runner = await startRunner({
    buildDir: BUILD_DIR,
    rpcUrl: chain.rpcUrl,
    host: '127.0.0.1',
    port: 0,
    ...options,
    sources: {
      RubiconMarket: { address: chain.book, startBlock },
      UniswapV3Factory: { address: uniswapV3.factory, startBlock },
      ...options.sources,
    },
  });

  /** The whole reply, at whatever block the runner has reached. */
  async function post(query: string, variables?: object) {
    const response = await fetch(runner.url, { method: 'POST', body: JSON.stringify({ query, variables }) });
    return response.json();
  }

  const catchUp = async () => runner.waitForBlock(await chain.client.getBlockNumber());

  /** The data, once the runner has caught up with the chain. Throws on any error. */
  async function query(document: string, variables?: object) {
    await catchUp();
    const { data, errors } = await post(document, variables);
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  return { ...runner, post, catchUp, query };
}

/** The subgraphs of all three versions, and the chain's network with their addresses. */
export async function startPoolRunners(chain: Pick<TestChain, 'deployment' | 'rpcUrl' | 'book' | 'client'>) {
  await buildVersionSubgraphs({ outDir: BUILD_DIR });
  const { deployment, rpcUrl } = chain;
  const runner = await startTestRunner(chain, { others: versionSubgraphs(deployment.startBlock) });
  return { ...runner, network: describeNetwork(deployment, { rpcUrl, subgraphUrl: runner.url, mode: 'simulation' }) };
}

export type TestRunner = Awaited<ReturnType<typeof startTestRunner>>;
