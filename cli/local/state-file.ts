import { join } from 'node:path';
import type { LocalData, LocalState } from '@/lib/operations/local-state';
import { readEach } from '@/lib/safety/alerts/alert-file';
import { parseFirings } from '@/lib/safety/alerts/alert-list';
import { list, within } from '@/lib/safety/alerts/fields';
import { readAlert } from '@/lib/safety/alerts/read-alert';
import { NEVER_TRIPPED, parseBreaker } from '@/lib/safety/breaker/state';
import { LOCAL_WATCH, openJournalFile, readTimes } from '../watch/journal';
import { openJsonFile, stateFolder, type FileFormat } from './json-file';

const FORMAT: FileFormat<LocalData> = {
  name: 'tidemark-state',
  version: 1,
  empty: { alerts: [], firings: [], breaker: NEVER_TRIPPED, setAt: {} },
  parse: (data) => ({
    alerts: readEach(
      'Alert',
      within('alerts', () => list(data.alerts)),
      readAlert,
    ),
    firings: within('firings', () => parseFirings(data.firings)),
    breaker: within('breaker', () => parseBreaker(data.breaker)),
    setAt: within('setAt', () => readTimes(data.setAt)),
  }),
};

/** The alerts and the circuit breaker of the command line and of MCP over stdio. Nothing is touched until it is used. */
export function openLocalState(folder = stateFolder()): LocalState {
  const file = openJsonFile(join(folder, 'state.json'), FORMAT);
  return {
    read: file.read,
    isWatched: () => openJournalFile(folder, LOCAL_WATCH).isLocked(),
    async update(change) {
      const lease = await file.lock('Another process is holding it. Try again.');
      try {
        const before = await file.read();
        const changed = { ...before, ...change(before) };
        const times = changed.alerts.map(({ id }): [string, number] => [id, before.setAt[id] ?? Date.now()]);
        const after = { ...changed, setAt: Object.fromEntries(times) };
        await lease.write(after);
        return { before, after };
      } finally {
        await lease.release();
      }
    },
  };
}
