import { describeError } from '@/lib/errors';
import type { LocalData, LocalState } from '@/lib/operations/local-state';
import { recordFindings } from '@/lib/safety/alerts/alert-list';
import { describeCondition } from '@/lib/safety/alerts/describe';
import { createEngine } from '@/lib/safety/alerts/engine/engine';
import { hasNews, type Findings, type Progress } from '@/lib/safety/alerts/engine/progress';
import { toSubject } from '@/lib/safety/alerts/subject';
import type { Alert } from '@/lib/safety/alerts/types';
import { createTask } from '@/lib/sources/task';
import { DEFAULT_TIMING } from '@/lib/sources/timing';
import type { Connections } from './connections';
import { deliver } from './deliver';
import type { Job } from './jobs';
import type { Journal, OpenJournal } from './journal';
import { alertLines } from './lines';
import { reportOutages, type Standing } from './outages';
import { runJob } from './run-jobs';
import type { Sink } from './sinks';
import { queueRuns, queueScheduled, triggerSubjects } from './triggers';

export interface WatcherOptions {
  /** `local` follows the local file as it changes, and records there what fires. */
  alerts: Alert[] | 'local';
  jobs: Job[];
  journal: OpenJournal;
  connections: Connections;
  local: LocalState;
  sink: Sink;
  /** Milliseconds of trouble before it is reported. */
  grace: number;
  log: (message: string) => void;
}

const TICK_MS = 500;

/** Forgets what is no longer watched. Its lines are still delivered. */
function keepOnly({ progress, schedules, runs, unknown }: Journal, ids: string[]): Partial<Journal> {
  const only = <T>(byId: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(byId).filter(([id]) => ids.includes(id)));
  return {
    progress: only(progress),
    schedules: only(schedules),
    runs: runs.filter(({ job }) => ids.includes(job)),
    unknown: unknown.filter((id) => ids.includes(id)),
  };
}

/** Ties the engine, the jobs and the outbox to one journal. The returned function stops them all. */
export function startWatcher(options: WatcherOptions): () => Promise<void> {
  const { jobs, journal, connections, local, log } = options;
  const jobTroubles = new Map<string, Standing['trouble']>();
  /** What was last logged of each subject. */
  const logged = new Map<string, string>();
  let alerts: Alert[] | undefined;
  let adopted: string | undefined;
  let complaint: string | undefined;
  let stopped = false;

  /** A local file that has become unreadable must not silence the alerts that were read from it. */
  function complain(error: unknown): void {
    const message = describeError(error);
    if (message !== complaint) log(message);
    complaint = message;
  }

  async function commit(id: string, progress: Progress, findings: Findings): Promise<void> {
    const [alert, job] = [alerts?.find((each) => each.id === id), jobs.find((each) => each.id === id)];
    // First, since recording twice is harmless, and a death between the two writes has the same ids found again.
    if (options.alerts === 'local' && hasNews(findings)) {
      await local.update((data) => recordFindings(data, id, findings)).catch(complain);
    }
    await journal.update((current) => ({
      progress: { ...current.progress, [id]: progress },
      ...(alert && { outbox: [...current.outbox, ...alertLines(alert, findings)] }),
      ...(job && queueRuns(current, job, findings)),
    }));
  }

  const engine = createEngine({
    sourcesOf: async (network) => (await connections.open(network)).sources,
    lookBack: Infinity,
    progressOf: (id) => journal.get().progress[id],
    commit,
  });

  async function adopt({ alerts: next, setAt }: Pick<LocalData, 'alerts' | 'setAt'>): Promise<void> {
    const signature = JSON.stringify(next.map(({ id }) => [id, setAt[id]]));
    const watch = (some: Alert[]): void =>
      void (stopped || engine.watch([...some.map(toSubject), ...triggerSubjects(jobs)]));
    alerts = next;
    if (signature === adopted) return;
    // One that was cleared and set again starts afresh.
    const unchanged = next.filter(({ id }) => journal.get().setAt[id] === setAt[id]);
    watch(unchanged);
    await journal.update((current) => ({
      ...keepOnly(
        current,
        [...unchanged, ...jobs].map(({ id }) => id),
      ),
      setAt,
    }));
    watch(next);
    adopted = signature;
  }

  function survey(): Standing[] {
    return [...(alerts ?? []), ...jobs].map((subject) => {
      const { id, network } = subject;
      const status = engine.statuses.get()[id];
      const trouble = status?.state === 'unknown' ? status : jobTroubles.get(id);
      const starting = status ? status.state === 'starting' : !('operation' in subject);
      const name =
        'operation' in subject ? `${subject.operation.name} by ${subject.trigger.kind}` : describeCondition(subject);
      const state = trouble ? 'Unknown' : 'Watching';
      if (!starting && logged.get(id) !== state) {
        logged.set(id, state);
        log(`${state} ${id} on ${network}: ${name}.${trouble ? ` ${trouble.reason}` : ''}`);
      }
      return { id, network, trouble, starting };
    });
  }

  async function tick(): Promise<void> {
    const wanted =
      options.alerts === 'local' ? await local.read().catch(complain) : { alerts: options.alerts, setAt: {} };
    if (wanted) await adopt(wanted);
    const [standings, now] = [survey(), Date.now()];
    const changes = [
      (current: Journal) => queueScheduled(current, jobs, now),
      (current: Journal) => reportOutages(current, standings, now, options.grace),
    ];
    for (const change of changes) {
      if (!stopped && change(journal.get())) await journal.update((current) => change(current) ?? {});
    }
    clock.runAfter(TICK_MS);
  }

  const clock = createTask(tick, DEFAULT_TIMING, complain);
  const onTrouble = ({ id }: Job, reason?: string): void => {
    jobTroubles.set(id, reason ? { reason, since: jobTroubles.get(id)?.since ?? Date.now() } : undefined);
  };
  const stopJobs = jobs.map((job) => runJob(job, { journal, connections, local, onTrouble }));
  const stopDelivering = deliver(journal, options.sink, log);
  clock.run();

  return async () => {
    stopped = true;
    clock.stop();
    engine.close();
    for (const stop of stopJobs) stop();
    await stopDelivering();
  };
}
