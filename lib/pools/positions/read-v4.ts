import { toHex, type Address } from 'viem';
import { read } from '../batch';
import { feesEarned } from '../liquidity';
import { v4FeesAbi, v4ManagerAbi } from './abi';
import { completePosition, type LiquidityPosition } from './position';
import type { Snapshot } from './snapshot';

export async function readV4Position(
  { node, block, v4Pool }: Snapshot,
  id: bigint,
  owner: Address,
): Promise<LiquidityPosition> {
  const { positionManager, stateView } = node.network.uniswapV4;
  const manager = { address: positionManager, abi: v4ManagerAbi } as const;
  const [key, info] = await read(node, block, { ...manager, functionName: 'getPoolAndPositionInfo', args: [id] });
  // The manager packs the range above one byte of flags, in 24 bits for each end.
  const [tickLower, tickUpper] = [Number(BigInt.asIntN(24, info >> 8n)), Number(BigInt.asIntN(24, info >> 32n))];
  const pool = await v4Pool(key);
  const view = { address: stateView, abi: v4FeesAbi } as const;
  const args = [pool.id, positionManager, tickLower, tickUpper, toHex(id, { size: 32 })] as const;
  const [[liquidity, then0, then1], [now0, now1]] = await Promise.all([
    read(node, block, { ...view, functionName: 'getPositionInfo', args }),
    read(node, block, { ...view, functionName: 'getFeeGrowthInside', args: [pool.id, tickLower, tickUpper] }),
  ]);
  // V4 pays fees out whenever it credits them, so there are none but those since then.
  const fees = [feesEarned(liquidity, then0, now0), feesEarned(liquidity, then1, now1)] as const;
  return completePosition({ id, owner, pool, tickLower, tickUpper, liquidity, fees });
}
