import {
  blocksOf,
  type EventSample,
  type Probe,
  type ProbeTools,
  type Subject,
} from '@/lib/safety/alerts/engine/probe';
import type { Findings } from '@/lib/safety/alerts/engine/progress';
import type { LogFilter } from '@/lib/sources/logs';
import { cronOf, type Job } from './jobs';
import type { Journal, Run } from './journal';
import { correctionLines } from './lines';

const WAITING = { text: 'Waiting for its trigger', met: false };

/** A workflow reads the chain as it is now, so of several blocks that are due, the newest stands for all. */
function blockProbe(job: Job, every: number): Probe {
  return {
    reach: every,
    async read(span) {
      const block = blocksOf(span).findLast((number) => number % every === 0);
      const words = { title: `${job.operation.name} at block ${block}`, detail: '', value: '' };
      return {
        samples: block === undefined ? [] : [{ block, logIndex: 0, key: String(block), words }],
        reading: WAITING,
      };
    },
  };
}

function eventProbe(job: Job, filter: LogFilter, { readLogs }: ProbeTools): Probe {
  return {
    async read(span) {
      const samples = (await readLogs(filter, span)).map(({ block, logIndex, transactionHash }): EventSample => {
        const title = `the event in transaction ${transactionHash} that triggered ${job.operation.name}`;
        return { block, logIndex, key: transactionHash, words: { title, detail: '', value: transactionHash } };
      });
      return { samples, reading: WAITING };
    },
  };
}

/** Blocks and events are followed by the engine of the alerts, and so share its handling of gaps and reorganisations. */
export function triggerSubjects(jobs: readonly Job[]): Subject[] {
  return jobs.flatMap((job): Subject[] => {
    const { id, network, trigger } = job;
    if (trigger.kind === 'cron') return [];
    const open = async (tools: ProbeTools): Promise<Probe> =>
      trigger.kind === 'block' ? blockProbe(job, trigger.every) : eventProbe(job, trigger.filter, tools);
    return [{ id, network, open }];
  });
}

/** Puts `run` in the place of the job's runs that still wait, which would all read the same chain. */
const supersede = (runs: Run[], run: Run): Run[] => [...runs.filter(({ job }) => job !== run.job), run];

/** What the engine's findings for a job's trigger change in the journal. */
export function queueRuns({ runs, outbox }: Journal, job: Job, findings: Findings): Pick<Journal, 'runs' | 'outbox'> {
  if (job.trigger.kind === 'block') {
    const due = findings.fired.map(({ id, block, blockHash }): Run => ({
      id,
      job: job.id,
      trigger: { kind: 'block', block, blockHash },
    }));
    return { outbox, runs: due.reduce(supersede, runs) };
  }
  const due = findings.fired.map(({ id, block, blockHash, value }): Run => ({
    id,
    job: job.id,
    trigger: { kind: 'event', block, blockHash, transactionHash: value },
  }));
  // An event that is undone before its workflow has answered leaves nothing to take back.
  const undone = findings.undone.filter(({ id }) => !runs.some((run) => run.id === id));
  return {
    runs: [...runs.filter((run) => !findings.undone.some(({ id }) => id === run.id)), ...due],
    outbox: [...outbox, ...correctionLines(job.id, job.network, { ...findings, undone })],
  };
}

/** What the clock changes in the journal, if anything. Times missed while the watch was down give one run in all. */
export function queueScheduled(journal: Journal, jobs: readonly Job[], now: number): Partial<Journal> | undefined {
  let { runs, schedules } = journal;
  for (const { id, trigger } of jobs) {
    if (trigger.kind !== 'cron') continue;
    const served = schedules[id];
    if (served !== undefined) {
      const due = cronOf(trigger).nextRun(new Date(served))?.getTime() ?? Infinity;
      if (due > now) continue;
      runs = supersede(runs, { id: `${id}-${due / 1000}`, job: id, trigger: { kind: 'cron', time: due / 1000 } });
    }
    schedules = { ...schedules, [id]: now };
  }
  return schedules === journal.schedules ? undefined : { runs, schedules };
}
