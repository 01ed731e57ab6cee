import { readFileSync, statSync } from 'node:fs';
import { describeError, TidemarkError } from '@/lib/errors';
import { plainText } from '@/lib/text';
import { BadCell, readBlock, readLogIndex, readSqrtPrice, readTime } from './cells';
import { BadFile, readTable, type Row } from './table';

/** Every block of the span is mined and kept in memory, with every swap's transaction. */
export const LIMITS = { megabytes: 50, swaps: 50_000, blocks: 100_000 };

export interface RecordedSwap {
  line: number;
  block: number;
  timestamp: number;
  sqrtPriceX96: bigint;
  logIndex?: number;
}

/** Oldest first. */
export type RecordedSwaps = [RecordedSwap, ...RecordedSwap[]];

const count = (value: number) => value.toLocaleString('en-US');

function readRow(row: Row): RecordedSwap {
  function read<Value>(name: string, cell: string, reader: (cell: string) => Value): Value {
    try {
      return reader(cell);
    } catch (error) {
      if (!(error instanceof BadCell)) throw error;
      // The file's own text must not steer the terminal.
      const shown = cell === '' ? '' : ` "${plainText(cell.replace(/\p{C}/gu, '?'), 60)}"`;
      throw new BadFile(`the ${name}${shown} ${error.message}`, row.line);
    }
  }
  return {
    line: row.line,
    block: read('block', row.block, readBlock),
    timestamp: read('timestamp', row.timestamp, readTime),
    sqrtPriceX96: read('sqrtPriceX96', row.sqrtPriceX96, readSqrtPrice),
    logIndex: row.logIndex === undefined ? undefined : read('log index', row.logIndex, readLogIndex),
  };
}

function checkFollows(earlier: RecordedSwap, { line, block, timestamp, logIndex }: RecordedSwap): void {
  if (block !== earlier.block) {
    if (timestamp >= earlier.timestamp) return;
    throw new BadFile(`block ${block} has an earlier time than block ${earlier.block} on line ${earlier.line}`, line);
  }
  if (timestamp !== earlier.timestamp)
    throw new BadFile(`block ${block} has another time on line ${earlier.line}`, line);
  if (logIndex !== undefined && logIndex === earlier.logIndex) {
    throw new BadFile(`log ${logIndex} of block ${block} is already on line ${earlier.line}`, line);
  }
}

export function parseSwaps(bytes: Buffer): RecordedSwaps {
  const rows = readTable(bytes);
  if (rows.length > LIMITS.swaps) {
    throw new BadFile(`it has ${count(rows.length)} swaps, and the limit is ${count(LIMITS.swaps)}`);
  }
  // The sort is stable, so without a log index the rows of one block keep their order.
  const [first, ...rest] = rows.map(readRow).sort((a, b) => a.block - b.block || (a.logIndex ?? 0) - (b.logIndex ?? 0));
  if (!first) throw new BadFile('it has a header but no swaps');

  let last = first;
  for (const swap of rest) {
    checkFollows(last, swap);
    last = swap;
  }
  const span = last.block - first.block + 1;
  if (span > LIMITS.blocks) {
    const ends = `from block ${first.block} on line ${first.line} to ${last.block} on line ${last.line}`;
    throw new BadFile(`it spans ${count(span)} blocks, ${ends}, and the limit is ${count(LIMITS.blocks)}`);
  }
  return [first, ...rest];
}

function readBytes(file: string): Buffer {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new BadFile('there is no such file');
  if (!stats.isFile()) throw new BadFile('it is not a file');
  if (stats.size > LIMITS.megabytes * 1e6) throw new BadFile(`it is larger than the limit of ${LIMITS.megabytes} MB`);
  return readFileSync(file);
}

/** Refuses the whole file at its first fault, with the line and the cause. */
export function readSwapFile(file: string): RecordedSwaps {
  try {
    return parseSwaps(readBytes(file));
  } catch (error) {
    const cause = error instanceof BadFile ? error.message : `: ${describeError(error)}`;
    throw new TidemarkError('INVALID_INPUT', `Cannot replay ${file}${cause}`, { cause: error });
  }
}
