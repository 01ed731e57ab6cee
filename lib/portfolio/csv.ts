import { formatUnits } from 'viem';
import { priceToInput } from '@/lib/amounts/parse';
import type { Price } from '@/lib/amounts/price';
import { writeCsv, type Cell } from '@/lib/csv';
import type { Token } from '@/lib/networks/types';
import type { List } from '@/lib/sources/blocks';
import { isoTime } from '@/lib/time';

/** A row's cells by their headers. */
export type CsvFormat<Row> = Record<string, (row: Row) => Cell>;

const PRICE_DIGITS = 18;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = '\uFEFF';

export const amountCell = (amount: bigint | undefined, { decimals }: Token): Cell =>
  amount === undefined ? undefined : { digits: formatUnits(amount, decimals) };

export const priceCell = (price?: Price): Cell => price && { digits: priceToInput(price, 'down', PRICE_DIGITS) };

export const timeCell = (seconds?: number): Cell => (seconds === undefined ? undefined : isoTime(seconds));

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
  return BYTE_ORDER_MARK + writeCsv(lines);
}
