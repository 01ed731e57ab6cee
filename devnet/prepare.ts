import type { Artifact } from './contracts/artifacts';
import { deploy, SECONDS_PER_BLOCK, type Deployment } from './deploy/deploy';
import { seedLate } from './late';
import type { Scenario } from './scenario';
import { ADMIN, USERS } from './chain/accounts';
import type { AnvilOptions } from './chain/anvil';
import type { Rpc } from './chain/rpc';
import { Sender } from './chain/sender';
import { mineTimeline } from './chain/timeline';

/** Two blocks before the scenario, which leaves one for the deployment. From block 1 on, the two share that block. */
export function genesisFor({ firstBlock: { number, timestamp } }: Scenario): NonNullable<AnvilOptions['genesis']> {
  return { number: Math.max(0, number - 2), timestamp: Math.max(0, timestamp - 2 * SECONDS_PER_BLOCK) };
}

export interface PreparedChain {
  deployment: Deployment;
  /** Mines the scenario's blocks, and returns the number of the last. */
  play(onProgress: (share: number) => void): Promise<number>;
}

/** Deploys the demo on a chain that was started at `genesisFor(scenario)`. */
export async function prepareChain(rpc: Rpc, scenario: Scenario, bookArtifact?: Artifact): Promise<PreparedChain> {
  const admin = await Sender.open(rpc, ADMIN);
  const deployment = await deploy(admin, { pool: scenario.pool, bookArtifact, allOfUniswap: true });
  const { number, timestamp } = scenario.firstBlock;
  if (deployment.startBlock < number) {
    await rpc('evm_mine', Math.max(0, timestamp - SECONDS_PER_BLOCK));
    await admin.confirm();
  }
  return {
    deployment,
    async play(onProgress) {
      const ether = await rpc('eth_getBalance', USERS[0], 'latest');
      await mineTimeline(admin, scenario.plan(deployment), onProgress, () => seedLate(admin, deployment, scenario));
      // The demo wallet gets back what it spent on gas, so that its balance stays round.
      await rpc('anvil_setBalance', USERS[0], ether);
      return Number(await rpc('eth_blockNumber'));
    },
  };
}
