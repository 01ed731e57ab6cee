import type { EntryTable } from './entry-table';
import { cell, firstIndex } from './search';
import type { Coverage } from './types';

export const AVERAGE_MODES = ['blocks', 'entries'] as const;
export const MAX_WINDOW = 10_000_000;

/** `blocks`: the mean of the entries in the last `window` blocks. `entries`: the mean of the last `window` entries. */
export interface AverageSpec {
  window: number;
  mode: (typeof AVERAGE_MODES)[number];
}

export interface Average {
  block: number;
  mean: number | null;
  /** The entries used. */
  count: number;
  /** False when the window reaches before the known history. */
  full: boolean;
}

/** The window that stands for a length of time on a network. */
export const blocksIn = (seconds: number, blockTime: number): number => Math.max(1, Math.round(seconds / blockTime));

/** Four rows a turn, with the reads before the writes, since the engine's checks cost as much as a row's arithmetic. */
function sumChunk(chunk: Float64Array, tails: Float64Array, nextTails: Float64Array, means: Float64Array): void {
  const window = chunk.length;
  let row = 0;
  let back = window - 1;
  let head = 0;
  let tail = 0;
  for (; back >= 3; row += 4, back -= 4) {
    const head0 = head + (chunk[row] as number);
    const head1 = head0 + (chunk[row + 1] as number);
    const head2 = head1 + (chunk[row + 2] as number);
    head = head2 + (chunk[row + 3] as number);
    const tail1 = tail + (chunk[back] as number);
    const tail2 = tail1 + (chunk[back - 1] as number);
    const tail3 = tail2 + (chunk[back - 2] as number);
    const tail4 = tail3 + (chunk[back - 3] as number);
    const mean0 = ((tails[back] as number) + head0) / window;
    const mean1 = ((tails[back - 1] as number) + head1) / window;
    const mean2 = ((tails[back - 2] as number) + head2) / window;
    const mean3 = ((tails[back - 3] as number) + head) / window;
    nextTails[row] = tail;
    nextTails[row + 1] = tail1;
    nextTails[row + 2] = tail2;
    nextTails[row + 3] = tail3;
    tail = tail4;
    means[row] = mean0;
    means[row + 1] = mean1;
    means[row + 2] = mean2;
    means[row + 3] = mean3;
  }
  for (; back >= 0; row++, back--) {
    head += chunk[row] as number;
    means[row] = ((tails[back] as number) + head) / window;
    nextTails[row] = tail;
    tail += chunk[back] as number;
  }
}

/**
 * Slides a window forward over the table at constant cost for each row, without ever subtracting: a running sum that
 * had held a price of 3e50 would never be right again.
 *
 * Rows are cut into chunks one window wide, so a window is the tail of one chunk and the head of the next. The head is
 * summed as it grows, and every tail is summed once, backward. Chunks are aligned to the chain rather than to what is
 * loaded, so the result is the same to the last bit however much history came with it.
 */
export class MovingAverage {
  private revision = -1;
  private lastKey = -Infinity;
  private chunkEnd = -Infinity;
  /** The window is rows `start` to `end - 1`. The current chunk begins at row `split`. */
  private start = 0;
  private split = 0;
  private end = 0;
  private headSum = 0;
  /** `tailSums[n]` is the sum of the last n rows before `split`. */
  private tailSums: Float64Array = new Float64Array(1);

  constructor(
    private readonly table: EntryTable,
    readonly spec: AverageSpec,
    private readonly inverted = false,
  ) {}

  /** The mean at each of `blocks`, which must strictly ascend; NaN where there is none. Their rows must be in the table. */
  sample(blocks: Float64Array): Float64Array {
    const { columns } = this.table;
    const byBlock = this.spec.mode === 'blocks';
    const keys = byBlock ? columns.block : columns.position;
    const values = this.inverted ? columns.inverseEntry : columns.entry;
    const queries = byBlock ? blocks : blocks.map((block) => this.positionAt(block));
    const goesBack = cell(queries, 0) < Math.max(this.lastKey, this.chunkEnd - this.spec.window);
    if (this.revision !== this.table.revision || goesBack) this.chunkEnd = -Infinity;
    this.revision = this.table.revision;

    const means = new Float64Array(queries.length);
    for (let index = 0; index < queries.length;) {
      const key = cell(queries, index);
      if (key >= this.chunkEnd) this.enterChunk(keys, values, key);
      if (byBlock) index = this.slideUnbroken(keys, values, queries, means, index);
      index = this.slide(keys, values, queries, means, index);
    }
    this.lastKey = queries.at(-1) ?? this.lastKey;
    return means;
  }

