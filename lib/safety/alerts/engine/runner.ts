import { describeError } from '@/lib/errors';
import type { Header } from '@/lib/sources/headers';
import type { Trouble } from '@/lib/sources/heads';
import type { Sources } from '@/lib/sources/sources';
import { createTask } from '@/lib/sources/task';
import { DEFAULT_TIMING, type Timing } from '@/lib/sources/timing';
import { check, type Checked } from './check';
import type { Probe, Reading, Subject } from './probe';
import { hasNews, type Findings, type Gap, type Progress } from './progress';
import { checkPastRefusals, isRefusal } from './refusals';
import { openTools } from './tools';

export type Status =
  | { state: 'starting' }
  | ({ state: 'checked'; block: number; gap?: Gap } & Reading)
  /** Neither safe nor crossed. It is retried, and the blocks since are checked once they can be. */
  | ({ state: 'unknown' } & Trouble);

/** What the page and the command line each bring. */
export interface EngineHost {
  /** The same sources for the same network. It may fail, and is then asked again. */
  sourcesOf: (network: string) => Sources | Promise<Sources>;
  /** How many seconds of missed blocks are worth reading. */
  lookBack: number;
  progressOf: (subject: string) => Progress | undefined;
  /** Keeps both or, by throwing, neither. Nothing counts as checked until it returns. */
  commit: (subject: string, progress: Progress, findings: Findings) => void | Promise<void>;
  timing?: Partial<Timing>;
}

/** Progress with no news in it is saved this seldom: reading those blocks again would find none either. */
const QUIET_SAVE_MS = 10_000;
/** One failure is ordinary: a reorganisation overtook the read, or the socket is a moment ahead of the node. */
const TOLERATED_FAILURES = 1;
const TOLERATED_REFUSALS = 5;

/** Checks one subject at every head, until the returned function is called. No subject waits for another. */
export function runSubject(subject: Subject, host: EngineHost, onStatus: (status: Status) => void): () => void {
  let progress = host.progressOf(subject.id);
  let tools: ReturnType<typeof openTools> | undefined;
  let probe: Probe | undefined;
  let unfollow: (() => void) | undefined;
  /** The head that everything has been checked up to. */
  let reached: Header | undefined;
  let reopenFrom: number | undefined;
  let refusals = 0;
  let rightAt = Date.now();
  let savedAt = -Infinity;
  let resting = false;
  let stopped = false;

  function reportUnknown(reason: string): void {
    reached = undefined;
    if (!stopped) onStatus({ state: 'unknown', reason, since: rightAt });
  }

  async function keep(checked: Checked): Promise<void> {
    const turned = checked.progress.trail.at(-1)?.side !== progress?.trail.at(-1)?.side;
    const begun = checked.progress.start !== progress?.start;
    if (hasNews(checked.findings) || turned || begun || Date.now() - savedAt >= QUIET_SAVE_MS) {
      await host.commit(subject.id, checked.progress, checked.findings);
      savedAt = Date.now();
    }
    progress = checked.progress;
  }

  function connect(sources: Sources): void {
    tools = openTools(sources, (block) => {
      reopenFrom = Math.min(block, reopenFrom ?? block);
      task.run();
    });
    unfollow = sources.heads.follow(() => {
      const { head, trouble } = sources.heads.get();
      // On a chain that stands still, all was right for as long as the node said so.
      if (trouble && reached && reached.hash === head?.hash) rightAt = Math.max(rightAt, trouble.since);
      // At once, since a read that is under way may take long to fail.
      if (trouble) reportUnknown(trouble.reason);
      // While reads fail, the backoff sets their pace rather than the chain.
      if (!resting) task.run();
    });
  }

  async function catchUp(): Promise<void> {
    if (!tools) {
      const sources = await host.sourcesOf(subject.network);
      if (!stopped) connect(sources);
    }
    if (!tools) return;
    const { head, trouble } = tools.sources.heads.get();
    if (trouble) return reportUnknown(trouble.reason);
    if (!head || (head.hash === reached?.hash && reopenFrom === undefined)) return;

    probe ??= await subject.open(tools);
    const request = { subject: subject.id, probe, progress, head, lookBack: host.lookBack, reopenFrom };
    const last = progress?.trail.at(-1)?.number ?? head.number;
    if (head.number - last > tools.sources.network.finalityDepth) {
      reportUnknown(`It is catching up, at block ${last} of ${head.number}.`);
    }
    const checked = await (refusals >= TOLERATED_REFUSALS ? checkPastRefusals : check)(tools.sources, request);
    if (stopped) return;
    await keep(checked);
    if (reopenFrom === request.reopenFrom) reopenFrom = undefined;
    if (checked.to.hash !== head.hash) return task.run();
    refusals = 0;
    if (checked.reading.unknown) return reportUnknown(checked.reading.text);
    [reached, rightAt] = [head, Date.now()];
    if (!stopped) onStatus({ state: 'checked', block: head.number, gap: checked.progress.gap, ...checked.reading });
  }

  async function work(): Promise<void> {
    await catchUp();
    // Heads went unheeded meanwhile.
    if (resting) task.run();
    resting = false;
  }

  const task = createTask(work, { ...DEFAULT_TIMING, ...host.timing }, (error, failures) => {
    tools?.sources.heads.refresh();
    if (isRefusal(error)) refusals++;
    resting = failures > TOLERATED_FAILURES;
    if (resting) reportUnknown(describeError(error));
  });
  task.run();

  return () => {
    stopped = true;
    task.stop();
    tools?.close();
    unfollow?.();
  };
}
