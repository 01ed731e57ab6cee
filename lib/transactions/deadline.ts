import type { Client } from 'viem';
import { getBlock } from 'viem/actions';
import { larger } from '@/lib/amounts/search';
import type { Network } from '@/lib/networks/types';

const DEADLINE_MINUTES = 20;

export const DEADLINE_NOTE = `It lapses unless it is mined within ${DEADLINE_MINUTES} minutes.`;

/** In Unix seconds, for a plan built against `block`. */
export async function readDeadline(client: Client, network: Network, block: number): Promise<bigint> {
  const { timestamp } = await getBlock(client, { blockNumber: BigInt(block) });
  // The chain's clock, not the device's, which may be wrong. A chain that mines only on demand is taken to keep up.
  const now = network.demo ? larger(timestamp, BigInt(Math.floor(Date.now() / 1000))) : timestamp;
  return now + BigInt(DEADLINE_MINUTES * 60);
}
