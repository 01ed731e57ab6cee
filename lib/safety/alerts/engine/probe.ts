import type { Header } from '@/lib/sources/headers';
import type { Log, LogFilter } from '@/lib/sources/logs';
import type { Sources } from '@/lib/sources/sources';

/** The blocks after `from`, up to and including `to`. It may have none. */
export interface Span {
  from: Header;
  to: Header;
  /** The newest block, which `to` falls short of while a long gap is read in parts. */
  head: Header;
  /** What held at `from` itself is wanted too, since nothing is known of the block before it. */
  opening: boolean;
}

/** The blocks of a span that want a sample. */
export function blocksOf({ from, to, opening }: Span): number[] {
  const first = from.number + (opening ? 0 : 1);
  return Array.from({ length: to.number - first + 1 }, (_, index) => first + index);
}

export interface Words {
  title: string;
  detail: string;
  value: string;
}

/** What held at the end of a block. A block in which that is not known has no sample. */
export interface SideSample {
  block: number;
  side: string;
  /** Present if coming to this side is news. `already` says that the side before is not known. */
  news?: (already: boolean) => Words | undefined;
}

/** What is news each time that it happens. */
export interface EventSample {
  block: number;
  logIndex: number;
  /** The same for the same event, whichever block a reorganisation moves it to. */
  key: string;
  words: Words;
}

export type Sample = SideSample | EventSample;

/** How things stand, for people. */
export interface Reading {
  text: string;
  /** The condition holds now. */
  met: boolean;
  /** It cannot be said whether it holds, and `text` says why. What happens next will still be seen. */
  unknown?: boolean;
}

export interface Observation {
  /** In chain order. */
  samples: Sample[];
  reading: Reading;
  /** Blocks of the span that could not be read and never will be. */
  unread?: number[];
}

/** What differs between the kinds of alert. A read that fails must throw: unknown is neither side. */
export interface Probe {
  /** The most blocks that it can look back over. */
  reach?: number;
  read: (span: Span) => Promise<Observation>;
}

export interface ProbeTools {
  sources: Sources;
  /** The span's logs, proven to be those of the chain that ends in `to`. */
  readLogs: (filter: LogFilter, span: Span) => Promise<Log[]>;
  /** Alerts that ask for the same thing at the same time share one read. */
  share: <T>(key: unknown[], read: () => Promise<T>) => Promise<T>;
}

/** Anything that is checked on every block: an alert, or the trigger of a workflow. */
export interface Subject {
  id: string;
  network: string;
  open: (tools: ProbeTools) => Promise<Probe>;
}
