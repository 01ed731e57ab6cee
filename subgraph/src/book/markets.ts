import { BigInt, Bytes, ethereum } from '@graphprotocol/graph-ts';
import { DayTrader, Fill, Market, MarketDay } from '../../generated/schema';
import { DAY, periodIndex, periodStart, ZERO } from '../common';

export function marketOf(event: ethereum.Event, tokenA: Bytes, tokenB: Bytes): Market {
  const inOrder = tokenA.toHexString() < tokenB.toHexString();
  const token0 = inOrder ? tokenA : tokenB;
  const token1 = inOrder ? tokenB : tokenA;
  const id = token0.concat(token1);
  const known = Market.load(id);
  if (known) return known;

  const market = new Market(id);
  market.token0 = token0;
  market.token1 = token1;
  market.createdBlock = event.block.number;
  market.createdAt = event.block.timestamp;
  market.fillCount = 0;
  market.volume0 = ZERO;
  market.volume1 = ZERO;
  market.fees0 = ZERO;
  market.fees1 = ZERO;
  market.rebates0 = ZERO;
  market.rebates1 = ZERO;
  market.save();
  return market;
}

export function addFillToMarket(market: Market, fill: Fill): void {
  market.fillCount += 1;
  market.volume0 = market.volume0.plus(fill.amount0);
  market.volume1 = market.volume1.plus(fill.amount1);

  const day = dayOf(fill);
  day.fillCount += 1;
  day.volume0 = day.volume0.plus(fill.amount0);
  day.volume1 = day.volume1.plus(fill.amount1);
  countTrader(day, fill.maker);
  countTrader(day, fill.taker);

  if (fill.takerBuysToken0) {
    market.rebates1 = market.rebates1.plus(fill.rebate);
    day.rebates1 = day.rebates1.plus(fill.rebate);
  } else {
    market.rebates0 = market.rebates0.plus(fill.rebate);
    day.rebates0 = day.rebates0.plus(fill.rebate);
  }
  market.save();
  day.save();
}

export function addFeeToMarket(market: Market, fill: Fill, fee: BigInt): void {
  const day = dayOf(fill);
  if (fill.takerBuysToken0) {
    market.fees1 = market.fees1.plus(fee);
    day.fees1 = day.fees1.plus(fee);
  } else {
    market.fees0 = market.fees0.plus(fee);
    day.fees0 = day.fees0.plus(fee);
  }
  market.save();
  day.save();
}

function dayOf(fill: Fill): MarketDay {
  const index = periodIndex(fill.timestamp, DAY);
  const id = fill.market.concatI32(index);
  const known = MarketDay.load(id);
  if (known) return known;

  const day = new MarketDay(id);
  day.market = fill.market;
  day.start = periodStart(index, DAY);
  day.fillCount = 0;
  day.traderCount = 0;
  day.volume0 = ZERO;
  day.volume1 = ZERO;
  day.fees0 = ZERO;
  day.fees1 = ZERO;
  day.rebates0 = ZERO;
  day.rebates1 = ZERO;
  return day;
}

function countTrader(day: MarketDay, account: Bytes): void {
  const id = day.id.concat(account);
  if (DayTrader.load(id)) return;
  const trader = new DayTrader(id);
  trader.day = day.id;
  trader.account = account;
  trader.save();
  day.traderCount += 1;
}
