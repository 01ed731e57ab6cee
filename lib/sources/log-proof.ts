import { EndpointError } from './endpoints';
import { LINKED_BLOCKS, reorganised, type Header, type Headers } from './headers';
import type { LogReader } from './log-reader';
import type { Span } from './log-tail';
import { bloomTest, type Log, type LogFilter } from './logs';
import { mapFew } from './task';

export interface Proof extends Span {
  /** The blocks read one by one, ending with `head`. */
  blocks: Header[];
  /** Those whose bloom suggests logs where the node gave none: chance, or a node that hides its lag. */
  doubtful: Header[];
  /** Why the proof stops short of the head that was asked for. */
  error?: unknown;
}

/** `hasLogs` tells of blocks that are known from elsewhere to hold some. */
export type Prove = (anchor: Header, head: Header, hasLogs?: (block: Header) => boolean) => Promise<Proof>;

/**
 * Reads the logs after `anchor` on the chain that ends in `head`. A range cannot be trusted near the head: a replica
 * that lags, or follows another fork, answers it without a word. So the newest blocks are read by hash.
 */
export function createProver(headers: Headers, reader: LogReader, filter: LogFilter): Prove {
  const mayHaveLogs = bloomTest(filter);

  return async (anchor, head, hasLogs) => {
    const linked = await headers.linked(head, Math.max(anchor.number, head.number - LINKED_BLOCKS) + 1);
    const [first] = linked;
    if (!first) return { anchor, head: anchor, logs: [], blocks: [], doubtful: [] };

    const hasGap = first.number > anchor.number + 1;
    const candidates = linked.filter(({ bloom }) => mayHaveLogs(bloom));
    const to = candidates.length > 2 ? head.number : first.number - 1;
    const ranged = await reader.readRange(filter, anchor.number + 1, to).catch((error: unknown) => {
      if (hasGap) throw error;
      return [];
    });
    if (hasGap) {
      // This fails on a node whose logs lag even the oldest linked block, or if a reorg has reached it meanwhile.
      const [, firstNow, anchorNow] = await Promise.all([
        reader.readBlock(filter, first),
        headers.read(first.number),
        headers.read(anchor.number),
      ]);
      if (firstNow.hash !== first.hash || anchorNow.hash !== anchor.hash) throw reorganised();
    } else if (first.parentHash !== anchor.hash) throw reorganised();

    const found = new Map<Header, Log[]>();
    let error: unknown;
    await mapFew(candidates, async (block) => {
      // A node has all of a block or none of it, so one log under its hash vouches for the range's answer.
      let logs = ranged.filter(({ blockHash }) => blockHash === block.hash);
      try {
        if (logs.length === 0 && error) return;
        if (logs.length === 0) logs = await reader.readBlock(filter, block);
        if (logs.length === 0 && hasLogs?.(block)) {
          throw new EndpointError('node', 'behind', `The node does not have the logs of block ${block.number} yet.`);
        }
        found.set(block, logs);
      } catch (failure) {
        error = failure;
      }
    });

    const unread = candidates.find((block) => !found.has(block));
    const blocks = linked.filter(({ number }) => number < (unread?.number ?? Infinity));
    const last = blocks.at(-1);
    if (!last) throw error;
    const logs = ranged
      .filter(({ block }) => block < first.number)
      .concat(blocks.flatMap((block) => found.get(block) ?? []));
    return {
      anchor,
      head: last,
      logs,
      blocks,
      doubtful: blocks.filter((block) => found.get(block)?.length === 0),
      error,
    };
  };
}
