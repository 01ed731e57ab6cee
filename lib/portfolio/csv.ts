import { formatUnits } from 'viem';
import { priceToInput } from '@/lib/amounts/parse';
import type { Price } from '@/lib/amounts/price';
import type { Token } from '@/lib/networks/types';
import type { List } from '@/lib/sources/blocks';

/** A string is text, whatever it looks like. `digits` is a figure that we wrote out. Unknown is an empty cell. */
export type Cell = string | number | bigint | { digits: string } | undefined;

/** A row's cells by their headers. */
export type CsvFormat<Row> = Record<string, (row: Row) => Cell>;

const PRICE_DIGITS = 18;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

/** Where a spreadsheet could start a formula: at the start, or after what another locale takes for a separator. */
const FORMULA_START = /(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function write(cell: Cell): string {
  if (typeof cell !== 'string') return typeof cell === 'object' ? cell.digits : String(cell ?? '');
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const amountCell = (amount: bigint | undefined, { decimals }: Token): Cell =>
  amount === undefined ? undefined : { digits: formatUnits(amount, decimals) };

export const priceCell = (price?: Price): Cell => price && { digits: priceToInput(price, 'down', PRICE_DIGITS) };

export const timeCell = (seconds?: number): Cell =>
  seconds === undefined ? undefined : new Date(seconds * 1000).toISOString().replace('.000', '');

/**
 * A token's own words always follow one of ours. So they cannot be read as a formula, a number or a date, and a
 * filter on the listed symbol does not find a copy of it.
 */
export const symbolCell = ({ symbol, address, unlisted }: Token): Cell =>
  unlisted ? `unlisted ${symbol} (${address})` : symbol;

export const nameCell = ({ name, unlisted }: Token): Cell => (unlisted && name ? `unlisted ${name}` : name);

/** Each row ends with the block that it describes. */
export function toCsv<Row>(format: CsvFormat<Row>, { rows, block }: List<Row>): string {
  const readers = Object.values(format);
  const lines = [
    [...Object.keys(format), 'as_of_block'],
    ...rows.map((row) => [...readers.map((read) => read(row)), block]),
  ];
  return BYTE_ORDER_MARK + lines.map((cells) => `${cells.map(write).join()}\r\n`).join('');
}
