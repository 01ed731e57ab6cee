import type { Reply } from '@/lib/operations/envelope';
import { isRecord } from '@/lib/storage/versioned';
import { printable } from '../printable';
import { toCell, toLabel } from './cells';
import { indent, labelled, wrap, type Screen } from './screen';
import { drawBands, drawTable, type Column } from './table';

type Row = Record<string, unknown>;

const LONGEST_CELL = 120;
/** With fewer rows, a table that is too wide reads better as cards. */
const FEWEST_ROWS_TO_SPLIT = 3;

const narrower = (screen: Screen): Screen => ({ ...screen, width: screen.width - 2 });
const spaced = (blocks: string[][]): string[] =>
  blocks.filter((lines) => lines.length > 0).flatMap((lines, index) => (index > 0 ? ['', ...lines] : lines));

/** A row's cells by their labels, with nested objects spread out. What is no single line is undefined. */
function cellsOf(row: Row, parent = ''): [string, string | undefined][] {
  return Object.entries(row).flatMap(([key, value]): [string, string | undefined][] => {
    const [label, cell] = [parent + toLabel(key), toCell(key, value)];
    return cell === undefined && isRecord(value) ? cellsOf(value, `${label} `) : [[label, cell]];
  });
}

/** Undefined for rows that no table suits: with lists inside, long texts, or calldata. */
function columnsOf(rows: Row[]): Column[] | undefined {
  const cells = rows.map((row) => new Map(cellsOf(row)));
  const suits = cells.every((row) =>
    [...row.values()].every((cell) => cell !== undefined && cell.length <= LONGEST_CELL),
  );
  if (!suits || rows.some((row) => 'to' in row && 'data' in row)) return undefined;
  const labels = [...new Set(cells.flatMap((row) => [...row.keys()]))];
  const missing = toCell('', null) ?? '';
  return labels.map((label) => ({ label, cells: cells.map((row) => row.get(label) ?? missing) }));
}

/** Nothing is cut to make it fit: an id or an amount may be about to be copied into the next command. */
function fitTable(columns: Column[], screen: Screen): string[] | undefined {
  const whole = drawTable(columns, screen);
  if (whole) return whole;
  const varying = columns.filter(({ cells }) => new Set(cells).size > 1);
  if ((varying[0]?.cells.length ?? 0) < FEWEST_ROWS_TO_SPLIT) return undefined;

  const shared = columns.filter((column) => !varying.includes(column));
  const once = shared.map(({ label, cells }): [string, string] => [label, cells[0] ?? '']);
  const rest = drawTable(varying, screen) ?? spaced(drawBands(varying, screen));
  return spaced([labelled(once, { width: screen.width, style: screen.dim }), rest]);
}

function renderList(items: unknown[], screen: Screen): string[] {
  if (!items.every(isRecord)) {
    const bullet = (item: unknown): [string, string] => ['•', toCell('', item) ?? printable(JSON.stringify(item))];
    return labelled(items.map(bullet), screen);
  }
  if (items.every((item) => Object.keys(item).join() === 'label,value')) {
    const pairs = items.map(({ label, value }): [string, string] => [
      printable(String(label)),
      printable(String(value)),
    ]);
    return labelled(pairs, { width: screen.width, style: screen.dim });
  }
  const columns = columnsOf(items);
  const table = columns && fitTable(columns, screen);
  if (table) return table;
  const card = (item: Row, index: number): string[] => [
    ...(items.length > 1 ? [screen.dim(`${index + 1} of ${items.length}`)] : []),
    ...renderRecord(item, screen),
  ];
  return spaced(items.map(card));
}

/** Plain fields first, and then a section for each list or object. */
function renderRecord(record: Row, screen: Screen): string[] {
  const plain: [string, string][] = [];
  const sections: string[][] = [];
  for (const [key, value] of Object.entries(record)) {
    const cell = toCell(key, value);
    if (cell !== undefined) {
      plain.push([toLabel(key), cell]);
    } else {
      const count = Array.isArray(value) && value.length > 1 ? screen.dim(` (${value.length})`) : '';
      sections.push([screen.bold(toLabel(key)) + count, ...indent(renderValue(value, narrower(screen)))]);
    }
  }
  return spaced([labelled(plain, { width: screen.width, style: screen.dim }), ...sections]);
}

function renderValue(value: unknown, screen: Screen): string[] {
  if (Array.isArray(value)) return renderList(value, screen);
  return isRecord(value) ? renderRecord(value, screen) : [toCell('', value) ?? ''];
}

/** Any operation's answer, for people. It goes by the shape of the data, so a new operation needs nothing here. */
export function renderReply({ data, meta }: Reply, screen: Screen): string {
  const { network, blockNumber, protocol, source, warnings = [] } = meta;
  const origin = [network, `block ${blockNumber}`, `${protocol.name} ${protocol.version}`, source].join(' · ');
  const cautions = warnings.flatMap((warning) => wrap(`Warning: ${printable(warning)}`, screen.width).map(screen.bold));
  // What read no chain, as the breaker for all networks, is not about the default one.
  const footer = blockNumber === null ? [] : [screen.dim(origin)];
  return spaced([renderValue(data, screen), [...cautions, ...footer]]).join('\n');
}
