import { TidemarkError } from '@/lib/errors';
import { plainText } from '@/lib/text';
import { isRecord } from '@/lib/storage/versioned';
import type { Findings } from './engine/progress';
import type { Alert, AlertList, Firing } from './types';

export const MOST_ALERTS = 100;
/** For each alert, so that a busy one cannot push out another's. */
const KEPT_FIRINGS = 20;

function checkRoom(count: number): void {
  if (count <= MOST_ALERTS) return;
  throw new TidemarkError(
    'INVALID_INPUT',
    `That would make ${count} alerts, and ${MOST_ALERTS} is the most. Clear some.`,
  );
}

export function findAlert({ alerts }: AlertList, id: string): Alert {
  const alert = alerts.find((candidate) => candidate.id === id);
  if (alert) return alert;
  throw new TidemarkError('ALERT_NOT_FOUND', `There is no alert "${plainText(id, 40)}".`);
}

/** Setting one that exists changes its note at most. */
export function setAlert(list: AlertList, alert: Alert): AlertList {
  const known = list.alerts.some(({ id }) => id === alert.id);
  if (known) return { ...list, alerts: list.alerts.map((old) => (old.id === alert.id ? { ...old, ...alert } : old)) };
  checkRoom(list.alerts.length + 1);
  return { ...list, alerts: [...list.alerts, alert] };
}

/** Those of `alerts` that the list lacks, each once. */
export function newAlerts(list: Pick<AlertList, 'alerts'>, alerts: readonly Alert[]): Alert[] {
  const seen = new Set(list.alerts.map(({ id }) => id));
  return alerts.filter(({ id }) => !seen.has(id) && seen.add(id));
}

/** Adds all that are new or none, and changes none that were there. */
export function addAlerts(list: AlertList, alerts: readonly Alert[]): AlertList {
  const added = newAlerts(list, alerts);
  checkRoom(list.alerts.length + added.length);
  return { ...list, alerts: [...list.alerts, ...added] };
}

export function clearAlert(list: AlertList, id: string): AlertList {
  findAlert(list, id);
  return {
    alerts: list.alerts.filter((alert) => alert.id !== id),
    firings: list.firings.filter(({ alert }) => alert !== id),
  };
}

/** What an alert has fired, or all alerts have, that still stands and that the user has not yet seen to. */
export function unacknowledged(firings: readonly Firing[], id?: string): Firing[] {
  return firings.filter((firing) => !firing.acknowledged && !firing.undone && firing.alert === (id ?? firing.alert));
}

/** The alert stays set, and fires at its next crossing. */
export function acknowledgeAlert(list: AlertList, id: string): AlertList {
  findAlert(list, id);
  return { ...list, firings: list.firings.map((each) => (each.alert === id ? { ...each, acknowledged: true } : each)) };
}

/** Recording the same findings again changes nothing, and neither do those of an alert that has been cleared. */
export function recordFindings(list: AlertList, alert: string, { fired, moved, undone }: Findings): AlertList {
  if (!list.alerts.some(({ id }) => id === alert)) return list;
  const added = fired
    .filter(({ id }) => !list.firings.some((firing) => firing.id === id))
    .map((crossing): Firing => ({ ...crossing, alert, acknowledged: false, undone: false }))
    .reverse();
  let kept = 0;
  const firings = [...added, ...list.firings]
    .filter((firing) => firing.alert !== alert || ++kept <= KEPT_FIRINGS)
    .map((firing) => ({
      ...firing,
      ...moved.find(({ id }) => id === firing.id),
      undone: firing.undone || undone.some(({ id }) => id === firing.id),
    }));
  return { ...list, firings };
}

const FIRING_TYPES: Record<keyof Firing, string> = {
  id: 'string',
  alert: 'string',
  block: 'number',
  blockHash: 'string',
  time: 'number',
  title: 'string',
  detail: 'string',
  value: 'string',
  acknowledged: 'boolean',
  undone: 'boolean',
};

export function parseFirings(data: unknown): Firing[] {
  const isFiring = (value: unknown): value is Firing =>
    isRecord(value) && Object.entries(FIRING_TYPES).every(([name, type]) => typeof value[name] === type);
  if (Array.isArray(data) && data.every(isFiring)) return data;
  throw new TidemarkError('INVALID_INPUT', 'This is not a list of what alerts have fired.');
}
