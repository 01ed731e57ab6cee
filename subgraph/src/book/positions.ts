import { BigInt, Bytes } from '@graphprotocol/graph-ts';
import { Fill, Market, Position } from '../../generated/schema';
import { ZERO, ZERO_DECIMAL } from '../common';

export function addFillToPositions(market: Market, fill: Fill): void {
  addFill(positionOf(fill.maker, market, market.token0, market.token1), fill, true);
  addFill(positionOf(fill.maker, market, market.token1, market.token0), fill, false);
  if (fill.taker == fill.maker) return;
  addFill(positionOf(fill.taker, market, market.token0, market.token1), fill, true);
  addFill(positionOf(fill.taker, market, market.token1, market.token0), fill, false);
}

export function addFeeToPositions(market: Market, fill: Fill, fee: BigInt): void {
  const forward = positionOf(fill.taker, market, market.token0, market.token1);
  payFee(forward, fill.feeToken, fee);
  forward.save();
  const inverse = positionOf(fill.taker, market, market.token1, market.token0);
  payFee(inverse, fill.feeToken, fee);
  inverse.save();
}

function addFill(position: Position, fill: Fill, baseIsToken0: boolean): void {
  const base = baseIsToken0 ? fill.amount0 : fill.amount1;
  const quote = baseIsToken0 ? fill.amount1 : fill.amount0;
  const takerBuysBase = fill.takerBuysToken0 == baseIsToken0;
  const isTaker = position.account == fill.taker;
  const isMaker = position.account == fill.maker;

  // A trade with oneself moves neither the holding nor its cost.
  if (isTaker != isMaker) {
    if (isTaker == takerBuysBase) move(position, base, quote);
    else move(position, base.neg(), quote.neg());
  }
  if (isTaker) payFee(position, fill.feeToken, fill.rebate);
  if (isMaker && takerBuysBase) position.quoteRebatesEarned = position.quoteRebatesEarned.plus(fill.rebate);
  if (isMaker && !takerBuysBase) position.baseRebatesEarned = position.baseRebatesEarned.plus(fill.rebate);

  position.baseVolume = position.baseVolume.plus(base);
  position.quoteVolume = position.quoteVolume.plus(quote);
  position.fillCount += 1;
  position.updatedAt = fill.timestamp;
  position.save();
}

/**
 * Buys `base` for `quote`; both are negative for a sale. Shares of the cost round toward zero, and what rounding leaves
 * stays in the position, so `realisedProfit - cost` is always exactly the quote received less the quote paid.
 */
function move(position: Position, base: BigInt, quote: BigInt): void {
  const size = position.size;
  const traded = base.abs();

  if (size.isZero() || position.netBase.gt(ZERO) == base.gt(ZERO)) {
    // From the old average, not from `cost`, whose rounding would show in a small remainder.
    const average = position.averageEntry;
    const held = average ? average.times(size.toBigDecimal()) : ZERO_DECIMAL;
    position.averageEntry = held.plus(quote.abs().toBigDecimal()).div(size.plus(traded).toBigDecimal());
    position.cost = position.cost.plus(quote);
  } else {
    const closed = traded.lt(size) ? traded : size;
    const closedCost = position.cost.times(closed).div(size);
    const closingQuote = quote.times(closed).div(traded);
    position.realisedProfit = position.realisedProfit.minus(closingQuote).minus(closedCost);
    position.cost = position.cost.minus(closedCost).plus(quote.minus(closingQuote));
    if (traded == size) position.averageEntry = null;
    if (traded.gt(size)) position.averageEntry = quote.abs().divDecimal(traded.toBigDecimal());
  }
  position.netBase = position.netBase.plus(base);
  position.size = position.netBase.abs();
}

function payFee(position: Position, token: Bytes, amount: BigInt): void {
  if (token == position.baseToken) position.baseFeesPaid = position.baseFeesPaid.plus(amount);
  else position.quoteFeesPaid = position.quoteFeesPaid.plus(amount);
}

function positionOf(account: Bytes, market: Market, baseToken: Bytes, quoteToken: Bytes): Position {
  const id = account.concat(baseToken).concat(quoteToken);
  const known = Position.load(id);
  if (known) return known;

  const position = new Position(id);
  position.account = account;
  position.market = market.id;
  position.baseToken = baseToken;
  position.quoteToken = quoteToken;
  position.netBase = ZERO;
  position.size = ZERO;
  position.cost = ZERO;
  position.realisedProfit = ZERO;
  position.baseVolume = ZERO;
  position.quoteVolume = ZERO;
  position.baseFeesPaid = ZERO;
  position.quoteFeesPaid = ZERO;
  position.baseRebatesEarned = ZERO;
  position.quoteRebatesEarned = ZERO;
  position.fillCount = 0;
  return position;
}
