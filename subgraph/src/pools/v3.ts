import { BigDecimal, BigInt, ethereum } from '@graphprotocol/graph-ts';
import { Pool, Swap, Transaction } from '../../generated/schema';
import { UniswapV3Pool } from '../../generated/templates';
import {
  Burn,
  Collect,
  Initialize,
  Mint,
  Swap as SwapEvent,
} from '../../generated/templates/UniswapV3Pool/UniswapV3Pool';
import { PoolCreated } from '../../generated/UniswapV3Factory/UniswapV3Factory';
import { existing, ONE, ZERO, ZERO_DECIMAL } from '../common';
import { updatePeriods } from './periods';
import { decimalsOf, registerToken, shifted } from './tokens';

export function handlePoolCreated(event: PoolCreated): void {
  if (!registerToken(event.params.token0) || !registerToken(event.params.token1)) return;
  const pool = new Pool(event.params.pool);
  pool.createdAtTimestamp = event.block.timestamp;
  pool.createdAtBlockNumber = event.block.number;
  pool.token0 = event.params.token0;
  pool.token1 = event.params.token1;
  pool.feeTier = BigInt.fromI32(event.params.fee);
  pool.liquidity = ZERO;
  pool.sqrtPrice = ZERO;
  pool.token0Price = ZERO_DECIMAL;
  pool.token1Price = ZERO_DECIMAL;
  pool.volumeToken0 = ZERO_DECIMAL;
  pool.volumeToken1 = ZERO_DECIMAL;
  pool.totalValueLockedToken0 = ZERO_DECIMAL;
  pool.totalValueLockedToken1 = ZERO_DECIMAL;
  pool.txCount = ZERO;
  pool.save();
  UniswapV3Pool.create(event.params.pool);
}

export function handleInitialize(event: Initialize): void {
  const pool = poolOf(event);
  pool.sqrtPrice = event.params.sqrtPriceX96;
  pool.tick = BigInt.fromI32(event.params.tick);
  pool.save();
  updatePeriods(pool, event.block.timestamp, ZERO_DECIMAL, ZERO_DECIMAL);
}

export function handleMint(event: Mint): void {
  const pool = poolOf(event);
  changeLiquidity(pool, event.params.tickLower, event.params.tickUpper, event.params.amount);
  changeBalances(pool, event.params.amount0, event.params.amount1);
  savePool(event, pool, ZERO_DECIMAL, ZERO_DECIMAL);
}

/** Burnt tokens stay in the pool until they are collected. */
export function handleBurn(event: Burn): void {
  const pool = poolOf(event);
  changeLiquidity(pool, event.params.tickLower, event.params.tickUpper, event.params.amount.neg());
  savePool(event, pool, ZERO_DECIMAL, ZERO_DECIMAL);
}

export function handleCollect(event: Collect): void {
  const pool = poolOf(event);
  changeBalances(pool, event.params.amount0.neg(), event.params.amount1.neg());
  savePool(event, pool, ZERO_DECIMAL, ZERO_DECIMAL);
}

export function handleSwap(event: SwapEvent): void {
  const log = event.params;
  const pool = poolOf(event);
  const decimals0 = decimalsOf(pool.token0);
  const decimals1 = decimalsOf(pool.token1);

  const transaction = transactionOf(event);
  const swap = new Swap(transaction + '-' + event.logIndex.toString());
  swap.transaction = transaction;
  swap.timestamp = event.block.timestamp;
  swap.pool = pool.id;
  swap.token0 = pool.token0;
  swap.token1 = pool.token1;
  swap.sender = log.sender;
  swap.recipient = log.recipient;
  swap.origin = event.transaction.from;
  swap.amount0 = shifted(log.amount0, decimals0);
  swap.amount1 = shifted(log.amount1, decimals1);
  swap.sqrtPriceX96 = log.sqrtPriceX96;
  swap.tick = BigInt.fromI32(log.tick);
  swap.logIndex = event.logIndex;
  swap.save();

  // The price is a ratio of base units: sqrtPriceX96^2 of token1 for 2^192 of token0.
  const side0 = shifted(BigInt.fromI32(2).pow(192), decimals0);
  const side1 = shifted(log.sqrtPriceX96.times(log.sqrtPriceX96), decimals1);
  pool.token0Price = side0.div(side1);
  pool.token1Price = side1.div(side0);
  pool.sqrtPrice = log.sqrtPriceX96;
  pool.tick = swap.tick;
  pool.liquidity = log.liquidity;
  pool.totalValueLockedToken0 = pool.totalValueLockedToken0.plus(swap.amount0);
  pool.totalValueLockedToken1 = pool.totalValueLockedToken1.plus(swap.amount1);

  const volume0 = shifted(log.amount0.abs(), decimals0);
  const volume1 = shifted(log.amount1.abs(), decimals1);
  pool.volumeToken0 = pool.volumeToken0.plus(volume0);
  pool.volumeToken1 = pool.volumeToken1.plus(volume1);
  savePool(event, pool, volume0, volume1);
}

function poolOf(event: ethereum.Event): Pool {
  return existing<Pool>(Pool.load(event.address));
}

function savePool(event: ethereum.Event, pool: Pool, volume0: BigDecimal, volume1: BigDecimal): void {
  pool.txCount = pool.txCount.plus(ONE);
  pool.save();
  updatePeriods(pool, event.block.timestamp, volume0, volume1);
}

function changeLiquidity(pool: Pool, tickLower: i32, tickUpper: i32, change: BigInt): void {
  const tick = existing<BigInt>(pool.tick).toI32();
  if (tickLower <= tick && tick < tickUpper) pool.liquidity = pool.liquidity.plus(change);
}

function changeBalances(pool: Pool, change0: BigInt, change1: BigInt): void {
  pool.totalValueLockedToken0 = pool.totalValueLockedToken0.plus(shifted(change0, decimalsOf(pool.token0)));
  pool.totalValueLockedToken1 = pool.totalValueLockedToken1.plus(shifted(change1, decimalsOf(pool.token1)));
}

function transactionOf(event: ethereum.Event): string {
  const transaction = new Transaction(event.transaction.hash.toHexString());
  transaction.blockNumber = event.block.number;
  transaction.timestamp = event.block.timestamp;
  transaction.save();
  return transaction.id;
}
