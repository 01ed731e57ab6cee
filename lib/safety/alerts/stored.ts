import { savedAlerts } from '@/lib/storage/alerts';
import { defineStored } from '@/lib/storage/versioned';
import { createStore, type Store } from '@/lib/store';
import { newAlerts, parseFirings, recordFindings } from './alert-list';
import { hasNews, parseProgress, type Findings, type Progress } from './engine/progress';
import { readAlert } from './read-alert';
import type { Alert, AlertList, Firing } from './types';

export interface StoredAlerts extends AlertList {
  /** What is saved, but is damaged or from a later release. It is kept, and not checked. */
  unreadable: unknown[];
}

// Apart from the alerts, so that the tab which checks never writes over what another tab has just set.
const savedFirings = defineStored<Firing[]>({ key: 'alert-firings', version: 1, fallback: [], parse: parseFirings });
const savedProgress = defineStored({ key: 'alert-progress', version: 1, fallback: {}, parse: parseProgress });

function sortOut(entries: readonly unknown[]): Omit<StoredAlerts, 'firings'> {
  const [alerts, unreadable]: [Alert[], unknown[]] = [[], []];
  for (const entry of entries) {
    try {
      alerts.push(readAlert(entry));
    } catch {
      unreadable.push(entry);
    }
  }
  return { alerts: newAlerts({ alerts: [] }, alerts), unreadable };
}

const store = createStore<StoredAlerts>({ ...sortOut(savedAlerts.get()), firings: savedFirings.get() });
savedAlerts.subscribe(() => store.set({ ...store.get(), ...sortOut(savedAlerts.get()) }));
savedFirings.subscribe(() => store.set({ ...store.get(), firings: savedFirings.get() }));

/** This browser's alerts, the same in every tab. */
export const storedAlerts: Store<StoredAlerts> = store;

/** False if the browser refused to keep the change, which then lasts until the page closes. */
export function changeAlerts(change: (list: StoredAlerts) => Partial<StoredAlerts>): boolean {
  savedAlerts.latest();
  savedFirings.latest();
  const before = store.get();
  const { alerts, unreadable, firings } = { ...before, ...change(before) };
  const keptFirings = firings === before.firings || savedFirings.set(firings);
  if (alerts === before.alerts && unreadable === before.unreadable) return keptFirings;
  // An alert that is cleared and set again starts afresh.
  const progress = Object.entries(savedProgress.latest()).filter(([id]) => alerts.some((alert) => alert.id === id));
  savedProgress.set(Object.fromEntries(progress));
  return savedAlerts.set([...alerts, ...unreadable]) && keptFirings;
}

export const storedProgress = (id: string): Progress | undefined => savedProgress.latest()[id];

/** Keeps what the engine found, and returns the part of it that no tab has announced yet. */
export function commitFindings(id: string, progress: Progress, findings: Findings): Findings {
  const known = new Map(savedFirings.latest().map((firing) => [firing.id, firing]));
  // Firings first: if the page closes between the two, the same ids are found again, and are known by then.
  if (hasNews(findings)) changeAlerts((list) => recordFindings(list, id, findings));
  if (store.get().alerts.some((alert) => alert.id === id))
    savedProgress.set({ ...savedProgress.latest(), [id]: progress });
  return {
    ...findings,
    fired: findings.fired.filter((crossing) => !known.has(crossing.id)),
    undone: findings.undone.filter((told) => !known.get(told.id)?.undone),
  };
}
