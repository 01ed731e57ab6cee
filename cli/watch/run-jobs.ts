import { describeError } from '@/lib/errors';
import type { Reply } from '@/lib/operations/envelope';
import { toFailure, type Failure } from '@/lib/operations/failure';
import type { LocalState } from '@/lib/operations/local-state';
import { runOperation } from '@/lib/operations/run';
import { createTask } from '@/lib/sources/task';
import { DEFAULT_TIMING } from '@/lib/sources/timing';
import { isRecord } from '@/lib/storage/versioned';
import type { Connections } from './connections';
import type { Job } from './jobs';
import type { Journal, OpenJournal, Run } from './journal';
import type { Line } from './lines';

export interface JobHost {
  journal: OpenJournal;
  connections: Connections;
  local: LocalState;
  /** Hears why a job cannot run, and then nothing once it can. */
  onTrouble: (job: Job, reason?: string) => void;
}

const UPSTREAM = /^RPC_ERROR$|^TIMED_OUT$|_UNAVAILABLE$/;
/** Of a run that fails upstream though the node answers. While the node is down it is tried for ever. */
const MOST_TRIES = 3;

function toLine(job: Job, { id, trigger }: Run, result: Reply | Failure): Line | undefined {
  const { name } = job.operation;
  const data = 'data' in result && isRecord(result.data) ? result.data : {};
  if (job.report === 'transactions' && Array.isArray(data.transactions) && data.transactions.length === 0) return;
  const text = 'error' in result ? `${name} failed. ${result.error.message}` : `${name}: ${String(data.title)}`;
  return { id, type: 'workflow', network: job.network, text, subject: job.id, workflow: name, trigger, ...result };
}

/** Strikes off the run and adds its line, in one step. */
export function finishRun({ runs, outbox }: Journal, run: Run, line: Line | undefined): Partial<Journal> {
  const recurs = run.trigger.kind !== 'event';
  // An event's run that has left the queue was undone while it ran.
  if (!recurs && !runs.some(({ id }) => id === run.id)) return {};
  // Transactions that waited out an outage of the webhook are obsolete now. Of failures, the newest is kept.
  const isReplaced = (old: Line): boolean =>
    old.type === 'workflow' && old.subject === run.job && ('data' in old || (line !== undefined && 'error' in line));
  const kept = outbox.filter((old) => !(recurs && isReplaced(old)));
  return { runs: runs.filter(({ id }) => id !== run.id), outbox: line ? [...kept, line] : kept };
}

/** Works through one job's runs in order, until the returned function is called. */
export function runJob(job: Job, { journal, connections, local, onTrouble }: JobHost): () => void {
  const stopping = new AbortController();
  let tries = 0;
  let resting = false;

  async function attempt(): Promise<Reply | Failure> {
    const { config, sources } = await connections.open(job.network);
    const host = { config, local, signal: stopping.signal, sourcesOf: () => sources };
    try {
      return await runOperation(job.operation, { ...job.parameters, network: job.network }, host);
    } catch (error) {
      const failure = toFailure(error);
      if (!UPSTREAM.test(failure.error.code)) return failure;
      await sources.headers.read('latest');
      if (++tries < MOST_TRIES) throw error;
      return failure;
    }
  }

  async function work(): Promise<void> {
    const run = journal.get().runs.find((each) => each.job === job.id);
    if (run) {
      const line = toLine(job, run, await attempt());
      if (stopping.signal.aborted) return;
      await journal.update((current) => finishRun(current, run, line));
      task.run();
    }
    [tries, resting] = [0, false];
    onTrouble(job);
  }

  const task = createTask(work, DEFAULT_TIMING, (error) => {
    resting = true;
    onTrouble(job, describeError(error));
  });
  const unsubscribe = journal.subscribe(() => resting || task.run());
  task.run();
  return () => {
    task.stop();
    stopping.abort();
    unsubscribe();
  };
}
