// One fill is up to four events, in this order: the rebate, the take, the protocol fee, and a deletion or a
// cancellation. The two fees are the same event, and may go to the same address, so only their place tells them apart.
// `FillCursor` remembers that place. A `Fill` is immutable, which still allows changes within its own block.

import { BigInt, Bytes, ethereum } from '@graphprotocol/graph-ts';
import { Fill, FillCursor, Market, Offer } from '../../generated/schema';
import { DAY, existing, HOUR, ZERO } from '../common';
import { addFeeToAccount, addFillToAccounts } from './accounts';
import { addFillToCandle } from './candles';
import { addFeeToMarket, addFillToMarket, marketOf } from './markets';
import { cancelOffer, closeOffer, fillOffer } from './offers';
import { addFeeToPositions, addFillToPositions } from './positions';
import { offerNumber, Trade } from './trade';

export function recordFill(event: ethereum.Event, offerId: Bytes, trade: Trade): void {
  // The contract refuses such a fill. It would have no price, and a division by zero would stop indexing for good.
  if (trade.payAmount.isZero() || trade.buyAmount.isZero()) return;

  const market = marketOf(event, trade.payToken, trade.buyToken);
  const cursor = cursorOf(event);
  const fill = new Fill(event.transaction.hash.concatI32(event.logIndex.toI32()));
  fill.sequence = event.block.number.times(BigInt.fromI64(4294967296)).plus(event.logIndex);
  fill.block = event.block.number;
  fill.logIndex = event.logIndex.toI32();
  fill.timestamp = event.block.timestamp;
  fill.transaction = event.transaction.hash;
  fill.market = market.id;
  fill.offerNumber = offerNumber(offerId);
  fill.maker = trade.maker;
  fill.taker = trade.taker;
  fill.accounts = [trade.maker, trade.taker];
  fill.takerBuysToken0 = trade.payToken == market.token0;
  fill.amount0 = fill.takerBuysToken0 ? trade.payAmount : trade.buyAmount;
  fill.amount1 = fill.takerBuysToken0 ? trade.buyAmount : trade.payAmount;
  fill.feeToken = trade.buyToken;
  fill.fee = ZERO;
  fill.rebate = cursor.nextRebate;
  fill.closedOffer = false;

  const offer = Offer.load(offerId);
  if (offer) {
    fillOffer(event, offer, trade);
    fill.offer = offerId;
    fill.closedOffer = offer.status == 'FILLED';
  }
  fill.save();

  cursor.lastFill = fill.id;
  cursor.awaitsFee = true;
  cursor.nextRebate = ZERO;
  cursor.save();

  addFillToMarket(market, fill);
  addFillToCandle(fill, HOUR);
  addFillToCandle(fill, DAY);
  addFillToAccounts(fill, trade);
  addFillToPositions(market, fill);
}

export function recordFee(event: ethereum.Event, offerId: Bytes, amount: BigInt, mayBeRebate: boolean): void {
  const cursor = cursorOf(event);
  const fill = cursor.awaitsFee ? fillJustMade(event, cursor, offerId) : null;
  cursor.awaitsFee = false;
  if (fill) {
    fill.fee = amount;
    fill.save();
    const market = existing<Market>(Market.load(fill.market));
    addFeeToMarket(market, fill, amount);
    addFeeToAccount(fill, amount);
    addFeeToPositions(market, fill, amount);
  } else if (mayBeRebate) {
    cursor.nextRebate = amount;
  }
  cursor.save();
}

export function recordCancel(event: ethereum.Event, offerId: Bytes, owner: Bytes): void {
  const fill = markClosingFill(event, offerId);
  // An owner who requotes in a batch can trade with an offer and then cancel all the rest of it.
  cancelOffer(event, offerId, owner, fill !== null && fill.taker != owner);
}

export function recordDelete(event: ethereum.Event, offerId: Bytes): void {
  markClosingFill(event, offerId);
  closeOffer(event, offerId);
}

/** Returns the fill straight after which the offer left the book, if there is one. */
function markClosingFill(event: ethereum.Event, offerId: Bytes): Fill | null {
  const fill = fillJustMade(event, cursorOf(event), offerId);
  if (!fill) return null;
  fill.closedOffer = true;
  fill.save();
  return fill;
}

/** The last fill, if it was of this offer and in this transaction. */
function fillJustMade(event: ethereum.Event, cursor: FillCursor, offerId: Bytes): Fill | null {
  const id = cursor.lastFill;
  if (!id) return null;
  const fill = Fill.loadInBlock(id);
  if (!fill) return null;
  return fill.transaction == event.transaction.hash && fill.offerNumber == offerNumber(offerId) ? fill : null;
}

function cursorOf(event: ethereum.Event): FillCursor {
  const known = FillCursor.load(event.address);
  if (known) return known;
  const cursor = new FillCursor(event.address);
  cursor.awaitsFee = false;
  cursor.nextRebate = ZERO;
  return cursor;
}
