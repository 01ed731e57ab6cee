/** A string is text, whatever it looks like. `digits` is a figure that we wrote out. Unknown is an empty cell. */
export type Cell = string | number | bigint | { digits: string } | undefined;

/** Where a spreadsheet could start a formula: at the start, or after what another locale takes for a separator. */
const FORMULA_START = /(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;

function write(cell: Cell): string {
  if (cell === undefined || Number.isNaN(cell)) return '';
  if (typeof cell !== 'string') return typeof cell === 'object' ? cell.digits : String(cell);
  const text = cell.replace(FORMULA_START, "$1'");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const writeCsv = (rows: Cell[][]): string => rows.map((cells) => `${cells.map(write).join()}\r\n`).join('');
