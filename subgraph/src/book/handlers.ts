import {
  emitCancel,
  emitDelete,
  emitFee,
  emitOffer,
  emitTake,
  FeeTake,
  LogKill,
  LogMake,
  LogTake,
  OfferDeleted,
} from '../../generated/RubiconMarket/RubiconMarket';
import { recordCancel, recordDelete, recordFee, recordFill } from './fills';
import { openOffer } from './offers';
import { Trade } from './trade';

export function handleOffer(event: emitOffer): void {
  const log = event.params;
  openOffer(event, log.id, log.maker, log.pay_gem, log.pay_amt, log.buy_gem, log.buy_amt);
}

export function handleTake(event: emitTake): void {
  const log = event.params;
  recordFill(event, log.id, new Trade(log.maker, log.taker, log.pay_gem, log.take_amt, log.buy_gem, log.give_amt));
}

export function handleCancel(event: emitCancel): void {
  recordCancel(event, event.params.id, event.params.maker);
}

export function handleFee(event: emitFee): void {
  recordFee(event, event.params.id, event.params.feeAmt, true);
}

export function handleDelete(event: emitDelete): void {
  recordDelete(event, event.params.id);
}

export function handleLegacyOffer(event: LogMake): void {
  const log = event.params;
  openOffer(event, log.id, log.maker, log.pay_gem, log.pay_amt, log.buy_gem, log.buy_amt);
}

export function handleLegacyTake(event: LogTake): void {
  const log = event.params;
  recordFill(event, log.id, new Trade(log.maker, log.taker, log.pay_gem, log.take_amt, log.buy_gem, log.give_amt));
}

export function handleLegacyCancel(event: LogKill): void {
  recordCancel(event, event.params.id, event.params.maker);
}

export function handleLegacyFee(event: FeeTake): void {
  recordFee(event, event.params.id, event.params.feeAmt, false);
}

export function handleLegacyDelete(event: OfferDeleted): void {
  recordDelete(event, event.params.id);
}
