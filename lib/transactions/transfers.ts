import type { Address } from 'viem';
import { sum } from '@/lib/amounts/search';
import type { Token } from '@/lib/networks/types';
import { eventFilter } from './events';
import { matchesEvent, type BalanceChange, type EventLog } from './plan';

const TRANSFER = 'Transfer(address,address,uint256)';

/** What an account gained or lost of each token, by its `Transfer` logs. Tokens that did not move are left out. */
export function transferredAmounts(
  logs: readonly EventLog[],
  account: Address,
  tokens: readonly Token[],
): BalanceChange[] {
  const total = (token: Token, ...parties: (Address | null)[]): bigint => {
    const filter = eventFilter(token.address, TRANSFER, ...parties);
    return sum(
      logs.filter((log) => log.data.length === 66 && matchesEvent(log, filter)).map(({ data }) => BigInt(data)),
    );
  };
  return tokens
    .map((token) => ({ token, amount: total(token, null, account) - total(token, account) }))
    .filter(({ amount }) => amount !== 0n);
}
