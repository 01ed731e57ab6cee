import type { Header } from './headers';
import { between, type Log } from './logs';

/** The logs of the blocks after `base`, which is final, up to `head`. */
export interface LogTail {
  base: Header;
  head: Header;
  logs: Log[];
}

export type TailEvent =
  /** Forget everything: the tail starts anew. */
  | { type: 'start' }
  /** The logs after the last head, up to and including the tail's. */
  | { type: 'advance'; logs: Log[] }
  /** Drop what came after the tail's head, which is never below its base. */
  | { type: 'rewind' }
  /** These logs, delivered before, are now known to be all that their blocks hold. */
  | { type: 'confirmed'; logs: Log[] };

/** What the chain holds in the blocks after `anchor`, up to `head`. */
export interface Span {
  anchor: Header;
  head: Header;
  logs: Log[];
}

const sameLogs = (a: Log[], b: Log[]): boolean =>
  a.length === b.length &&
  a.every((log, index) => log.blockHash === b[index]?.blockHash && log.logIndex === b[index].logIndex);

/**
 * The steps that bring a tail into agreement with a span, each with the tail as it is after that step.
 * `sameFork` says that one of the two heads leads to the other.
 */
export function reconcile(tail: LogTail, span: Span, sameFork: boolean): [TailEvent, LogTail][] {
  const steps: [TailEvent, LogTail][] = [];
  const shared = (logs: Log[]): Log[] =>
    between(logs, span.anchor.number, Math.min(tail.head.number, span.head.number));
  let current = tail;
  if (tail.head.number > span.anchor.number && !(sameFork && sameLogs(shared(tail.logs), shared(span.logs)))) {
    current = { base: tail.base, head: span.anchor, logs: between(tail.logs, -1, span.anchor.number) };
    steps.push([{ type: 'rewind' }, current]);
  }
  if (span.head.number > current.head.number) {
    const logs = between(span.logs, current.head.number);
    steps.push([
      { type: 'advance', logs },
      { base: tail.base, head: span.head, logs: current.logs.concat(logs) },
    ]);
  }
  return steps;
}
