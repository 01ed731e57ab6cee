import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { describeError, TidemarkError } from '@/lib/errors';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { LARGEST_FILE_BYTES, readAlertFile, readEach } from '@/lib/safety/alerts/alert-file';
import { BadField } from '@/lib/safety/alerts/fields';
import type { Alert } from '@/lib/safety/alerts/types';
import { isRecord } from '@/lib/storage/versioned';
import { DEMO } from '../start-options';
import { readJob, type Job } from './jobs';

const NETWORKS = [DEMO, ...KNOWN_NETWORKS.map(({ id }) => id)];
const MOST_JOBS = 100;
const FILE_PROBLEMS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  EISDIR: 'It is a folder.',
  EACCES: 'It may not be read.',
};

function onKnownNetwork<T extends { network: string }>(item: T): T {
  if (NETWORKS.includes(item.network)) return item;
  throw new BadField('network', `There is no network "${item.network}". Choose one of: ${NETWORKS.join(', ')}.`);
}

async function readOne(path: string): Promise<{ alerts: Alert[]; jobs: Job[] }> {
  try {
    // One byte past the limit shows that a file is too large, without reading it all.
    const { alerts, workflows } = readAlertFile(await buffer(createReadStream(path, { end: LARGEST_FILE_BYTES })));
    readEach('Alert', alerts, (alert) => onKnownNetwork(alert as Alert));
    if (workflows.length === 0) return { alerts, jobs: [] };
    if (workflows.length > MOST_JOBS)
      throw new Error(`It has ${workflows.length} workflows, and ${MOST_JOBS} is the most.`);
    const { OPERATIONS } = await import('@/lib/operations/registry');
    return { alerts, jobs: readEach('Workflow', workflows, (entry) => onKnownNetwork(readJob(entry, OPERATIONS))) };
  } catch (error) {
    const cause = (isRecord(error) && FILE_PROBLEMS[String(error.code)]) || describeError(error);
    throw new TidemarkError('INVALID_INPUT', `${path} cannot be watched. ${cause}`);
  }
}

const distinct = <T extends { id: string }>(items: T[]): T[] => [
  ...new Map(items.map((item) => [item.id, item])).values(),
];

/** Everything in the files, checked before anything starts. */
export async function readWatchFiles(paths: readonly string[]): Promise<{ alerts: Alert[]; jobs: Job[] }> {
  const files = await Promise.all(paths.map(readOne));
  const alerts = distinct(files.flatMap((file) => file.alerts));
  const jobs = distinct(files.flatMap((file) => file.jobs));
  if (alerts.length + jobs.length > 0) return { alerts, jobs };
  throw new TidemarkError('INVALID_INPUT', `There is no alert and no workflow in ${paths.join(' or ')}.`);
}
