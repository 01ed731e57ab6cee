import { findNetwork } from '@/lib/networks/markets';
import type { Config } from '@/lib/networks/types';
import { createEngine, type Statuses } from '@/lib/safety/alerts/engine/engine';
import type { Findings } from '@/lib/safety/alerts/engine/progress';
import { commitFindings, storedAlerts, storedProgress } from '@/lib/safety/alerts/stored';
import { toSubject } from '@/lib/safety/alerts/subject';
import type { Alert } from '@/lib/safety/alerts/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import { createStore, type Store } from '@/lib/store';
import { lead } from './lead';

export interface Announcer {
  found: (alert: Alert, findings: Findings) => void;
  /** These have gone unchecked for a while. */
  blind: (alerts: Alert[], reason: string) => void;
}

/** What happened longer ago than this, while no tab was open, is not news any more. */
const LOOK_BACK_SECONDS = 86_400;
const BLIND_MS = 60_000;

const statuses = createStore<Statuses>({});

/** How each alert stands, as the tab that checks them says. */
export const alertStatuses: Store<Statuses> = statuses;

/** Tells of each alert that stays unknown, once for each spell. Those that fail together are told of together. */
function watchForBlindness(source: Store<Statuses>, announcer: Announcer): () => void {
  const unknownSince = new Map<string, number>();
  const timer = setInterval(() => {
    const [due, now] = [[] as Alert[], Date.now()];
    let reason = '';
    for (const alert of storedAlerts.get().alerts) {
      const status = source.get()[alert.id];
      const since = unknownSince.get(alert.id) ?? now;
      if (status?.state !== 'unknown') unknownSince.delete(alert.id);
      else if (now - since < BLIND_MS) unknownSince.set(alert.id, since);
      else {
        unknownSince.set(alert.id, Infinity);
        due.push(alert);
        ({ reason } = status);
      }
    }
    if (due.length > 0) announcer.blind(due, reason);
  }, BLIND_MS / 4);
  return () => clearInterval(timer);
}

/** With sources of its own: alerts are on any network, and the page's stop asking subgraphs while it is hidden. */
function runEngine(config: Config, announcer: Announcer, publish: (statuses: Statuses) => void): () => void {
  const opened = new Map<string, Sources>();
  const engine = createEngine({
    lookBack: LOOK_BACK_SECONDS,
    progressOf: storedProgress,
    sourcesOf(id) {
      const sources = opened.get(id) ?? createSources(findNetwork(config, id), { probesSubgraphs: false });
      opened.set(id, sources);
      return sources;
    },
    commit(id, progress, findings) {
      const news = commitFindings(id, progress, findings);
      const alert = storedAlerts.get().alerts.find((each) => each.id === id);
      if (alert) announcer.found(alert, news);
    },
  });
  const follow = (): void => engine.watch(storedAlerts.get().alerts.map(toSubject));
  const stops = [
    engine.statuses.subscribe(() => publish(engine.statuses.get())),
    storedAlerts.subscribe(follow),
    watchForBlindness(engine.statuses, announcer),
    engine.close,
  ];
  follow();
  return () => {
    for (const stop of stops) stop();
    for (const sources of opened.values()) sources.close();
  };
}

/** Takes this tab's part in checking the alerts, until the returned function is called. */
export function joinChecking(config: Config, announcer: Announcer): () => void {
  const channel = new BroadcastChannel('tidemark.alerts.v1');
  let leading = false;
  channel.onmessage = ({ data }: MessageEvent<Statuses | 'ask'>) => {
    if (data === 'ask' && leading) channel.postMessage(statuses.get());
    else if (data !== 'ask' && !leading) statuses.set(data);
  };
  channel.postMessage('ask');

  const leave = lead(() => {
    leading = true;
    const stop = runEngine(config, announcer, (current) => {
      statuses.set(current);
      channel.postMessage(current);
    });
    return () => {
      leading = false;
      stop();
    };
  });
  return () => {
    leave();
    channel.close();
    statuses.set({});
  };
}
