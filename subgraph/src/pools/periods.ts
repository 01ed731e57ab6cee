import { BigDecimal, BigInt } from '@graphprotocol/graph-ts';
import { Pool, PoolDayData, PoolHourData } from '../../generated/schema';
import { DAY, HOUR, ONE, periodIndex, ZERO, ZERO_DECIMAL } from '../common';
import { dollarValue } from './dollars';

/** Writes the pool's state after an event into its hour and its day. */
export function updatePeriods(pool: Pool, timestamp: BigInt, volume0: BigDecimal, volume1: BigDecimal): void {
  const value = dollarValue(
    pool.id,
    pool.token0,
    pool.token1,
    pool.totalValueLockedToken0,
    pool.totalValueLockedToken1,
    pool.token0Price,
  );
  const prefix = pool.id.toHexString() + '-';

  const hourIndex = periodIndex(timestamp, HOUR);
  const hourId = prefix + hourIndex.toString();
  let hour = PoolHourData.load(hourId);
  if (!hour) {
    hour = new PoolHourData(hourId);
    hour.periodStartUnix = hourIndex * HOUR;
    open<PoolHourData>(hour, pool);
  }
  hour.tvlUSD = value;
  update<PoolHourData>(hour, pool, volume0, volume1);

  const dayIndex = periodIndex(timestamp, DAY);
  const dayId = prefix + dayIndex.toString();
  let day = PoolDayData.load(dayId);
  if (!day) {
    day = new PoolDayData(dayId);
    day.date = dayIndex * DAY;
    open<PoolDayData>(day, pool);
  }
  day.tvlUSD = value;
  update<PoolDayData>(day, pool, volume0, volume1);
}

// AssemblyScript compiles a generic once for each type, so these serve both kinds of row.

function open<Period>(period: Period, pool: Pool): void {
  period.pool = pool.id;
  period.open = pool.token0Price;
  period.high = pool.token0Price;
  period.low = pool.token0Price;
  period.volumeToken0 = ZERO_DECIMAL;
  period.volumeToken1 = ZERO_DECIMAL;
  period.txCount = ZERO;
}

function update<Period>(period: Period, pool: Pool, volume0: BigDecimal, volume1: BigDecimal): void {
  const price = pool.token0Price;
  if (price.gt(period.high)) period.high = price;
  if (price.lt(period.low)) period.low = price;
  period.close = price;
  period.token0Price = price;
  period.token1Price = pool.token1Price;
  period.liquidity = pool.liquidity;
  period.sqrtPrice = pool.sqrtPrice;
  period.tick = pool.tick;
  period.volumeToken0 = period.volumeToken0.plus(volume0);
  period.volumeToken1 = period.volumeToken1.plus(volume1);
  period.txCount = period.txCount.plus(ONE);
  period.save();
}
