import type { Address } from 'viem';
import type { Sources } from '@/lib/sources/sources';
import { makerLogFilter, readMakerLog, type MakerFill } from './maker-events';

const REMEMBERED_FILLS = 5_000;

/**
 * Calls back once for each fill of an account's offers from now on, in every pair. One that a reorg only moves to
 * another block is not told again.
 */
export function watchMakerFills(
  sources: Sources,
  market: Address,
  account: Address,
  onFill: (fill: MakerFill & { block: number }) => void,
): () => void {
  const told = new Set<string>();
  /** Only until the first rewind: a fork's blocks are news at any height. */
  let knownUpTo = Infinity;

  return sources.followLogs(makerLogFilter(market, account), {
    onEvent(event, tail) {
      if (event.type === 'start') knownUpTo = tail.head.number;
      if (event.type === 'rewind') knownUpTo = Math.min(knownUpTo, tail.head.number);
      if (event.type !== 'start' && event.type !== 'confirmed') return;
      const logs = event.type === 'start' ? tail.logs : event.logs;
      const counts = new Map<string, number>();
      for (const log of logs) {
        const { fill } = readMakerLog(log, logs);
        if (!fill) continue;
        const name = `${log.transactionHash}:${fill.id}`;
        counts.set(name, (counts.get(name) ?? 0) + 1);
        const key = `${name}:${counts.get(name)}`;
        if (told.has(key)) continue;
        told.add(key);
        if (event.type === 'confirmed' && log.block > knownUpTo) onFill({ ...fill, block: log.block });
      }
      for (const oldest of told) if (told.size > REMEMBERED_FILLS) told.delete(oldest);
    },
  });
}
