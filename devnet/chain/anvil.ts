import { createRequire } from 'node:module';
import { startPart, type Part } from '../part';
import { connectRpc, type Rpc } from './rpc';

export const CHAIN_ID = 31337;

/** How many blocks back anvil can read state and reorganise. */
export const KEPT_STATES = 64;

/** Enough to deploy everything in one block, and to read a book of many thousand offers in one call. */
const BLOCK_GAS_LIMIT = 1_000_000_000;

export interface AnvilOptions {
  /** A free one if absent. */
  port?: number;
  genesis?: { number: number; timestamp: number };
  keptStates?: number;
}

export interface Anvil extends Part {
  url: string;
  rpc: Rpc;
}

/** From the platform's own package. That of `@foundry-rs/anvil` adds only a launcher, and a script that Windows cannot run. */
function findBinary(): string {
  const platform = `${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`;
  const file = process.platform === 'win32' ? 'anvil.exe' : 'anvil';
  try {
    return createRequire(import.meta.url).resolve(`@foundry-rs/anvil-${platform}/bin/${file}`);
  } catch (cause) {
    throw new Error(`The demo needs anvil, and no build of it is installed for ${platform}.`, { cause });
  }
}

/** Starts a chain on 127.0.0.1 that mines only when told to. */
export async function startAnvil({ port = 0, genesis, keptStates = KEPT_STATES }: AnvilOptions = {}): Promise<Anvil> {
  const flags = {
    host: '127.0.0.1',
    port,
    'chain-id': CHAIN_ID,
    // Later forks write to the state in every block, which makes each block dearer than the last.
    hardfork: 'cancun',
    'prune-history': keptStates,
    'gas-limit': BLOCK_GAS_LIMIT,
    ...genesis,
  };
  const part = startPart('The chain (anvil)', findBinary(), [
    ...Object.entries(flags).map(([flag, value]) => `--${flag}=${value}`),
    '--no-mining',
    // Rubicon's own build is larger than Ethereum allows.
    '--disable-code-size-limit',
  ]);
  const [, boundPort] = await part.printed(/Listening on 127\.0\.0\.1:(\d+)\s/);
  const url = `http://127.0.0.1:${boundPort}`;
  const rpc = connectRpc(url);
  await rpc('anvil_setLoggingEnabled', false);
  return { ...part, url, rpc };
}
