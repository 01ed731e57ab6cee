import { amountToNumber, type Pair } from '@/lib/amounts/price';
import { cell, firstIndex } from './search';
import type { Candle, Trade } from './types';

const allocate = (capacity: number) => ({
  block: new Float64Array(capacity),
  /** The row's place, counted from the first row that was appended. Loading older rows does not change it. */
  position: new Float64Array(capacity),
  time: new Float64Array(capacity),
  /** The plain mean of the block's prices, and of their inverses. */
  entry: new Float64Array(capacity),
  inverseEntry: new Float64Array(capacity),
  open: new Float64Array(capacity),
  high: new Float64Array(capacity),
  low: new Float64Array(capacity),
  close: new Float64Array(capacity),
  volume: new Float64Array(capacity),
  quoteVolume: new Float64Array(capacity),
});

export type Columns = ReturnType<typeof allocate>;

const SPARE_ROWS = 256;

function mapColumns(columns: Columns, change: (column: Float64Array<ArrayBuffer>) => Float64Array): Columns {
  return Object.fromEntries(Object.entries(columns).map(([name, column]) => [name, change(column)])) as Columns;
}

/** Splits trades in chain order by block, leaving out any whose price is not a positive number. */
function byBlock(trades: readonly Trade[]): [Trade, ...Trade[]][] {
  const blocks: [Trade, ...Trade[]][] = [];
  for (const trade of trades) {
    if (!(trade.price > 0 && trade.price < Infinity)) continue;
    const current = blocks.at(-1);
    if (current?.[0].block === trade.block) current.push(trade);
    else blocks.push([trade]);
  }
  return blocks;
}

/** One row for each block that has a trade, in block order. Every average and candle is read from it. */
export class EntryTable {
  length = 0;
  /** Rows 0 to `length - 1` are valid. The arrays are replaced as the table grows, so do not keep them. */
  columns = allocate(0);
  /** Changes whenever rows change other than by being appended. */
  revision = 0;
  private buffers = this.columns;
  private offset = 0;
  private firstPosition = 0;

  constructor(private readonly pair: Pair) {}

  append(trades: readonly Trade[]): void {
    const blocks = byBlock(trades);
    this.reserve(0, blocks.length);
    for (const block of blocks) this.write(this.length++, block);
  }

  prepend(trades: readonly Trade[]): void {
    const blocks = byBlock(trades);
    this.reserve(blocks.length, 0);
    this.moveStart(this.offset - blocks.length);
    this.firstPosition -= blocks.length;
    this.length += blocks.length;
    blocks.forEach((block, row) => this.write(row, block));
    this.revision++;
  }

  /** Drops the rows after `block`. */
  rewind(block: number): void {
    this.length = this.countThrough(block);
    this.revision++;
  }

  /** The number of rows at or before `block`, which is also the index of the first row after it. */
  countThrough(block: number): number {
    const blocks = this.columns.block;
    // Live updates ask about the newest rows, and should not pay for the length of the history.
    if (cell(blocks, this.length - 1) <= block) return this.length;
    if (cell(blocks, this.length - 2) <= block) return this.length - 1;
    return firstIndex(this.length, (row) => cell(blocks, row) > block);
  }

  countBeforeTime(time: number): number {
    return firstIndex(this.length, (row) => cell(this.columns.time, row) >= time);
  }

  /** Rows `from` to `to - 1` as one candle. Its prices are NaN when there are none. */
  summarise(from: number, to: number, time: number): Candle {
    if (from >= to) return { time, open: NaN, high: NaN, low: NaN, close: NaN, volume: 0, quoteVolume: 0 };
    const columns = this.columns;
    let high = 0;
    let low = Infinity;
    let volume = 0;
    let quoteVolume = 0;
    for (let row = from; row < to; row++) {
      high = Math.max(high, cell(columns.high, row));
      low = Math.min(low, cell(columns.low, row));
      volume += cell(columns.volume, row);
      quoteVolume += cell(columns.quoteVolume, row);
    }
    return { time, open: cell(columns.open, from), high, low, close: cell(columns.close, to - 1), volume, quoteVolume };
  }

  private write(row: number, trades: [Trade, ...Trade[]]): void {
    // Without array patterns and iterators, which are slow until optimised, and a page's first rows are not.
    const first = trades[0];
    let { price: sum, price: high, price: low, price: close, baseAmount: base, quoteAmount: quote } = first;
    let inverseSum = 1 / first.price;
    for (let index = 1; index < trades.length; index++) {
      const { price, baseAmount, quoteAmount } = trades[index] as Trade;
      sum += price;
      inverseSum += 1 / price;
      high = Math.max(high, price);
      low = Math.min(low, price);
      close = price;
      base += baseAmount;
      quote += quoteAmount;
    }
    const columns = this.columns;
    columns.block[row] = first.block;
    columns.position[row] = this.firstPosition + row;
    columns.time[row] = first.time;
    columns.entry[row] = sum / trades.length;
    columns.inverseEntry[row] = inverseSum / trades.length;
    columns.open[row] = first.price;
    columns.high[row] = high;
    columns.low[row] = low;
    columns.close[row] = close;
    columns.volume[row] = amountToNumber(base, this.pair.base.decimals);
    columns.quoteVolume[row] = amountToNumber(quote, this.pair.quote.decimals);
  }

  /** Makes room at either end. Spare room grows with the table, so a row costs the same however long it is. */
  private reserve(before: number, after: number): void {
    if (before <= this.offset && this.length + after <= this.columns.block.length) return;
    const spare = SPARE_ROWS + (this.length >> 2);
    const offset = before + spare;
    this.buffers = mapColumns(this.columns, (column) => {
      const grown = new Float64Array(offset + this.length + after + spare);
      grown.set(column.subarray(0, this.length), offset);
      return grown;
    });
    this.moveStart(offset);
  }

  private moveStart(offset: number): void {
    this.offset = offset;
    this.columns = mapColumns(this.buffers, (column) => column.subarray(offset));
  }
}
