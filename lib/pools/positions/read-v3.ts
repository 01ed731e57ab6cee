import { encodePacked, keccak256, type Address } from 'viem';
import { smaller } from '@/lib/amounts/search';
import { read } from '../batch';
import { feeGrowthInside, feesEarned } from '../liquidity';
import { v3FeesAbi, v3ManagerAbi } from './abi';
import { completePosition, type LiquidityPosition } from './position';
import type { Snapshot } from './snapshot';

export async function readV3Position(
  { node, block, v3Pool }: Snapshot,
  id: bigint,
  owner: Address,
): Promise<LiquidityPosition> {
  const manager = node.network.uniswapV3.positionManager;
  const own = await read(node, block, { address: manager, abi: v3ManagerAbi, functionName: 'positions', args: [id] });
  const pool = await v3Pool(own);
  const contract = { address: pool.id, abi: v3FeesAbi } as const;
  // The pool knows only the manager, which holds the liquidity of all its tokens with this range as one.
  const sharedKey = keccak256(encodePacked(['address', 'int24', 'int24'], [manager, own.tickLower, own.tickUpper]));
  const [global0, global1, lower, upper, shared] = await Promise.all([
    read(node, block, { ...contract, functionName: 'feeGrowthGlobal0X128' }),
    read(node, block, { ...contract, functionName: 'feeGrowthGlobal1X128' }),
    read(node, block, { ...contract, functionName: 'ticks', args: [own.tickLower] }),
    read(node, block, { ...contract, functionName: 'ticks', args: [own.tickUpper] }),
    read(node, block, { ...contract, functionName: 'positions', args: [sharedKey] }),
  ]);

  function collectable(token: 0 | 1, global: bigint): bigint {
    const growth = { global, outsideLower: lower[`outside${token}`], outsideUpper: upper[`outside${token}`] };
    const inside = feeGrowthInside(pool.tick, own, growth);
    // Collecting has new fees credited only to a token that has liquidity.
    const due = (holding: typeof shared): bigint =>
      holding[`owed${token}`] +
      (own.liquidity > 0n ? feesEarned(holding.liquidity, holding[`inside${token}`], inside) : 0n);
    // The two round separately, so the pool may owe a few units less than the manager reckons. Then it pays less.
    return smaller(due(own), due(shared));
  }
  return completePosition({ ...own, id, owner, pool, fees: [collectable(0, global0), collectable(1, global1)] });
}
