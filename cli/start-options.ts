import { TidemarkError } from '@/lib/errors';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { readFlags } from './read-flags';

export const DEMO = 'demo';
const NETWORKS = [DEMO, ...KNOWN_NETWORKS.map(({ id }) => id)];
const BLOCK_TIMES = { min: 0.05, max: 3600 };

export const START_USAGE = `Usage: tidemark start [options]
       npm start -- [options]

  --port 3000            The app's port. The demo's chain takes the next one, and its subgraph the one after.
  --host 127.0.0.1       The app's address. The demo's chain and subgraph always stay on 127.0.0.1.
  --network demo         One of ${NETWORKS.join(', ')}. With any but demo, only the app starts.
  --block-time 2         Seconds between the demo's blocks.
  --replay FILE          Show the swaps recorded in a CSV file, instead of simulated trading.
  --book-artifact FILE   Deploy this build of the market ({ abi, bytecode }) instead of the stand-in.
  --help`;

export interface StartOptions {
  help: boolean;
  port: number;
  host: string;
  network: string;
  blockTime: number;
  replay?: string;
  bookArtifact?: string;
}

const refuse = (message: string) => new TidemarkError('INVALID_INPUT', message);

export function parseStartOptions(args: string[]): StartOptions {
  const flags = readFlags(args, ['port', 'host', 'network', 'block-time', 'replay', 'book-artifact'], START_USAGE);
  const { port = '3000', host = '127.0.0.1', 'block-time': blockTime = '2', help = false } = flags;

  const network = flags.network?.toLowerCase() ?? DEMO;
  if (!NETWORKS.includes(network))
    throw refuse(`--network must be one of ${NETWORKS.join(', ')}, not "${flags.network}".`);
  const demoFlag = (['block-time', 'replay', 'book-artifact'] as const).find((flag) => flags[flag] !== undefined);
  if (network !== DEMO && demoFlag)
    throw refuse(`--${demoFlag} is for the demo, and cannot go with --network ${network}.`);

  const highestPort = network === DEMO ? 65_533 : 65_535;
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > highestPort) {
    throw refuse(`--port must be a whole number from 1 to ${highestPort}, not "${port}".`);
  }
  if (!(Number(blockTime) >= BLOCK_TIMES.min && Number(blockTime) <= BLOCK_TIMES.max)) {
    throw refuse(`--block-time must be from ${BLOCK_TIMES.min} to ${BLOCK_TIMES.max} seconds, not "${blockTime}".`);
  }

  const files = { replay: flags.replay, bookArtifact: flags['book-artifact'] };
  return {
    help,
    port: Number(port),
    host: host.replace(/^\[(.*)\]$/, '$1'),
    network,
    blockTime: Number(blockTime),
    ...files,
  };
}