  at(block: number, coverage: Coverage): Average {
    const mean = cell(this.sample(Float64Array.of(block)), 0);
    const count = this.end - this.start;
    return { block, mean: count > 0 ? mean : null, count, full: this.isFull(block, coverage) };
  }

  isFull(block: number, coverage: Coverage): boolean {
    const { window, mode } = this.spec;
    if (mode === 'blocks') return block - window + 1 >= coverage.fromBlock;
    return window <= this.table.length && cell(this.table.columns.block, window - 1) <= block;
  }

  /** The position of the last row at or before `block`. */
  private positionAt(block: number): number {
    const firstPosition = this.table.length > 0 ? cell(this.table.columns.position, 0) : 0;
    return firstPosition + this.table.countThrough(block) - 1;
  }

  private enterChunk(keys: Float64Array, values: Float64Array, key: number): void {
    const { window } = this.spec;
    const chunkStart = Math.floor(key / window) * window;
    const rowOf = (wanted: number): number => firstIndex(this.table.length, (row) => cell(keys, row) >= wanted);
    const [start, split] = [rowOf(key - window + 1), rowOf(chunkStart)];
    const tail = split - start;
    if (this.tailSums.length <= tail) this.tailSums = new Float64Array(Math.min(window, 2 * tail) + 1);
    const { tailSums } = this;
    for (let rows = 1, sum = 0; rows <= tail; rows++) tailSums[rows] = sum += values[split - rows] as number;
    this.chunkEnd = chunkStart + window;
    this.start = start;
    this.split = this.end = split;
    this.headSum = 0;
  }

  /**
   * The same sums in the same order as `slide`, for whole chunks in which every block has an entry and is asked for.
   * Nothing need be searched, and the next chunk's tails are summed alongside, since neither sum waits for the other.
   */
  private slideUnbroken(
    keys: Float64Array,
    values: Float64Array,
    queries: Float64Array,
    means: Float64Array,
    index: number,
  ): number {
    const { window } = this.spec;
    const isUnbroken = (): boolean => {
      const [first, last] = [this.chunkEnd - window, this.chunkEnd - 1];
      const asked = queries[index] === first && queries[index + window - 1] === last;
      return (
        asked &&
        this.split - this.start === window - 1 &&
        this.split + window <= this.table.length &&
        keys[this.split + window - 1] === last
      );
    };
    if (window === 1 || this.end !== this.split || !isUnbroken()) return index;
    let nextTails: Float64Array = new Float64Array(window + 1);
    do {
      sumChunk(
        values.subarray(this.split, this.split + window),
        this.tailSums,
        nextTails,
        means.subarray(index, (index += window)),
      );
      [this.tailSums, nextTails] = [
        nextTails,
        this.tailSums.length > window ? this.tailSums : new Float64Array(window + 1),
      ];
      this.chunkEnd += window;
      this.end = this.split += window;
      this.start = this.split - window + 1;
    } while (isUnbroken());
    return index;
  }

  /** Answers the queries from `index` that lie in the current chunk, and returns the index of the next. */
  private slide(
    keys: Float64Array,
    values: Float64Array,
    queries: Float64Array,
    means: Float64Array,
    index: number,
  ): number {
    const { split, chunkEnd, tailSums } = this;
    const { window } = this.spec;
    const rows = this.table.length;
    let { start, end, headSum } = this;
    for (; index < queries.length; index++) {
      const key = queries[index] as number;
      if (key >= chunkEnd) break;
      while (end < rows && (keys[end] as number) <= key) headSum += values[end++] as number;
      while (start < split && (keys[start] as number) <= key - window) start++;
      means[index] = ((tailSums[split - start] as number) + headSum) / (end - start);
    }
    this.start = start;
    this.end = end;
    this.headSum = headSum;
    return index;
  }
}
