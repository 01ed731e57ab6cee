import { BigDecimal, ethereum } from '@graphprotocol/graph-ts';
import { Pair, PairDayData, PairHourData, Swap } from '../../generated/schema';
import { UniswapV2Pair } from '../../generated/templates';
import { Swap as SwapEvent, Sync } from '../../generated/templates/UniswapV2Pair/UniswapV2Pair';
import { PairCreated } from '../../generated/UniswapV2Factory/UniswapV2Factory';
import { DAY, existing, HOUR, ONE, periodIndex, ZERO, ZERO_DECIMAL } from '../common';
import { dollarValue } from './dollars';
import { decimalsOf, registerToken, shifted } from './tokens';
import { transactionOf } from './transactions';

export function handlePairCreated(event: PairCreated): void {
  if (!registerToken(event.params.token0) || !registerToken(event.params.token1)) return;
  const pair = new Pair(event.params.pair);
  pair.createdAtTimestamp = event.block.timestamp;
  pair.createdAtBlockNumber = event.block.number;
  pair.token0 = event.params.token0;
  pair.token1 = event.params.token1;
  pair.reserve0 = ZERO_DECIMAL;
  pair.reserve1 = ZERO_DECIMAL;
  pair.reserveUSD = ZERO_DECIMAL;
  pair.txCount = ZERO;
  pair.save();
  UniswapV2Pair.create(event.params.pair);
}

/** It comes just before every swap, mint and burn. */
export function handleSync(event: Sync): void {
  const pair = existing<Pair>(Pair.load(event.address));
  pair.reserve0 = shifted(event.params.reserve0, decimalsOf(pair.token0));
  pair.reserve1 = shifted(event.params.reserve1, decimalsOf(pair.token1));
  const price = pair.reserve1.equals(ZERO_DECIMAL) ? ZERO_DECIMAL : pair.reserve0.div(pair.reserve1);
  pair.reserveUSD = dollarValue(pair.id, pair.token0, pair.token1, pair.reserve0, pair.reserve1, price);
  pair.txCount = pair.txCount.plus(ONE);
  pair.save();
  updatePeriods(event, pair, ZERO_DECIMAL, ZERO_DECIMAL);
}

export function handleSwap(event: SwapEvent): void {
  const log = event.params;
  const pair = existing<Pair>(Pair.load(event.address));
  const decimals0 = decimalsOf(pair.token0);
  const decimals1 = decimalsOf(pair.token1);
  const transaction = transactionOf(event);
  const swap = new Swap(transaction + '-' + event.logIndex.toString());
  swap.transaction = transaction;
  swap.timestamp = event.block.timestamp;
  swap.pair = pair.id;
  swap.amount0In = shifted(log.amount0In, decimals0);
  swap.amount1In = shifted(log.amount1In, decimals1);
  swap.amount0Out = shifted(log.amount0Out, decimals0);
  swap.amount1Out = shifted(log.amount1Out, decimals1);
  swap.logIndex = event.logIndex;
  swap.save();
  updatePeriods(event, pair, swap.amount0In.plus(swap.amount0Out), swap.amount1In.plus(swap.amount1Out));
}

function updatePeriods(event: ethereum.Event, pair: Pair, volume0: BigDecimal, volume1: BigDecimal): void {
  const prefix = pair.id.toHexString() + '-';

  const hourIndex = periodIndex(event.block.timestamp, HOUR);
  const hourSoFar = PairHourData.load(prefix + hourIndex.toString());
  const hour = new PairHourData(prefix + hourIndex.toString());
  hour.hourStartUnix = hourIndex * HOUR;
  hour.pair = pair.id;
  hour.reserve0 = pair.reserve0;
  hour.reserve1 = pair.reserve1;
  hour.reserveUSD = pair.reserveUSD;
  hour.hourlyVolumeToken0 = hourSoFar ? hourSoFar.hourlyVolumeToken0.plus(volume0) : volume0;
  hour.hourlyVolumeToken1 = hourSoFar ? hourSoFar.hourlyVolumeToken1.plus(volume1) : volume1;
  hour.save();

  const dayIndex = periodIndex(event.block.timestamp, DAY);
  const daySoFar = PairDayData.load(prefix + dayIndex.toString());
  const day = new PairDayData(prefix + dayIndex.toString());
  day.date = dayIndex * DAY;
  day.pairAddress = pair.id;
  day.reserve0 = pair.reserve0;
  day.reserve1 = pair.reserve1;
  day.dailyVolumeToken0 = daySoFar ? daySoFar.dailyVolumeToken0.plus(volume0) : volume0;
  day.dailyVolumeToken1 = daySoFar ? daySoFar.dailyVolumeToken1.plus(volume1) : volume1;
  day.save();
}
