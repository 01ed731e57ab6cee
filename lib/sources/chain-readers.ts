import type { Headers } from './headers';
import type { Heads } from './heads';
import type { LogReader } from './log-reader';
import type { Timing } from './timing';

export interface ChainReaders {
  heads: Heads;
  headers: Headers;
  logs: LogReader;
  timing: Timing;
  finalityDepth: number;
}
