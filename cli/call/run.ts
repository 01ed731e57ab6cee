import { toFlag } from '@/lib/api/examples';
import type { Reply } from '@/lib/operations/envelope';
import { inField, toFailure } from '@/lib/operations/failure';
import { findOperation } from '@/lib/operations/find';
import type { Operation } from '@/lib/operations/operation';
import { readInput } from '@/lib/operations/read-input';
import { runOperation } from '@/lib/operations/run';
import { exitCodeOf } from '../exit-codes';
import { openLocalState } from '../local/state-file';
import { configWithoutDemo, defaultNetwork, openConfig, parsePort } from '../networks';
import { renderReply } from '../output/render';
import { screenOf } from '../output/screen';
import { whileWaiting } from '../output/waiting';
import { printable, printableJson } from '../printable';
import type { Flags } from './flags';
import { readInputFlag } from './read-input';

/** The network that a call is about. It checks the input first, so that a mistake is named even when no demo runs. */
const networkOf = (operation: Operation, input: unknown, otherwise = defaultNetwork()): string =>
  String(readInput(operation, input).network ?? otherwise);

interface Options {
  /** For input that names none. */
  network?: string;
  port: number;
  signal?: AbortSignal;
}

/** Runs an operation for the user of this machine, with their own alerts and breaker. */
export async function runLocally(operation: Operation, input: unknown, options: Options): Promise<Reply> {
  const { port, signal } = options;
  const network = networkOf(operation, input, options.network);
  const config = await inField('network', () => openConfig({ network, port })).catch((error: unknown) => {
    // The breaker must trip whether or not a demo that nobody named is running.
    const unnamed = readInput(operation, input).network === undefined;
    if (operation.offline && unnamed && toFailure(error).error.code === 'DEMO_UNAVAILABLE') return configWithoutDemo();
    throw error;
  });
  return runOperation(operation, input, { config, signal, local: openLocalState() });
}

/** Prints an operation's reply or its failure, and returns the exit code. */
export async function runAndPrint(name: string, flags: Flags): Promise<number> {
  try {
    const operation = findOperation(name);
    const port = parsePort(flags.port);
    const input = { ...(await readInputFlag(flags.input)), ...flags.fields };
    const run = (): Promise<Reply> => runLocally(operation, input, { port });
    const isSilent = flags.quiet || operation.local;
    const reply = await (isSilent ? run() : whileWaiting(`Running ${name} on ${networkOf(operation, input)}`, run));
    const { stdout } = process;
    console.log(flags.json ? printableJson(reply, stdout.isTTY ? 2 : 0) : renderReply(reply, screenOf(stdout)));
    return 0;
  } catch (thrown) {
    const failure = toFailure(thrown);
    const { code, message, field } = failure.error;
    if (flags.json) console.log(printableJson(failure));
    console.error(printable(`${field ? toFlag(field) + message.slice(field.length) : message} [${code}]`));
    if (process.env.DEBUG) console.error(thrown);
    else if (code === 'INTERNAL_ERROR') console.error('Run it with DEBUG=1 for the details.');
    return exitCodeOf(code);
  }
}
