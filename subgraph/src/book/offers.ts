import { BigInt, Bytes, ethereum } from '@graphprotocol/graph-ts';
import { Offer } from '../../generated/schema';
import { ZERO } from '../common';
import { marketOf } from './markets';
import { offerNumber, Trade } from './trade';

export function openOffer(
  event: ethereum.Event,
  id: Bytes,
  caller: Bytes,
  payToken: Bytes,
  payAmount: BigInt,
  buyToken: Bytes,
  buyAmount: BigInt,
): void {
  const offer = new Offer(id);
  offer.number = offerNumber(id);
  offer.market = marketOf(event, payToken, buyToken).id;
  offer.caller = caller;
  offer.owner = caller;
  offer.payToken = payToken;
  offer.buyToken = buyToken;
  offer.payAmount = payAmount;
  offer.buyAmount = buyAmount;
  offer.filledPayAmount = ZERO;
  offer.filledBuyAmount = ZERO;
  offer.remainingPayAmount = payAmount;
  offer.remainingBuyAmount = buyAmount;
  offer.status = 'OPEN';
  offer.dust = false;
  offer.transaction = event.transaction.hash;
  offer.createdBlock = event.block.number;
  offer.createdAt = event.block.timestamp;
  saveOffer(event, offer);
}

export function fillOffer(event: ethereum.Event, offer: Offer, trade: Trade): void {
  offer.owner = trade.maker;
  offer.filledPayAmount = offer.filledPayAmount.plus(trade.payAmount);
  offer.filledBuyAmount = offer.filledBuyAmount.plus(trade.buyAmount);
  offer.remainingPayAmount = offer.remainingPayAmount.minus(trade.payAmount);
  offer.remainingBuyAmount = offer.remainingBuyAmount.minus(trade.buyAmount);
  // Early v1 fills came with no deletion event, so the amounts decide.
  if (offer.remainingPayAmount.le(ZERO)) offer.status = 'FILLED';
  saveOffer(event, offer);
}

export function cancelOffer(event: ethereum.Event, id: Bytes, owner: Bytes, dust: boolean): void {
  const offer = Offer.load(id);
  if (!offer) return;
  offer.owner = owner;
  offer.status = 'CANCELLED';
  offer.dust = dust;
  saveOffer(event, offer);
}

/** The contract's word that an offer is used up, which stands even if the fills seen do not add up to it. */
export function closeOffer(event: ethereum.Event, id: Bytes): void {
  const offer = Offer.load(id);
  if (!offer || offer.status != 'OPEN') return;
  offer.status = 'FILLED';
  saveOffer(event, offer);
}

function saveOffer(event: ethereum.Event, offer: Offer): void {
  offer.updatedBlock = event.block.number;
  offer.updatedAt = event.block.timestamp;
  offer.save();
}
