import { TidemarkError } from '@/lib/errors';
import { stateFolder } from '../local/json-file';
import { openLocalState } from '../local/state-file';
import { printable } from '../printable';
import { stopRequested } from '../stop-request';
import { openConnections } from './connections';
import { openJournal, openJournalFile } from './journal';
import { parseWatchOptions } from './options';
import { readWatchFiles } from './read-files';
import { streamSink, webhookSink } from './sinks';
import { startWatcher } from './watcher';

const log = (message: string): void => console.error(printable(message));

/** `tidemark watch`. It returns once it has been told to stop. */
export async function watch(args: string[]): Promise<void> {
  const options = parseWatchOptions(args, process.env);
  const folder = stateFolder();
  const local = openLocalState(folder);
  const { alerts, jobs } =
    options.files.length > 0 ? await readWatchFiles(options.files) : { alerts: 'local' as const, jobs: [] };
  if (alerts === 'local' && (await local.read()).alerts.length === 0) {
    log('No alert is set yet. One that "tidemark set-alert" sets is checked from then on.');
  }

  let fail: (error: TidemarkError) => void = () => undefined;
  const failure = new Promise<TidemarkError>((resolve) => (fail = resolve));
  const file = openJournalFile(folder, options.name);
  if (await file.isLocked()) log('Waiting for the last run of this watch to let go.');
  const journal = await openJournal(file, fail);
  const stopping = stopRequested();
  const closed = new TidemarkError('OUTPUT_UNAVAILABLE', 'The output was closed. What was not printed is kept.');
  const sink = options.webhook ? webhookSink(options.webhook) : streamSink(process.stdout, () => fail(closed));
  const connections = openConnections(options.port);
  log(`Progress is kept in ${file.path}.`);

  const stop = startWatcher({ alerts, jobs, journal, connections, local, sink, grace: options.grace, log });
  const error = await Promise.race([stopping, failure]);
  log(`Stopping${error ? '' : ', as a signal asked'}. Nothing is checked until it runs again.`);
  await stop();
  await connections.close();
  await journal.close();
  if (error) throw error;
}
