import { Candle, Fill } from '../../generated/schema';
import { periodIndex, periodStart, ZERO } from '../common';

export function addFillToCandle(fill: Fill, seconds: i32): void {
  const candle = candleOf(fill, seconds);
  const amount0 = fill.amount0;
  const amount1 = fill.amount1;
  // Cross-multiplied, so that no rounding decides which price is higher.
  if (amount1.times(candle.high0).gt(candle.high1.times(amount0))) {
    candle.high0 = amount0;
    candle.high1 = amount1;
  }
  if (amount1.times(candle.low0).lt(candle.low1.times(amount0))) {
    candle.low0 = amount0;
    candle.low1 = amount1;
  }
  candle.close0 = amount0;
  candle.close1 = amount1;
  candle.volume0 = candle.volume0.plus(amount0);
  candle.volume1 = candle.volume1.plus(amount1);
  candle.fillCount += 1;
  candle.save();
}

function candleOf(fill: Fill, seconds: i32): Candle {
  const index = periodIndex(fill.timestamp, seconds);
  const id = fill.market.concatI32(seconds).concatI32(index);
  const known = Candle.load(id);
  if (known) return known;

  const candle = new Candle(id);
  candle.market = fill.market;
  candle.seconds = seconds;
  candle.start = periodStart(index, seconds);
  candle.open0 = fill.amount0;
  candle.open1 = fill.amount1;
  candle.high0 = fill.amount0;
  candle.high1 = fill.amount1;
  candle.low0 = fill.amount0;
  candle.low1 = fill.amount1;
  candle.volume0 = ZERO;
  candle.volume1 = ZERO;
  candle.fillCount = 0;
  return candle;
}
