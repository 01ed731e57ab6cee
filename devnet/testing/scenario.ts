import { parseAbiItem } from 'viem';
import { startAnvil } from '../chain/anvil';
import type { Artifact } from '../contracts/artifacts';
import { buildContracts } from '../contracts/build.js';
import { describeNetwork } from '../deploy/deploy';
import { genesisFor, prepareChain } from '../prepare';
import type { Scenario } from '../scenario';
import { driveDemo } from './demo';

const swapEvent = parseAbiItem(
  'event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick)',
);

/** A chain with a scenario played to its end. It has no subgraph, and nothing mines. */
export async function playScenario(scenario: Scenario, bookArtifact?: Artifact) {
  await buildContracts();
  const anvil = await startAnvil({ genesis: genesisFor(scenario) });
  const { deployment, play } = await prepareChain(anvil.rpc, scenario, bookArtifact);
  const head = await play(() => undefined);
  const driver = driveDemo(describeNetwork(deployment, { rpcUrl: anvil.url, mode: scenario.mode }));

  /** Every swap in the pool, with its block's time. */
  async function readSwaps() {
    const swaps = [];
    for (let from = deployment.startBlock; from <= head; from += 2000) {
      const range = { fromBlock: BigInt(from), toBlock: BigInt(Math.min(from + 1999, head)) };
      const logs = await driver.client.getLogs({
        address: deployment.uniswapV3.pool,
        event: swapEvent,
        strict: true,
        ...range,
      });
      swaps.push(
        ...logs.map((log) => ({ ...log.args, block: Number(log.blockNumber), timestamp: Number(log.blockTimestamp) })),
      );
    }
    return swaps;
  }

  return { ...driver, deployment, head, readSwaps, close: anvil.stop };
}

export type PlayedChain = Awaited<ReturnType<typeof playScenario>>;
