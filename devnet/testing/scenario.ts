import { startAnvil } from '../chain/anvil';
import type { Artifact } from '../contracts/artifacts';
import { buildContracts } from '../contracts/build.js';
import { describeNetwork } from '../deploy/deploy';
import { genesisFor, prepareChain } from '../prepare';
import type { Scenario } from '../scenario';
import { driveDemo } from './demo';
import { readSwaps } from './swaps';

/** A chain with a scenario played to its end. It has no subgraph, and nothing mines. */
export async function playScenario(scenario: Scenario, bookArtifact?: Artifact) {
  await buildContracts();
  const anvil = await startAnvil({ genesis: genesisFor(scenario) });
  const { deployment, play } = await prepareChain(anvil.rpc, scenario, bookArtifact);
  const head = await play(() => undefined);
  const driver = driveDemo(describeNetwork(deployment, { rpcUrl: anvil.url, mode: scenario.mode }));

  return {
    ...driver,
    deployment,
    head,
    readSwaps: () => readSwaps(driver, deployment.startBlock, head),
    close: anvil.stop,
  };
}

export type PlayedChain = Awaited<ReturnType<typeof playScenario>>;
