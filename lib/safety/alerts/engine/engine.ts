import { createStore, type Store } from '@/lib/store';
import type { Subject } from './probe';
import { runSubject, type EngineHost, type Status } from './runner';

export type Statuses = Readonly<Record<string, Status>>;

export interface Engine {
  /** By the id of each subject. */
  statuses: Store<Statuses>;
  /** Checks exactly these from now on. One that was being checked goes on undisturbed. */
  watch: (subjects: readonly Subject[]) => void;
  close: () => void;
}

/** The one engine behind the page's alerts and `tidemark watch`. */
export function createEngine(host: EngineHost): Engine {
  const statuses = createStore<Statuses>({});
  const running = new Map<string, () => void>();

  function watch(subjects: readonly Subject[]): void {
    for (const [id, stop] of running) {
      if (subjects.some((subject) => subject.id === id)) continue;
      running.delete(id);
      stop();
    }
    statuses.set(Object.fromEntries(subjects.map(({ id }) => [id, statuses.get()[id] ?? { state: 'starting' }])));
    for (const subject of subjects) {
      if (running.has(subject.id)) continue;
      const report = (status: Status): void => statuses.set({ ...statuses.get(), [subject.id]: status });
      running.set(subject.id, runSubject(subject, host, report));
    }
  }

  return { statuses, watch, close: () => watch([]) };
}
