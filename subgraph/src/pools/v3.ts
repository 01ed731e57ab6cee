import { BigInt, ethereum } from '@graphprotocol/graph-ts';
import { Pool } from '../../generated/schema';
import { UniswapV3Pool } from '../../generated/templates';
import {
  Burn,
  Collect,
  Initialize,
  Mint,
  Swap as SwapEvent,
} from '../../generated/templates/UniswapV3Pool/UniswapV3Pool';
import { PoolCreated } from '../../generated/UniswapV3Factory/UniswapV3Factory';
import { existing, ZERO_DECIMAL } from '../common';
import { updatePeriods } from './periods';
import { changeBalances, changeLiquidity, newPool, newSwap, savePool, saveSwap } from './state';
import { registerToken } from './tokens';

export function handlePoolCreated(event: PoolCreated): void {
  if (!registerToken(event.params.token0) || !registerToken(event.params.token1)) return;
  const pool = newPool(event, event.params.pool, event.params.token0, event.params.token1, event.params.fee);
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
  const swap = newSwap(event, log.sender, log.sqrtPriceX96, log.tick);
  swap.recipient = log.recipient;
  pool.liquidity = log.liquidity;
  saveSwap(event, pool, swap, log.amount0, log.amount1);
}

function poolOf(event: ethereum.Event): Pool {
  return existing<Pool>(Pool.load(event.address));
}
