import { ethereum } from '@graphprotocol/graph-ts';
import { Transaction } from '../../generated/schema';

export function transactionOf(event: ethereum.Event): string {
  const transaction = new Transaction(event.transaction.hash.toHexString());
  transaction.blockNumber = event.block.number;
  transaction.timestamp = event.block.timestamp;
  transaction.save();
  return transaction.id;
}
