import { describeError, TidemarkError } from '@/lib/errors';
import type { Header } from './headers';
import type { ChainReaders } from './chain-readers';
import type { LogListener } from './log-follower';
import { createProver } from './log-proof';
import type { LogTail } from './log-tail';
import type { LogFilter } from './logs';
import { createTask } from './task';

export function requireBlock(number: number, latest: Header): void {
  if (Number.isSafeInteger(number) && number >= 0 && number <= latest.number) return;
  throw new TidemarkError('INVALID_INPUT', `There is no block ${number}: the chain is at block ${latest.number}.`);
}

async function readTail(
  { headers, logs, finalityDepth }: ChainReaders,
  filter: LogFilter,
  number: number,
): Promise<LogTail> {
  const latest = await headers.read('latest');
  requireBlock(number, latest);
  const head = number === latest.number ? latest : await headers.read(number);
  const final = latest.number - finalityDepth;
  if (number <= final) return { base: head, head, logs: [] };
  const base = await headers.readOrGenesis(final);
  const proof = await createProver(headers, logs, filter)(base, head);
  if (proof.error) throw proof.error;
  return { base, head, logs: proof.logs };
}

/** Like following logs, but there is one `start`, at the given block, and nothing after it. */
export function pinLogs(readers: ChainReaders, filter: LogFilter, block: number, listener: LogListener): () => void {
  let stopped = false;
  const task = createTask(
    async () => {
      const tail = await readTail(readers, filter, block);
      if (stopped) return;
      listener.onEvent({ type: 'start' }, tail);
      listener.onTrouble?.();
    },
    readers.timing,
    (error) => listener.onTrouble?.({ reason: describeError(error), since: Date.now() }),
  );
  task.run();
  return () => {
    stopped = true;
    task.stop();
  };
}
