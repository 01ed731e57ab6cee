import { erc20Abi, zeroAddress, type Address } from 'viem';
import type { Pool } from '@/lib/networks/types';
import { factoryAbi, poolAbi, v4Abi } from './abi';
import { read, tryRead, type Node } from './batch';
import { amountsIn, readBands } from './bands';
import type { Both } from './liquidity';
import { DYNAMIC_FEE, integerRoot } from './pool';
import { MAX_TICK, tickAtSqrtPrice } from './ticks';

/** A pool at one block. A V2 pair is described as the position over all prices that it amounts to. */
export interface PoolState {
  /** Zero while the pool has no price. */
  sqrtPriceX96: bigint;
  tick: number;
  liquidity: bigint;
  /** What a swap pays now, in millionths, by the token paid in. Unknown where a hook sets it for each swap. */
  swapFee?: Both<number>;
  /** The part of that fee that providers keep. */
  providerFee?: number;
  /** V2 alone. */
  reserves?: Both<bigint>;
}

async function readV2(node: Node, { id, fee }: Pool, block: number): Promise<PoolState> {
  const [reserves, feeTo] = await Promise.all([
    read(node, block, { address: id, abi: poolAbi, functionName: 'getReserves' }),
    read(node, block, { address: node.network.uniswapV2.factory, abi: factoryAbi, functionName: 'feeTo' }),
  ]);
  const liquidity = integerRoot(reserves[0] * reserves[1]);
  const sqrtPriceX96 = liquidity > 0n ? integerRoot((reserves[1] << 192n) / reserves[0]) : 0n;
  const tick = liquidity > 0n ? tickAtSqrtPrice(sqrtPriceX96) : 0;
  const providerFee = feeTo === zeroAddress ? fee : (fee * 5) / 6;
  return { sqrtPriceX96, tick, liquidity, swapFee: [fee, fee], providerFee, reserves };
}

async function readV3(node: Node, { id, fee }: Pool, block: number): Promise<PoolState> {
  const [[sqrtPriceX96, tick, , , , feeProtocol], liquidity] = await Promise.all([
    read(node, block, { address: id, abi: poolAbi, functionName: 'slot0' }),
    read(node, block, { address: id, abi: poolAbi, functionName: 'liquidity' }),
  ]);
  // For each token the protocol takes one part in this many, or none.
  const kept = (parts: number): number => (parts === 0 ? fee : fee - fee / parts);
  const providerFee = (kept(feeProtocol & 15) + kept(feeProtocol >> 4)) / 2;
  return { sqrtPriceX96, tick, liquidity, swapFee: [fee, fee], providerFee };
}

async function readV4(node: Node, { id, fee }: Pool, block: number): Promise<PoolState> {
  const view = { address: node.network.uniswapV4.stateView, abi: v4Abi, args: [id] } as const;
  const [[sqrtPriceX96, tick, protocolFee, lpFee], liquidity] = await Promise.all([
    read(node, block, { ...view, functionName: 'getSlot0' }),
    read(node, block, { ...view, functionName: 'getLiquidity' }),
  ]);
  if (fee === DYNAMIC_FEE && lpFee === 0) return { sqrtPriceX96, tick, liquidity };
  // The protocol's fee comes first, and the providers' is taken from the rest.
  const total = (first: number): number => first + lpFee - Math.floor((first * lpFee) / 1e6);
  const swapFee = [total(protocolFee & 0xfff), total(protocolFee >> 12)] as const;
  return { sqrtPriceX96, tick, liquidity, swapFee, providerFee: lpFee };
}

export function readPoolState(node: Node, pool: Pool, block: number): Promise<PoolState> {
  return { 2: readV2, 3: readV3, 4: readV4 }[pool.version](node, pool, block);
}

/** 700 words of a bitmap: the whole range of prices from a tick spacing of 10 up. */
const REACH_IN_SPACINGS = 700 * 256;

/** What a V3 or V4 pool's positions would withdraw, without their fees. */
export async function readDeposits(node: Node, pool: Pool, state: PoolState, block: number): Promise<Both<bigint>> {
  const reach = pool.tickSpacing >= 10 ? 2 * MAX_TICK : (REACH_IN_SPACINGS * pool.tickSpacing) / 2;
  return amountsIn(await readBands(node, pool, state, reach, block), state.sqrtPriceX96);
}

/**
 * What the pool holds: V2's reserves, V3's balances, and what V4's positions would withdraw, since its pools share one
 * contract's balances. Unknown for a token that does not answer.
 */
export async function readHoldings(
  node: Node,
  pool: Pool,
  state: PoolState,
  block: number,
): Promise<Both<bigint | undefined>> {
  if (state.reserves) return state.reserves;
  if (pool.version === 4) return readDeposits(node, pool, state, block);
  const balance = (address: Address): Promise<bigint | undefined> =>
    tryRead(node, block, { address, abi: erc20Abi, functionName: 'balanceOf', args: [pool.id] });
  return Promise.all([balance(pool.token0.address), balance(pool.token1.address)]);
}
