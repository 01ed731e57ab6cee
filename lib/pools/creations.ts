import { decodeEventLog, parseAbi, toEventSelector, type Hex } from 'viem';
import type { Network, PoolVersion } from '@/lib/networks/types';
import type { Log, LogFilter } from '@/lib/sources/logs';
import type { Sources } from '@/lib/sources/sources';
import type { Sighting } from './identify';

const abi = parseAbi([
  'event PairCreated(address indexed currency0, address indexed currency1, address id, uint256 count)',
  'event PoolCreated(address indexed currency0, address indexed currency1, uint24 indexed fee, int24 tickSpacing, address id)',
  'event Initialize(bytes32 indexed id, address indexed currency0, address indexed currency1, uint24 fee, int24 tickSpacing, address hooks, uint160 sqrtPriceX96, int24 tick)',
]);

/** Logs are slow to search, and a free node gives ten blocks at a time. */
const MOST_REQUESTS = 12;

export function creationFilter({ uniswapV2, uniswapV3, uniswapV4 }: Network, version: PoolVersion): LogFilter {
  const address = { 2: uniswapV2.factory, 3: uniswapV3.factory, 4: uniswapV4.poolManager }[version];
  return { address, topics: [[toEventSelector({ 2: abi[0], 3: abi[1], 4: abi[2] }[version])]] };
}

function toSighting(version: PoolVersion, { topics, data, time }: Log): Sighting {
  const { args } = decodeEventLog({ abi, data, topics: topics as [Hex, ...Hex[]] });
  return { ...args, version, createdAt: time };
}

export interface CreationSearch {
  version: PoolVersion;
  /** One V4 pool alone. */
  id?: Hex;
  /** The search stops once it has found this many. */
  enough: number;
  /** The search goes back from `toBlock` until it passes either bound. */
  fromBlock: number;
  fromTime: number;
  toBlock: number;
}

/** Pools created lately, by the node's logs. `complete` is false if the search gave up before its bounds. */
export async function readCreations(
  { network, logs, headers }: Sources,
  { version, id, enough, fromBlock, fromTime, toBlock }: CreationSearch,
): Promise<{ sightings: Sighting[]; complete: boolean }> {
  const filter = creationFilter(network, version);
  if (id) filter.topics.push([id]);
  const sightings: Sighting[] = [];
  let [to, complete] = [toBlock, toBlock < fromBlock];
  for (let request = 0; request < MOST_REQUESTS && !complete && sightings.length < enough; request++) {
    const { from, logs: found } = await logs.readNewest(filter, fromBlock, to);
    sightings.push(...found.map((log) => toSighting(version, log)));
    to = from - 1;
    if (from <= fromBlock) return { sightings, complete: true };
    const oldest = await headers.readOrGenesis(from);
    complete = oldest.time < fromTime || oldest.number > from;
  }
  return { sightings, complete };
}
