import type { Network } from '@/lib/networks/types';
import { startAnvil } from './chain/anvil';
import type { Artifact } from './contracts/artifacts';
import { describeNetwork } from './deploy/deploy';
import { withLending } from './lending/addresses';
import { genesisFor, prepareChain } from './prepare';
import { replayScenario } from './replay/scenario';
import type { RecordedSwaps } from './replay/swaps';
import { withTestTokens } from './safety/test-tokens';
import { simulatedScenario } from './simulation/history';
import { startSimulation } from './simulation/live';
import { Random } from './simulation/random';
import { startSubgraph, subgraphUrl, waitForIndexing } from './subgraph';
import type { Supervisor } from './supervisor';

export interface Progress {
  step(label: string): void;
  /** How much of the current step is done, from 0 to 1. */
  advance(share: number): void;
  warn(message: string): void;
}

export interface DemoOptions {
  chainPort: number;
  subgraphPort: number;
  blockTime: number;
  replay?: RecordedSwaps;
  bookArtifact?: Artifact;
}

const now = () => Math.floor(Date.now() / 1000);

/** Starts the chain and the subgraph under `supervisor`, and resolves once the whole history is indexed. */
export async function startDemo(options: DemoOptions, supervisor: Supervisor, progress: Progress): Promise<Network> {
  const { chainPort, subgraphPort, blockTime, replay, bookArtifact } = options;
  const scenario = replay ? replayScenario(replay) : simulatedScenario(now(), bookArtifact !== undefined);

  progress.step('Starting the chain and deploying the contracts');
  const { url: rpcUrl, rpc } = supervisor.add(await startAnvil({ port: chainPort, genesis: genesisFor(scenario) }));
  const { deployment, play } = await prepareChain(rpc, scenario, bookArtifact);
  const subgraph = supervisor.add(startSubgraph(deployment, rpcUrl, subgraphPort));

  progress.step(scenario.label);
  const [head, url] = await Promise.all([play(progress.advance), subgraphUrl(subgraph)]);

  progress.step('Indexing');
  const { startBlock } = deployment;
  await waitForIndexing(url, head, (reached) => progress.advance((reached - startBlock) / (head - startBlock)));
  for (const version of ['v2', 'v4']) await waitForIndexing(`${url}-${version}`, head);

  if (replay) {
    await rpc('evm_setAutomine', true);
  } else {
    await rpc('evm_setTime', now());
    supervisor.add(await startSimulation(rpc, deployment, { blockTime, random: new Random(1), warn: progress.warn }));
  }
  const network = describeNetwork(deployment, { rpcUrl, subgraphUrl: url, mode: scenario.mode });
  return withTestTokens(withLending(network, head));
}
