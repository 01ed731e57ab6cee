import { backoff, type Timing } from './timing';

export interface Task {
  /** Runs now, or once more after the run in progress. */
  run: () => void;
  /** Runs after a pause, unless something runs it sooner. Replaces the pause set before. */
  runAfter: (milliseconds: number) => void;
  stop: () => void;
}

/** Work that never overlaps itself, and is tried again for ever, with backoff, until it succeeds or is stopped. */
export function createTask(
  work: () => Promise<void>,
  timing: Timing,
  onFailure: (error: unknown, failures: number) => void,
): Task {
  let running = false;
  let wanted = false;
  let stopped = false;
  let failures = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function runAfter(milliseconds: number): void {
    clearTimeout(timer);
    if (!stopped) timer = setTimeout(run, milliseconds);
  }

  async function run(): Promise<void> {
    wanted = true;
    if (running) return;
    running = true;
    while (wanted && !stopped) {
      wanted = false;
      clearTimeout(timer);
      try {
        await work();
        failures = 0;
      } catch (error) {
        if (stopped) break;
        onFailure(error, ++failures);
        runAfter(backoff(timing, failures));
      }
    }
    running = false;
  }

  return {
    run: () => void run(),
    runAfter,
    stop() {
      stopped = true;
      clearTimeout(timer);
    },
  };
}

/** `Promise.all` with few requests in flight, as public nodes refuse bursts. The first failure stops the rest. */
export async function mapFew<T, R>(items: readonly T[], map: (item: T) => Promise<R>, inFlight = 4): Promise<R[]> {
  const results: R[] = [];
  const queue = [...items.entries()].reverse();
  async function drain(): Promise<void> {
    try {
      for (let next = queue.pop(); next; next = queue.pop()) results[next[0]] = await map(next[1]);
    } finally {
      queue.length = 0;
    }
  }
  await Promise.all(Array.from({ length: inFlight }, drain));
  return results;
}
