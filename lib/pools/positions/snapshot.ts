import { zeroAddress, type Address, type Hex } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { factoryAbi } from '../abi';
import { read, type Node } from '../batch';
import { poolIdOf, type PoolKey } from '../pool';
import { readPoolState } from '../state';
import { orient, readCurrency } from '../tokens';
import type { PositionPool, PositionVersion } from './position';

export interface V3PoolKey {
  token0: Address;
  token1: Address;
  fee: number;
}

/** The chain at one block. Each pool is read once, however many positions it has. */
export interface Snapshot {
  node: Node;
  block: number;
  v3Pool: (key: V3PoolKey) => Promise<PositionPool>;
  v4Pool: (key: PoolKey) => Promise<PositionPool>;
}

export function snapshotAt(node: Node, block: number): Snapshot {
  const pools = new Map<string, Promise<PositionPool>>();
  function once(name: unknown[], readPool: () => Promise<PositionPool>): Promise<PositionPool> {
    const pool = pools.get(name.join()) ?? readPool();
    pools.set(name.join(), pool);
    return pool;
  }

  async function describe(
    version: PositionVersion,
    id: Hex,
    { currency0, currency1, ...terms }: PoolKey,
  ): Promise<PositionPool> {
    const [token0, token1] = await Promise.all([
      readCurrency(node, currency0, block),
      readCurrency(node, currency1, block),
    ]);
    const pool = { version, id, token0, token1, ...terms };
    const { sqrtPriceX96, tick } = await readPoolState(node, pool, block);
    if (sqrtPriceX96 === 0n) throw new TidemarkError('POOL_NOT_FOUND', `Pool ${id} has no price yet.`);
    return { ...pool, ...orient(node.network, pool), sqrtPriceX96, tick };
  }

  async function readV3Pool({ token0, token1, fee }: V3PoolKey): Promise<PositionPool> {
    const factory = { address: node.network.uniswapV3.factory, abi: factoryAbi } as const;
    const [address, tickSpacing] = await Promise.all([
      read(node, block, { ...factory, functionName: 'getPool', args: [token0, token1, fee] }),
      read(node, block, { ...factory, functionName: 'feeAmountTickSpacing', args: [fee] }),
    ]);
    if (address === zeroAddress)
      throw new TidemarkError('POOL_NOT_FOUND', 'These tokens have no V3 pool with this fee.');
    return describe(3, address.toLowerCase() as Hex, {
      currency0: token0,
      currency1: token1,
      fee,
      tickSpacing,
      hooks: zeroAddress,
    });
  }

  return {
    node,
    block,
    v3Pool: (key) => once([key.token0, key.token1, key.fee], () => readV3Pool(key)),
    v4Pool: (key) => once(Object.values(key), () => describe(4, poolIdOf(key), key)),
  };
}
