import { isAddress, slice, type Hex } from 'viem';
import { V4PoolByIdDocument } from '@/graphql/generated/v4';
import { TidemarkError } from '@/lib/errors';
import type { Network, Pool, PoolMarket } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { quoted } from '@/lib/text';
import { poolAbi, v4Abi } from './abi';
import { read, tryRead, type Node } from './batch';
import { readCreations } from './creations';
import { confirmPools, readPairPools, readV4Fee, type Sighting } from './identify';
import { Indexes, rowToSighting } from './indexed';
import { allPairs } from './pool';
import { orient } from './tokens';

const isV4Id = (name: string): boolean => /^0x[\da-f]{64}$/i.test(name);

/** Whether this has the form of a pool's address or of a V4 pool's id. */
export const isPoolName = (name: string): boolean => isAddress(name, { strict: false }) || isV4Id(name);

/** Any contract can answer like a pool. Only a factory can say that it is one. */
async function readByAddress(node: Node, id: Hex, block: number): Promise<Pool | undefined> {
  const [currency0, currency1, fee] = await Promise.all([
    tryRead(node, block, { address: id, abi: poolAbi, functionName: 'token0' }),
    tryRead(node, block, { address: id, abi: poolAbi, functionName: 'token1' }),
    tryRead(node, block, { address: id, abi: poolAbi, functionName: 'fee' }),
  ]);
  if (!currency0 || !currency1 || (fee ?? 0) >= 1e6) return undefined;
  const sighting: Sighting = { version: fee === undefined ? 2 : 3, id, currency0, currency1, fee };
  return (await confirmPools(node, [sighting], block))[0];
}

/** An id is the hash of a key that the PoolManager does not keep, so the key is looked for wherever it may be. */
async function readById(sources: Sources, id: Hex, block: number): Promise<Pool | undefined> {
  if ((await readV4Fee(sources, id, block)) === undefined) return undefined;
  const { network } = sources;
  const indexes = new Indexes(sources, block);
  const confirm = (sightings: Sighting[]): Promise<Pool[]> => confirmPools(sources, sightings, block);
  const searches: (() => Promise<Pool[]>)[] = [
    async () => {
      const call = { address: network.uniswapV4.positionManager, abi: v4Abi, functionName: 'poolKeys' } as const;
      const key = await read(sources, block, { ...call, args: [slice(id, 0, 25)] });
      return key.tickSpacing === 0 ? [] : confirm([{ version: 4, id, ...key }]);
    },
    async () => {
      const row = (await indexes.ask(4, (subgraph) => subgraph.query(V4PoolByIdDocument, { id })))?.data.pool;
      return row ? confirm([rowToSighting(4, row)]) : [];
    },
    async () =>
      (await Promise.all(allPairs(network.tokens).map(([a, b]) => readPairPools(sources, a, b, block)))).flat(),
    async () =>
      confirm(
        (await readCreations(sources, { version: 4, id, enough: 1, fromBlock: 0, fromTime: 0, toBlock: block }))
          .sightings,
      ),
  ];
  for (const search of searches) {
    const pool = (await search()).find((candidate) => candidate.id === id);
    if (pool) return pool;
  }
  const [problem] = indexes.sourced.unavailable;
  if (!problem) return undefined;
  throw new TidemarkError(
    'SUBGRAPH_UNAVAILABLE',
    `This V4 pool exists, but the node cannot name its tokens. ${problem}`,
  );
}

/** A pool of any version, by its address or its V4 id. */
export async function resolvePool(sources: Sources, name: string, block?: number): Promise<Pool> {
  if (!isPoolName(name)) {
    throw new TidemarkError(
      'POOL_NOT_FOUND',
      `${quoted(name)} is neither a pool's address nor a V4 pool's 32-byte id.`,
    );
  }
  const at = block ?? (await sources.headers.read('latest')).number;
  const pool = await (isV4Id(name) ? readById : readByAddress)(sources, name.toLowerCase() as Hex, at);
  if (pool) return pool;
  throw new TidemarkError('POOL_NOT_FOUND', `${name} is not a Uniswap pool on ${sources.network.name}.`);
}

export function marketOfPool(network: Network, pool: Pool): PoolMarket {
  const { version, id, fee } = pool;
  const address = version === 4 ? network.uniswapV4.poolManager : id;
  return { kind: 'pool', version, network, id, address, fee, ...orient(network, pool) };
}
