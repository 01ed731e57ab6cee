import type { Address, Hash } from 'viem';
import { sameHex } from '@/lib/hex';
import type { BookMarket } from '@/lib/networks/types';
import type { Log } from '@/lib/sources/logs';
import { bookLogDecoder, opposite } from './events';
import type { AccountFill } from './types';

export type TimedFill = AccountFill & { time: number };

/** An account's part in one fill, whose `side` is the taker's. One who trades with themselves has both parts. */
export function partsOf(
  account: Address,
  fill: Omit<TimedFill, 'role'>,
  parties: { maker: Address; taker: Address },
): TimedFill[] {
  return (['maker', 'taker'] as const)
    .filter((role) => sameHex(parties[role], account))
    .map((role) => ({ ...fill, role, side: role === 'taker' ? fill.side : opposite(fill.side) }));
}

/** Finds an account's fills in whole blocks of the market's logs, each with its transaction. */
export function fillFinder(
  market: BookMarket,
  account: Address,
): (logs: Log[]) => { fill: TimedFill; transaction: Hash }[] {
  const decode = bookLogDecoder(market);
  return (logs) =>
    logs.flatMap((log, index) => {
      const take = decode(log);
      if (take?.type !== 'take') return [];
      // The market deletes a filled offer, or refunds a remainder below its minimum, straight after the fill.
      const nextLog = logs[index + 1];
      const next = nextLog?.transactionHash === log.transactionHash ? decode(nextLog) : undefined;
      const closed = next?.offerId === take.offerId && (next.type === 'delete' || next.type === 'cancel');
      const { offerId, baseAmount, quoteAmount } = take;
      const fill = {
        offerId,
        block: log.block,
        logIndex: log.logIndex,
        time: log.time,
        side: opposite(take.side),
        baseAmount,
        quoteAmount,
        closed,
      };
      return partsOf(account, fill, take).map((part) => ({ fill: part, transaction: log.transactionHash }));
    });
}
