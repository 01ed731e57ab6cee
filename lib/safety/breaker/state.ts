import { TidemarkError } from '@/lib/errors';
import { isRecord } from '@/lib/storage/versioned';

/** One throw of the switch. */
export interface Switching {
  /** A network's id. Without one, all networks. */
  network?: string;
  reason: string;
  /** In milliseconds. */
  time: number;
}

export interface BreakerEvent extends Switching {
  action: 'trip' | 'reset';
}

/** Plain JSON, so that a browser and a file can both keep it. */
export interface BreakerState {
  /** What is stopped now: at most one for all networks, and one for each. */
  trips: Switching[];
  /** Newest first. */
  log: BreakerEvent[];
}

export const BREAKER_VERSION = 1;
export const NEVER_TRIPPED: BreakerState = { trips: [], log: [] };
export const LONGEST_BREAKER_REASON = 200;
const LONGEST_LOG = 200;
/** The last moment that a `Date` can hold. */
const LAST_TIME = 8.64e15;

function record(state: BreakerState, action: BreakerEvent['action'], switching: Switching): BreakerState {
  const entry = { ...switching, reason: switching.reason.trim() };
  if (entry.reason.length > LONGEST_BREAKER_REASON) {
    throw new TidemarkError('INVALID_INPUT', `A reason has at most ${LONGEST_BREAKER_REASON} characters.`);
  }
  const others = state.trips.filter(({ network }) => network !== entry.network);
  return {
    trips: action === 'trip' ? [...others, entry] : others,
    log: [{ ...entry, action }, ...state.log].slice(0, LONGEST_LOG),
  };
}

/** Tripping what is tripped already replaces its reason. Stopping must never fail for want of words, so none is needed. */
export function tripBreaker(state: BreakerState, switching: Switching): BreakerState {
  return record(state, 'trip', { ...switching, reason: switching.reason.trim() || 'No reason given.' });
}

/** Undoes exactly one trip. Resetting the one for all networks leaves those for single networks in force. */
export function resetBreaker(state: BreakerState, switching: Switching): BreakerState {
  const { network } = switching;
  if (state.trips.some((trip) => trip.network === network)) return record(state, 'reset', switching);
  const tripped = state.trips.map((trip) => trip.network ?? 'all networks').join(', ');
  const instead = tripped ? ` It is tripped for: ${tripped}.` : '';
  throw new TidemarkError('INVALID_INPUT', `The breaker was not tripped for ${network ?? 'all networks'}.${instead}`);
}

/** The trip that stops `network`, if any. */
export function tripOn({ trips }: BreakerState, network: string): Switching | undefined {
  return trips.find((trip) => trip.network === undefined) ?? trips.find((trip) => trip.network === network);
}

/** What stands in for a state that cannot be read. It may have been tripped, so it counts as tripped. */
export function unreadableBreaker(time: number): BreakerState {
  const reason = 'Its saved state is damaged, or from a later release, so it may have been tripped.';
  return tripBreaker(NEVER_TRIPPED, { reason, time });
}

function isSwitching(value: unknown): value is Switching {
  return (
    isRecord(value) &&
    (value.network === undefined || (typeof value.network === 'string' && value.network !== '')) &&
    typeof value.reason === 'string' &&
    typeof value.time === 'number' &&
    Math.abs(value.time) <= LAST_TIME
  );
}

function isEvent(value: unknown): value is BreakerEvent {
  return isRecord(value) && (value.action === 'trip' || value.action === 'reset') && isSwitching(value);
}

export function parseBreaker(data: unknown): BreakerState {
  const { trips, log } = isRecord(data) ? data : { trips: undefined, log: undefined };
  if (Array.isArray(trips) && trips.every(isSwitching) && Array.isArray(log) && log.every(isEvent))
    return { trips, log };
  throw new TidemarkError('INVALID_INPUT', 'This is not the state of a circuit breaker.');
}
