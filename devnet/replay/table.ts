import { CsvError, parse } from 'csv-parse/sync';
import { encodingOf } from '@/lib/encoding';

/** Its message completes a sentence that starts with the file's name. */
export class BadFile extends Error {
  constructor(cause: string, line?: number) {
    super(line === undefined ? `: ${cause}.` : `, line ${line}: ${cause}.`);
  }
}

/** The accepted names, preferred first, in lower case and with letters and digits only. */
const NAMES = {
  block: ['block', 'blocknumber', 'evtblocknumber', 'transactionblocknumber', 'blocknum', 'blockno', 'blockheight'],
  timestamp: ['timestamp', 'blocktimestamp', 'unixtimestamp', 'blocktime', 'evtblocktime', 'time', 'datetime', 'date'],
  sqrtPriceX96: ['sqrtpricex96', 'sqrtprice'],
  logIndex: ['logindex', 'evtindex', 'eventindex'],
};
const REQUIRED = ['block', 'timestamp', 'sqrtPriceX96'] as const;
const DELIMITERS = [',', ';', '\t', '|'];
const HEADER_WITHIN_LINES = 50;
const LENIENT = { relax_column_count: true, relax_quotes: true, trim: true };

export type Column = keyof typeof NAMES;
export type Row = { line: number; logIndex?: string } & Record<(typeof REQUIRED)[number], string>;

/** Every column that we read is ASCII, so a legacy code page reads as well as UTF-8. */
function decode(bytes: Buffer): string {
  if (bytes.subarray(0, 4).equals(Buffer.from('PK\x03\x04')) || bytes.subarray(0, 2).equals(Buffer.of(0x1f, 0x8b))) {
    throw new BadFile('it is a workbook or an archive. Save or unpack it as CSV');
  }
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  // Files that were joined keep their marks, and DOS tools end a file with Ctrl-Z.
  return text.replace(/\r\n?/g, '\n').replaceAll('\ufeff', '').replaceAll('\x1a', '');
}

/** A unit in brackets, as in "time (UTC)", is not part of the name. */
const normalise = (name: string) => name.toLowerCase().replace(/\((utc|s|ms|seconds|unix)\)|[^a-z\d]/g, '');

function splitLine(line: string, delimiter: string): string[] {
  return parse(line, { ...LENIENT, delimiter, skip_records_with_error: true })[0] ?? [];
}

function findHeader(lines: string[]): { line: number; delimiter: string; names: string[] } {
  const candidates = lines.slice(0, HEADER_WITHIN_LINES).flatMap((text, index) =>
    DELIMITERS.map((delimiter) => {
      const names = splitLine(text, delimiter).map(normalise);
      const missing = REQUIRED.filter((column) => !NAMES[column].some((name) => names.includes(name)));
      return { line: index + 1, delimiter, names, missing };
    }),
  );
  const [best] = candidates.sort((a, b) => a.missing.length - b.missing.length);
  if (!best || best.missing.length === REQUIRED.length) {
    throw new BadFile('it has no header row that names the columns block, timestamp and sqrtPriceX96');
  }
  if (best.missing.length > 0)
    throw new BadFile(`the header has no ${best.missing.join(' and no ')} column`, best.line);
  return best;
}

/** Takes off what people put around a long number to keep a spreadsheet from rounding it: `="1"` or `'1`. */
const unwrap = (cell = '') => cell.trim().replace(/^="(.*)"$|^'(.*)$/, '$1$2');

/** The cells that a replay needs, from a CSV file as any tool may have saved it. */
export function readTable(bytes: Buffer): Row[] {
  const text = decode(bytes);
  if (text.trim() === '') throw new BadFile('it is empty');
  const header = findHeader(text.split('\n', HEADER_WITHIN_LINES));
  const width = header.names.findLastIndex(Boolean) + 1;

  function position(column: Column): number {
    const name = NAMES[column].find((candidate) => header.names.includes(candidate));
    if (name === undefined) return -1;
    const index = header.names.indexOf(name);
    if (index !== header.names.lastIndexOf(name)) throw new BadFile(`two columns are named ${column}`, header.line);
    return index;
  }
  const at = {
    block: position('block'),
    time: position('timestamp'),
    price: position('sqrtPriceX96'),
    log: position('logIndex'),
  };

  const rows: Row[] = [];
  let lastLine = header.line;
  function addRow(cells: string[], line: number): null {
    lastLine = line;
    const filled = cells.findLastIndex((cell) => cell !== '') + 1;
    const isRepeatedHeader = normalise(cells[at.block] ?? '') === header.names[at.block];
    if (filled === 0 || isRepeatedHeader) return null;
    if (filled > width || cells.length < width) {
      throw new BadFile(`the header has ${width} columns and this row has ${Math.max(filled, cells.length)}`, line);
    }
    const [block = '', timestamp = '', sqrtPriceX96 = ''] = [at.block, at.time, at.price].map((index) =>
      unwrap(cells[index]),
    );
    rows.push({ line, block, timestamp, sqrtPriceX96, logIndex: at.log < 0 ? undefined : unwrap(cells[at.log]) });
    return null;
  }

  try {
    // What stands above the header need not be CSV at all.
    parse(text.split('\n').slice(header.line).join('\n'), {
      ...LENIENT,
      delimiter: header.delimiter,
      on_record: (cells: string[], { lines }) => addRow(cells, header.line + lines),
    });
  } catch (error) {
    if (error instanceof CsvError) throw new BadFile('a quotation mark is misplaced or never closed', lastLine + 1);
    throw error;
  }
  return rows;
}
