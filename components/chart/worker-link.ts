import { wrap, type Remote } from 'comlink';
import type { AnalyticsWorker } from '@/lib/analytics/worker';
import type { EngineLink } from '@/lib/markets/chart-session';
import type { Market } from '@/lib/networks/types';

let shared: { remote: Remote<AnalyticsWorker>; failures: Set<(error: Error) => void> } | undefined;
let lastId = 0;

function startWorker(): NonNullable<typeof shared> {
  const worker = new Worker(new URL('@/lib/analytics/worker.ts', import.meta.url), { type: 'module' });
  const failures = new Set<(error: Error) => void>();
  // A worker that does not load never answers, so whoever waits for it is told here.
  worker.addEventListener('error', () => {
    shared = undefined;
    for (const fail of failures) fail(new Error("The chart's worker could not start. Reload the page."));
  });
  return { remote: wrap<AnalyticsWorker>(worker), failures };
}

// Started as the page's script loads, so that it is ready when the first trades are.
if (typeof Worker !== 'undefined') shared = startWorker();

/** A chart engine in the page's one worker. */
export function connectEngine({ base, quote }: Market): EngineLink {
  const { remote, failures } = (shared ??= startWorker());
  const id = ++lastId;
  void remote.open(id, { base, quote });
  return {
    update: (commands) =>
      new Promise((resolve, reject) => {
        failures.add(reject);
        void remote
          .update(id, commands)
          .then(resolve, reject)
          .finally(() => failures.delete(reject));
      }),
    close: () => void remote.close(id),
  };
}
