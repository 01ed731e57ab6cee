import { describeError } from '@/lib/errors';
import { createTask } from '@/lib/sources/task';
import { backoff, DEFAULT_TIMING } from '@/lib/sources/timing';
import { countText } from '@/lib/transactions/text';
import type { OpenJournal } from './journal';
import type { Line } from './lines';
import { Undelivered, type Sink } from './sinks';

const LONGEST_BACKOFF_MS = 30_000;
const REFUSED_RETRY_MS = 60_000;

/**
 * Empties the outbox in order. A line leaves it only after it was taken, so dying between the two repeats that one
 * line, with the same id. The returned function stops, and waits for a delivery under way to be recorded.
 */
export function deliver(journal: OpenJournal, sink: Sink, log: (message: string) => void): () => Promise<void> {
  /** Lines that the receiver would not have, with when to offer each again. They must not hold up the rest. */
  const refused = new Map<string, number>();
  /** Taken, but not yet struck off: a disk that fails must not have a line sent over and over. */
  let taken: string | undefined;
  let pausedUntil = 0;
  let failures = 0;
  let complaint: string | undefined;
  let underWay: Promise<unknown> = Promise.resolve();
  let stopped = false;

  const dueAt = ({ id }: Line): number => Math.max(pausedUntil, refused.get(id) ?? 0);

  function postpone(line: Line, error: unknown): void {
    const { details, message } = error instanceof Undelivered ? error : new Undelivered(describeError(error));
    if (details.refused) {
      if (!refused.has(line.id)) log(`${message} Line ${line.id} is kept, and offered again every minute.`);
      refused.set(line.id, Date.now() + REFUSED_RETRY_MS);
      return;
    }
    pausedUntil = Date.now() + Math.max(details.wait ?? 0, backoff(DEFAULT_TIMING, ++failures, LONGEST_BACKOFF_MS));
    if (message !== complaint)
      log(`${message} Keeping ${countText(journal.get().outbox.length, 'line')} to try again.`);
    complaint = message;
  }

  async function send(line: Line): Promise<void> {
    if (taken !== line.id) await sink(line);
    taken = line.id;
    await journal.update(({ outbox }) => ({ outbox: outbox.filter(({ id }) => id !== line.id) }));
    refused.delete(line.id);
    if (complaint) log('Delivering again.');
    [taken, complaint, failures] = [undefined, undefined, 0];
  }

  async function drain(): Promise<void> {
    while (!stopped) {
      const { outbox } = journal.get();
      // Read once: were a pause to end halfway down the outbox, a later line would go first.
      const now = Date.now();
      const line = outbox.find((each) => dueAt(each) <= now);
      if (!line) {
        const next = outbox.reduce((soonest, each) => Math.min(soonest, dueAt(each)), Infinity);
        return next < Infinity ? task.runAfter(next - now) : undefined;
      }
      await (underWay = send(line).catch((error: unknown) => postpone(line, error)));
    }
  }

  const task = createTask(drain, DEFAULT_TIMING, (error) => log(describeError(error)));
  const unsubscribe = journal.subscribe(task.run);
  task.run();
  return async () => {
    stopped = true;
    unsubscribe();
    task.stop();
    await underWay;
  };
}
