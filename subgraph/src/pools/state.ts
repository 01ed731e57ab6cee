// What the pools of V3 and V4 have in common.
import { BigDecimal, BigInt, Bytes, ethereum } from '@graphprotocol/graph-ts';
import { Pool, Swap } from '../../generated/schema';
import { existing, ONE, ZERO, ZERO_DECIMAL } from '../common';
import { updatePeriods } from './periods';
import { decimalsOf, shifted } from './tokens';
import { transactionOf } from './transactions';

export function newPool(event: ethereum.Event, id: Bytes, token0: Bytes, token1: Bytes, fee: i32): Pool {
  const pool = new Pool(id);
  pool.createdAtTimestamp = event.block.timestamp;
  pool.createdAtBlockNumber = event.block.number;
  pool.token0 = token0;
  pool.token1 = token1;
  pool.feeTier = BigInt.fromI32(fee);
  pool.liquidity = ZERO;
  pool.sqrtPrice = ZERO;
  pool.token0Price = ZERO_DECIMAL;
  pool.token1Price = ZERO_DECIMAL;
  pool.volumeToken0 = ZERO_DECIMAL;
  pool.volumeToken1 = ZERO_DECIMAL;
  pool.totalValueLockedToken0 = ZERO_DECIMAL;
  pool.totalValueLockedToken1 = ZERO_DECIMAL;
  pool.txCount = ZERO;
  return pool;
}

export function newSwap(event: ethereum.Event, sender: Bytes, sqrtPriceX96: BigInt, tick: i32): Swap {
  const swap = new Swap(event.transaction.hash.toHexString() + '-' + event.logIndex.toString());
  swap.sender = sender;
  swap.sqrtPriceX96 = sqrtPriceX96;
  swap.tick = BigInt.fromI32(tick);
  return swap;
}

/** The amounts are signed from the pool's side. */
export function saveSwap(event: ethereum.Event, pool: Pool, swap: Swap, amount0: BigInt, amount1: BigInt): void {
  const decimals0 = decimalsOf(pool.token0);
  const decimals1 = decimalsOf(pool.token1);

  swap.transaction = transactionOf(event);
  swap.timestamp = event.block.timestamp;
  swap.pool = pool.id;
  swap.token0 = pool.token0;
  swap.token1 = pool.token1;
  swap.origin = event.transaction.from;
  swap.amount0 = shifted(amount0, decimals0);
  swap.amount1 = shifted(amount1, decimals1);
  swap.logIndex = event.logIndex;
  swap.save();

  // The price is a ratio of base units: sqrtPriceX96^2 of token1 for 2^192 of token0.
  const side0 = shifted(BigInt.fromI32(2).pow(192), decimals0);
  const side1 = shifted(swap.sqrtPriceX96.times(swap.sqrtPriceX96), decimals1);
  pool.token0Price = side0.div(side1);
  pool.token1Price = side1.div(side0);
  pool.sqrtPrice = swap.sqrtPriceX96;
  pool.tick = swap.tick;
  pool.totalValueLockedToken0 = pool.totalValueLockedToken0.plus(swap.amount0);
  pool.totalValueLockedToken1 = pool.totalValueLockedToken1.plus(swap.amount1);

  const volume0 = shifted(amount0.abs(), decimals0);
  const volume1 = shifted(amount1.abs(), decimals1);
  pool.volumeToken0 = pool.volumeToken0.plus(volume0);
  pool.volumeToken1 = pool.volumeToken1.plus(volume1);
  savePool(event, pool, volume0, volume1);
}

export function savePool(event: ethereum.Event, pool: Pool, volume0: BigDecimal, volume1: BigDecimal): void {
  pool.txCount = pool.txCount.plus(ONE);
  pool.save();
  updatePeriods(pool, event.block.timestamp, volume0, volume1);
}

export function changeLiquidity(pool: Pool, tickLower: i32, tickUpper: i32, change: BigInt): void {
  const tick = existing<BigInt>(pool.tick).toI32();
  if (tickLower <= tick && tick < tickUpper) pool.liquidity = pool.liquidity.plus(change);
}

export function changeBalances(pool: Pool, change0: BigInt, change1: BigInt): void {
  pool.totalValueLockedToken0 = pool.totalValueLockedToken0.plus(shifted(change0, decimalsOf(pool.token0)));
  pool.totalValueLockedToken1 = pool.totalValueLockedToken1.plus(shifted(change1, decimalsOf(pool.token1)));
}
