import { pad, parseEventLogs, toEventSelector, type Address, type Hex, type Log as ViemLog } from 'viem';
import { sameHex } from '@/lib/hex';
import type { Log, LogFilter } from '@/lib/sources/logs';
import type { EventLog } from '@/lib/transactions/plan';
import { marketEvents } from './abi';

/** Somebody took `taken` of `payGem` from one of the account's offers, and paid `paid` of `buyGem`. */
export interface MakerFill {
  id: bigint;
  taker: Address;
  payGem: Address;
  buyGem: Address;
  taken: bigint;
  paid: bigint;
  closed: boolean;
}

export type Closing = 'filled' | 'cancelled';

const [, take, cancel, , remove] = marketEvents;

/** Only the topics and the data are read. */
const decode = (logs: readonly Pick<EventLog, 'topics' | 'data'>[]) =>
  parseEventLogs({ abi: marketEvents, logs: logs as ViemLog[] });

/** The ids of the offers that an account's transaction left on the book. */
export function restedIds(market: Address, account: Address, logs: readonly EventLog[]): bigint[] {
  return decode(logs.filter(({ address }) => sameHex(address, market))).flatMap(({ eventName, args }) =>
    eventName === 'emitOffer' && sameHex(args.maker, account) ? BigInt(args.id) : [],
  );
}

/** Whatever fills or closes one account's offers, in every pair. */
export function makerLogFilter(market: Address, account: Address): LogFilter {
  const events = [take, cancel, remove].map((event) => toEventSelector(event));
  return { address: market, topics: [events, null, null, [pad(account.toLowerCase() as Hex)]] };
}

/** What one of those logs did. A cancellation in the transaction of another's fill is the contract returning dust. */
export function readMakerLog(log: Log, all: readonly Log[]): { id: bigint; fill?: MakerFill; closing?: Closing } {
  const id = BigInt(log.topics[1] ?? 0);
  const siblings = decode(
    all.filter((other) => other.transactionHash === log.transactionHash && other.topics[1] === log.topics[1]),
  );
  const [event] = decode([log]);
  if (event?.eventName !== 'emitTake') {
    const filled = siblings.some(
      ({ eventName, args }) =>
        eventName === 'emitDelete' || (eventName === 'emitTake' && !sameHex(args.taker, args.maker)),
    );
    return { id, closing: filled ? 'filled' : 'cancelled' };
  }
  const { taker, pay_gem: payGem, buy_gem: buyGem, take_amt: taken, give_amt: paid } = event.args;
  const closed = siblings.some(({ eventName }) => eventName !== 'emitTake');
  return { id, fill: { id, taker, payGem, buyGem, taken, paid, closed } };
}
