import { TidemarkError } from '@/lib/errors';
import { findNetwork } from '@/lib/networks/markets';
import { createSources, type Sources } from '@/lib/sources/sources';
import { LAGGING_SECONDS } from '@/lib/sources/types';
import { TIDEMARK, type Reply } from './envelope';
import { inField, toCodedError, withoutUrls } from './failure';
import type { Context, Host, Operation } from './operation';
import { readInput } from './read-input';

/** No call outlives this, so none can hold a server's connections for good. */
export const TIME_LIMIT_SECONDS = 60;

/** The demo's clock is its own, and it may be paused. */
async function stallWarning({ headers, network }: Sources): Promise<string | undefined> {
  const head = network.demo ? undefined : await headers.read('latest').catch(() => undefined);
  const age = head ? Date.now() / 1000 - head.time : 0;
  if (age <= LAGGING_SECONDS) return undefined;
  return `The node's newest block is ${Math.round(age / 60)} minutes old by this machine's clock. The node may be stuck.`;
}

/** Runs an operation inside a call that is under way, as a workflow runs its steps. */
export async function runInContext<Data>(
  operation: Operation<unknown, Data>,
  input: Record<string, unknown>,
  context: Context,
  doubt?: Promise<string | undefined>,
): Promise<Reply<Data>> {
  const outcome = await operation.run(input, context);
  const data = operation.output.parse(outcome.data);
  const warnings = [...new Set([...(outcome.warnings ?? []), await doubt])]
    .filter((warning) => warning !== undefined)
    .map(withoutUrls);
  const meta = {
    protocol: outcome.protocol ?? TIDEMARK,
    network: context.network.id,
    blockNumber: outcome.block,
    source: outcome.source ?? null,
    ...(warnings.length > 0 && { warnings }),
  };
  return { data, meta };
}

/**
 * The one way into an operation: checks `raw`, which may be text or JSON, and gives the envelope. It throws nothing but
 * a `TidemarkError`, and leaves no connection or timer behind.
 */
export async function runOperation<Data>(
  operation: Operation<unknown, Data>,
  raw: unknown,
  host: Host,
): Promise<Reply<Data>> {
  if (operation.local && !host.local) {
    throw new TidemarkError('OPERATION_NOT_FOUND', `${operation.name} is offered on the command line only.`);
  }
  const input = readInput(operation, raw);
  const network = await inField('network', () =>
    findNetwork(host.config, String(input.network ?? host.config.defaultNetwork)),
  );
  const sources = host.sourcesOf?.(network) ?? createSources(network);
  const ended = new AbortController();
  const end = (message: string): void => ended.abort(new TidemarkError('TIMED_OUT', message));
  const abandon = (): void => end('The call was abandoned.');
  const timer = setTimeout(
    () => end(`No answer within ${TIME_LIMIT_SECONDS} s. Ask for less.`),
    TIME_LIMIT_SECONDS * 1000,
  );
  host.signal?.addEventListener('abort', abandon);
  try {
    return await new Promise<Reply<Data>>((resolve, reject) => {
      ended.signal.addEventListener('abort', () => reject(ended.signal.reason));
      if (host.signal?.aborted) return abandon();
      const context = { ...host, network, sources, signal: ended.signal };
      runInContext(operation, input, context, operation.local ? undefined : stallWarning(sources)).then(
        resolve,
        reject,
      );
    });
  } catch (error) {
    throw toCodedError(error);
  } finally {
    clearTimeout(timer);
    host.signal?.removeEventListener('abort', abandon);
    abandon();
    if (!host.sourcesOf) sources.close();
  }
}
