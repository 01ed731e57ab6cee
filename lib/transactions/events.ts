import { pad, toEventSelector, toHex, type AbiEvent, type Address, type Hex } from 'viem';
import type { EventFilter } from './plan';

/** `indexed` are the event's indexed arguments in order: an address, a hash, a number, or null for any. */
export function eventFilter(
  address: Address,
  event: AbiEvent | string,
  ...indexed: (Hex | bigint | null)[]
): EventFilter {
  const toTopic = (value: Hex | bigint): Hex =>
    typeof value === 'bigint' ? toHex(value, { size: 32 }) : pad(value.toLowerCase() as Hex);
  return {
    address,
    topics: [toEventSelector(event), ...indexed.map((value) => (value === null ? null : toTopic(value)))],
  };
}
