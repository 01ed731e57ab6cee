import { BigDecimal, BigInt } from '@graphprotocol/graph-ts';

export const ZERO = BigInt.zero();
export const ONE = BigInt.fromI32(1);
export const ZERO_DECIMAL = BigDecimal.zero();

export const HOUR = 3600;
export const DAY = 86400;

/** How many whole periods of this length lie between 1970 and `timestamp`. */
export function periodIndex(timestamp: BigInt, seconds: i32): i32 {
  return timestamp.div(BigInt.fromI32(seconds)).toI32();
}

export function periodStart(index: i32, seconds: i32): BigInt {
  return BigInt.fromI32(index).times(BigInt.fromI32(seconds));
}

/** An entity that an earlier event must have made. Its absence stops indexing. */
export function existing<Found>(entity: Found | null): Found {
  assert(entity !== null, 'An entity that an earlier event should have made is missing.');
  return changetype<Found>(entity);
}
