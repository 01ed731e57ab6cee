import type { Hash } from 'viem';
import { toast } from '@/components/ui/toast';
import { restedIds } from '@/lib/book/maker-events';
import type { Network } from '@/lib/networks/types';
import type { Sent, Waiting } from '@/lib/transactions/follow';
import type { EventLog, Plan } from '@/lib/transactions/plan';
import { inFlight, putActivity, STATE_NAMES, type Activity, type ActivityOrigin, type InFlight } from './activity';

export function keepInFlight(entry: InFlight): void {
  if (inFlight.get().some(({ id, sent }) => id === entry.id && sent === entry.sent)) return;
  inFlight.set([...inFlight.get().filter(({ id }) => id !== entry.id), entry]);
}

export function forgetInFlight(id: string): void {
  if (inFlight.get().some((entry) => entry.id === id)) inFlight.set(inFlight.get().filter((entry) => entry.id !== id));
}

/** One tab at a time follows an activity. Browsers have locks only on secure origins. */
export async function whileFollowing<T>(id: string, follow: () => Promise<T>): Promise<T> {
  return navigator.locks ? await navigator.locks.request(`tidemark.activity.${id}`, follow) : follow();
}

export const WAITING_DETAILS: Record<Waiting, string | undefined> = {
  pending: undefined,
  'awaiting-signers':
    'The network has not seen it yet. A multisig sends it once enough owners have signed. If you cancelled it in the wallet, stop following it.',
  unknown:
    'The wallet’s answer was lost, so it may have been sent. It is being looked for on the chain. Look in the wallet before you send it again.',
};

export function reportWaiting(origin: ActivityOrigin, state: Waiting, sent: Sent, stop: () => void): void {
  const hash = state === 'pending' && !sent.batch ? (sent.id as Hash) : undefined;
  const stopFollowing = (): void => {
    stop();
    forgetInFlight(origin.id);
    putActivity({ ...origin, state: 'stopped', detail: 'No longer followed here. The wallet may still send it.' });
  };
  putActivity({ ...origin, state, hash, detail: WAITING_DETAILS[state], stopFollowing });
}

/** Records how an activity ended, and announces it. */
export function reportEnd(activity: Activity): void {
  const { id, state, title, detail } = activity;
  const tone = state === 'reverted' ? 'danger' : state === 'replaced' || state === 'stopped' ? 'caution' : 'success';
  putActivity(activity);
  toast({ key: id, title: `${STATE_NAMES[state]}: ${title}`, detail, tone });
}

/** Only the order's own event says that it is open. */
export function successOf(
  origin: ActivityOrigin,
  network: Network,
  outcome: Plan['outcome'],
  logs: EventLog[],
  changes = '',
): Activity {
  const orderIds = network.book ? restedIds(network.book, origin.account, logs) : [];
  if (orderIds.length === 0) return { ...origin, state: outcome, detail: changes };
  const rested = orderIds.length === 1 ? `Order ${orderIds[0]} is` : `${orderIds.length} orders are`;
  return { ...origin, state: 'open', orderIds, detail: `${rested} on the book. ${changes}`.trim() };
}
