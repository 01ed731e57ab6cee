import type { ChainReaders } from './chain-readers';
import { LINKED_BLOCKS, type Header } from './headers';
import type { LogFilter } from './logs';
import { createTask } from './task';

export interface Doubts {
  /** Puts `blocks` in the place of all doubts after height `after`. */
  replace: (after: number, blocks: Header[]) => void;
  stop: () => void;
}

/**
 * Blocks whose bloom suggests logs where the node gave none. Mostly that is chance, but some nodes answer "none" for
 * a block that they do not have yet. So such blocks are asked for again, for as long as a replica may lag.
 */
export function trackDoubts(
  { heads, logs, timing }: ChainReaders,
  filter: LogFilter,
  onMissed: (block: Header) => void,
): Doubts {
  /** Each with the height at which it is let go. */
  const doubts = new Map<Header, number>();
  const height = (): number => heads.get().head?.number ?? 0;

  async function recheck(): Promise<void> {
    const [asked, askedAt] = [[...doubts], height()];
    if (asked.length === 0) return;
    const numbers = asked.map(([block]) => block.number);
    const found = await logs.readRange(filter, Math.min(...numbers), Math.max(...numbers));
    for (const [block, until] of asked) {
      if (doubts.has(block) && found.some(({ blockHash }) => blockHash === block.hash)) onMissed(block);
      else if (askedAt > until) doubts.delete(block);
    }
    task.runAfter(timing.silence);
  }

  const task = createTask(recheck, timing, () => undefined);
  return {
    stop: task.stop,
    replace(after, blocks) {
      for (const block of doubts.keys()) if (block.number > after) doubts.delete(block);
      if (doubts.size === 0 && blocks.length > 0) task.runAfter(timing.poll);
      for (const block of blocks) doubts.set(block, height() + LINKED_BLOCKS);
    },
  };
}
