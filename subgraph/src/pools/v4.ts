import { BigDecimal, BigInt, Bytes } from '@graphprotocol/graph-ts';
import { Initialize, ModifyLiquidity, Swap } from '../../generated/PoolManager/PoolManager';
import { Transfer } from '../../generated/PositionManager/PositionManager';
import { Pool, Position } from '../../generated/schema';
import { ZERO_DECIMAL } from '../common';
import { updatePeriods } from './periods';
import { changeLiquidity, newPool, newSwap, savePool, saveSwap } from './state';
import { decimalsOf, registerToken } from './tokens';

export function handleInitialize(event: Initialize): void {
  const log = event.params;
  if (!registerToken(log.currency0) || !registerToken(log.currency1)) return;
  const pool = newPool(event, log.id, log.currency0, log.currency1, log.fee);
  pool.tickSpacing = BigInt.fromI32(log.tickSpacing);
  pool.hooks = log.hooks.toHexString();
  pool.sqrtPrice = log.sqrtPriceX96;
  pool.tick = BigInt.fromI32(log.tick);
  pool.save();
  updatePeriods(pool, event.block.timestamp, ZERO_DECIMAL, ZERO_DECIMAL);
}

/** The event names no amounts. They are worked out in floats, since they feed statistics alone. */
export function handleModifyLiquidity(event: ModifyLiquidity): void {
  const log = event.params;
  const pool = Pool.load(log.id);
  if (!pool) return;
  const low = Math.pow(1.0001, f64(log.tickLower) / 2);
  const high = Math.pow(1.0001, f64(log.tickUpper) / 2);
  const root = Math.min(high, Math.max(low, parseFloat(pool.sqrtPrice.toString()) / Math.pow(2, 96)));
  const liquidity = parseFloat(log.liquidityDelta.toString());
  const change0 = wholeTokens(liquidity * (1 / root - 1 / high), pool.token0);
  const change1 = wholeTokens(liquidity * (root - low), pool.token1);
  pool.totalValueLockedToken0 = pool.totalValueLockedToken0.plus(change0);
  pool.totalValueLockedToken1 = pool.totalValueLockedToken1.plus(change1);
  changeLiquidity(pool, log.tickLower, log.tickUpper, log.liquidityDelta);
  savePool(event, pool, ZERO_DECIMAL, ZERO_DECIMAL);
}

/** The event's amounts are signed from the trader's side. */
export function handleSwap(event: Swap): void {
  const log = event.params;
  const pool = Pool.load(log.id);
  if (!pool) return;
  pool.liquidity = log.liquidity;
  pool.feeTier = BigInt.fromI32(log.fee);
  saveSwap(event, pool, newSwap(event, log.sender, log.sqrtPriceX96, log.tick), log.amount0.neg(), log.amount1.neg());
}

export function handleTransfer(event: Transfer): void {
  const position = new Position(event.params.id.toString());
  position.tokenId = event.params.id;
  position.owner = event.params.to.toHexString();
  position.save();
}

function wholeTokens(units: f64, token: Bytes): BigDecimal {
  return BigDecimal.fromString((units / Math.pow(10, decimalsOf(token).toI32())).toString());
}
