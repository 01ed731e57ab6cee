import { numberToHex } from 'viem';
import { EndpointError } from './endpoints';
import type { Header, Headers } from './headers';
import { inChainOrder, toLog, type Log, type LogFilter, type RawLog } from './logs';
import type { Rpc } from './rpc';
import { mapFew } from './task';

export interface LogReader {
  /** One block's logs. A node that lacks the block says so, which it need not do for a range. */
  readBlock: (filter: LogFilter, block: Header) => Promise<Log[]>;
  /** The newest part of a range that the node gives in one reply. It runs from the returned `from` up to `to`. */
  readNewest: (filter: LogFilter, from: number, to: number) => Promise<{ from: number; logs: Log[] }>;
  readRange: (filter: LogFilter, from: number, to: number) => Promise<Log[]>;
}

const FIRST_WIDTH = 2_000;
const MAX_WIDTH = 500_000;
/** A range is widened only while its replies are smaller than this. */
const FEW_LOGS = 2_000;
/** After a refusal, this many ranges must succeed before a wider one is tried. */
const PATIENCE = 20;

/** The width that a refusal recommends, if it names a range or a number of blocks. */
export function suggestedWidth(message: string): number | undefined {
  const [, from, to] = /\[(0x[\da-f]+), *(0x[\da-f]+)\]/i.exec(message) ?? [];
  if (from && to) return Number(to) - Number(from) + 1;
  const [, limit] =
    /(?:limited to a|max(?:imum)?(?: block)? range:?|ranges over|range \d+ exceeds limit of) ([\d,]+)/i.exec(message) ??
    [];
  return limit ? Number(limit.replaceAll(',', '')) : undefined;
}

function requireList(result: unknown): void {
  if (!Array.isArray(result)) throw new EndpointError('node', 'down', 'The node sent logs that could not be read.');
}

/** Reads logs, learning as it goes how wide a range the node accepts. */
export function createLogReader(rpc: Rpc, headers: Headers): LogReader {
  /** What the node accepts is the same for all, but a quiet filter can go wider than a busy one. */
  const widths = new WeakMap<LogFilter, number>();
  let ceiling = MAX_WIDTH;
  let patience = 0;

  async function getLogs(filter: LogFilter, blocks: object): Promise<RawLog[]> {
    const logs = await rpc<RawLog[]>('eth_getLogs', [{ ...filter, ...blocks }], requireList);
    return logs.filter((log) => !log.removed);
  }

  async function withTimes(logs: RawLog[]): Promise<Log[]> {
    const untimed = new Set(logs.filter((log) => !Number(log.blockTimestamp)).map((log) => Number(log.blockNumber)));
    const times = new Map((await mapFew([...untimed], headers.read)).map(({ number, time }) => [number, time]));
    return inChainOrder(
      logs.map((log) => toLog(log, times.get(Number(log.blockNumber)) ?? Number(log.blockTimestamp))),
    );
  }

  async function readNewest(filter: LogFilter, lowest: number, to: number): Promise<{ from: number; logs: Log[] }> {
    const width = Math.min(widths.get(filter) ?? FIRST_WIDTH, ceiling);
    const from = Math.max(lowest, to - width + 1);
    const tried = to - from + 1;
    let logs: RawLog[];
    try {
      logs = await getLogs(filter, { fromBlock: numberToHex(from), toBlock: numberToHex(to) });
    } catch (error) {
      // No code means "too wide", so any refusal or timeout is taken to.
      if (tried === 1 || !(error instanceof EndpointError) || !['refused', 'slow'].includes(error.kind)) throw error;
      const suggested = suggestedWidth(error.message) ?? 0;
      ceiling = suggested > 0 && suggested < tried ? suggested : Math.ceil(tried / 2);
      patience = PATIENCE;
      if (error.kind === 'slow') throw error;
      return readNewest(filter, lowest, to);
    }
    if (tried === width && logs.length < FEW_LOGS) widths.set(filter, width * 2);
    if (tried === ceiling && --patience < 0) ceiling = Math.min(ceiling * 2, MAX_WIDTH);
    return { from, logs: await withTimes(logs) };
  }

  return {
    readNewest,
    async readBlock(filter, { hash, time }) {
      return inChainOrder((await getLogs(filter, { blockHash: hash })).map((log) => toLog(log, time)));
    },
    async readRange(filter, from, to) {
      const parts: Log[][] = [];
      for (let upTo = to; upTo >= from;) {
        const part = await readNewest(filter, from, upTo);
        parts.push(part.logs);
        upTo = part.from - 1;
      }
      return parts.reverse().flat();
    },
  };
}
