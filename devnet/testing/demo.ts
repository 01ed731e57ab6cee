import { once } from 'node:events';
import { createServer } from 'node:net';
import { toHex } from 'viem';
import { findNetwork } from '@/lib/networks/markets';
import type { Config, Network } from '@/lib/networks/types';
import { OPERATOR } from '../chain/accounts';
import { startPart } from '../part';
import { waitForIndexing } from '../subgraph';
import { driveChain } from './driver';

async function isFree(port: number) {
  const server = createServer().listen(port, '127.0.0.1');
  const listening = await once(server, 'listening').then(Boolean, () => false);
  if (listening) await once(server.close(), 'close');
  return listening;
}

/** The first of three free ports in a row. A port is not held until it is used, so each worker has its own range. */
export async function freePorts() {
  const { E2E_PORT = 3100, TEST_PARALLEL_INDEX = 0 } = process.env;
  for (let port = Number(E2E_PORT) + 30 * Number(TEST_PARALLEL_INDEX); ; port += 3) {
    if ((await isFree(port)) && (await isFree(port + 1)) && (await isFree(port + 2))) return port;
  }
}

/** Runs what `npm start` runs, and resolves when it is ready. */
export async function launchDemo(
  args: string[] = [],
  { port, env }: { port?: number; env?: Record<string, string> } = {},
) {
  const flags = ['--port', String(port ?? (await freePorts())), ...args];
  const demo = startPart('npm start', process.execPath, ['scripts/start.js', ...flags], {
    env: { ...process.env, ...env },
  });
  const [, url] = await demo.printed(/Ready: (\S+)\s/);
  return { ...demo, url };
}

export async function readDemoNetwork(appUrl: string): Promise<Network> {
  const config: Config = await (await fetch(`${appUrl}/config.json`)).json();
  return findNetwork(config, 'demo');
}

/** `driveChain`, and what only a whole demo has: simulated traders and a subgraph. */
export function driveDemo(network: Network) {
  const driver = driveChain(network);
  const { client, rpc } = driver;
  let paused: { interval: number; balance: bigint } | undefined;

  return {
    ...driver,

    /** Stops the simulated traders and the clock of blocks. From then on each transaction is mined at once. */
    async pause() {
      const interval = await rpc<number | null>('anvil_getIntervalMining');
      if (!interval) return;
      paused = { interval, balance: await client.getBalance({ address: OPERATOR }) };
      await rpc('evm_setIntervalMining', 0);
      // A turn may be on its way to the node already. With no ether it is refused.
      await rpc('anvil_setBalance', OPERATOR, '0x0');
      await rpc('anvil_removePoolTransactions', OPERATOR);
      await rpc('evm_setAutomine', true);
    },

    async resume() {
      if (!paused) return;
      await rpc('anvil_setBalance', OPERATOR, toHex(paused.balance));
      await rpc('evm_setIntervalMining', paused.interval);
      paused = undefined;
    },

    /** Resolves when the subgraph has reached the chain's present head. */
    async indexed() {
      const head = Number(await client.getBlockNumber());
      const { bookSubgraphUrls, v2SubgraphUrls = [], v4SubgraphUrls = [] } = network;
      for (const url of [...bookSubgraphUrls, ...v2SubgraphUrls, ...v4SubgraphUrls]) await waitForIndexing(url, head);
    },
  };
}

export type DemoDriver = ReturnType<typeof driveDemo>;
