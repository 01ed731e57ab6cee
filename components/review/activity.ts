import type { Address, Hash } from 'viem';
import { defineStored, isRecord } from '@/lib/storage/versioned';
import { createStore } from '@/lib/store';
import type { Sent } from '@/lib/transactions/follow';
import type { Plan } from '@/lib/transactions/plan';

export const STATE_NAMES = {
  simulating: 'Simulating',
  'awaiting-wallet': 'Awaiting wallet',
  pending: 'Pending',
  'awaiting-signers': 'Awaiting signers',
  unknown: 'Outcome unknown',
  open: 'Open',
  filled: 'Filled',
  cancelled: 'Cancelled',
  confirmed: 'Confirmed',
  reverted: 'Reverted',
  replaced: 'Replaced',
  stopped: 'Stopped',
};

export type ActivityState = keyof typeof STATE_NAMES;

export interface ActivityOrigin {
  id: string;
  network: string;
  account: Address;
  title: string;
  /** In milliseconds. */
  time: number;
}

/** Something that the trader confirmed in the review, and how far it has come. */
export interface Activity extends ActivityOrigin {
  state: ActivityState;
  detail?: string;
  hash?: Hash;
  /** The orders that it left on the book, and those whose place it took. */
  orderIds?: bigint[];
  replaces?: bigint[];
  /** Gives up waiting for a transaction that may never come. */
  stopFollowing?: () => void;
}

/** A step that has gone to the wallet and the chain has not yet shown. */
export interface InFlight extends ActivityOrigin {
  sent: Sent;
  outcome: Plan['outcome'];
  /** Whether more steps were to follow. */
  unfinished: boolean;
}

const MOST_KEPT = 200;

/** Newest first, since the page loaded. */
export const activities = createStore<Activity[]>([]);

export const isUnderWay = ({ state }: Activity): boolean =>
  ['simulating', 'awaiting-wallet', 'pending', 'awaiting-signers', 'unknown'].includes(state);

export function putActivity(activity: Activity): void {
  const others = activities.get().filter(({ id }) => id !== activity.id);
  activities.set([activity, ...others].sort((a, b) => b.time - a.time).slice(0, MOST_KEPT));
}

export function dropActivity(id: string): void {
  activities.set(activities.get().filter((activity) => activity.id !== id));
}

function isInFlight(entry: unknown): entry is InFlight {
  if (!isRecord(entry) || !isRecord(entry.sent)) return false;
  const { sent } = entry;
  return (
    [entry.id, entry.network, entry.account, entry.title, sent.id, sent.account].every(
      (text) => typeof text === 'string',
    ) &&
    [entry.time, sent.afterBlock, sent.sentAt].every(Number.isFinite) &&
    ['filled', 'cancelled', 'confirmed'].includes(String(entry.outcome)) &&
    Array.isArray(sent.calls)
  );
}

export const inFlight = defineStored<InFlight[]>({
  key: 'in-flight',
  version: 1,
  fallback: [],
  parse(data) {
    if (Array.isArray(data) && data.every(isInFlight)) return data;
    throw new Error('It is not a list of transactions.');
  },
});
