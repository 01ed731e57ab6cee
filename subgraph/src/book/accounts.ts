import { BigInt, Bytes } from '@graphprotocol/graph-ts';
import { Account, AccountTotal, Fill } from '../../generated/schema';
import { ZERO } from '../common';
import { Trade } from './trade';

export function addFillToAccounts(fill: Fill, trade: Trade): void {
  countFill(fill.maker, fill);
  if (fill.taker != fill.maker) countFill(fill.taker, fill);

  const makerSold = totalOf(trade.maker, trade.payToken);
  makerSold.sold = makerSold.sold.plus(trade.payAmount);
  makerSold.save();

  const makerBought = totalOf(trade.maker, trade.buyToken);
  makerBought.bought = makerBought.bought.plus(trade.buyAmount);
  makerBought.rebatesEarned = makerBought.rebatesEarned.plus(fill.rebate);
  makerBought.save();

  const takerBought = totalOf(trade.taker, trade.payToken);
  takerBought.bought = takerBought.bought.plus(trade.payAmount);
  takerBought.save();

  const takerSold = totalOf(trade.taker, trade.buyToken);
  takerSold.sold = takerSold.sold.plus(trade.buyAmount);
  takerSold.feesPaid = takerSold.feesPaid.plus(fill.rebate);
  takerSold.save();
}

export function addFeeToAccount(fill: Fill, fee: BigInt): void {
  const total = totalOf(fill.taker, fill.feeToken);
  total.feesPaid = total.feesPaid.plus(fee);
  total.save();
}

function countFill(address: Bytes, fill: Fill): void {
  let account = Account.load(address);
  if (!account) {
    account = new Account(address);
    account.fillCount = 0;
    account.makerFillCount = 0;
    account.takerFillCount = 0;
    account.firstFillAt = fill.timestamp;
  }
  account.fillCount += 1;
  if (address == fill.maker) account.makerFillCount += 1;
  if (address == fill.taker) account.takerFillCount += 1;
  account.lastFillAt = fill.timestamp;
  account.save();
}

function totalOf(account: Bytes, token: Bytes): AccountTotal {
  const id = account.concat(token);
  const known = AccountTotal.load(id);
  if (known) return known;

  const total = new AccountTotal(id);
  total.account = account;
  total.token = token;
  total.bought = ZERO;
  total.sold = ZERO;
  total.feesPaid = ZERO;
  total.rebatesEarned = ZERO;
  return total;
}
