import { isBlank, isNumeric } from './cells';
import { padEnd, padStart, widest, widthOf, type Screen } from './screen';

export interface Column {
  label: string;
  cells: string[];
}

/** A column's label, rule and cells, all of one width. */
type Strip = string[];

const GAP = '  ';
/** Beyond this, as with an unlimited allowance beside a speck, points in line would be mostly space. */
const WIDEST_ALIGNED = 44;

/** Numbers stand with their points in line, so that their sizes can be compared at a glance. */
function alignNumbers(cells: string[]): string[] {
  const parts = cells.map((cell) => {
    const [whole = ''] = cell.split('.');
    return { whole, fraction: cell.slice(whole.length) };
  });
  const [left, right] = [widest(parts.map(({ whole }) => whole)), widest(parts.map(({ fraction }) => fraction))];
  if (left + right > WIDEST_ALIGNED) return cells;
  return parts.map(({ whole, fraction }) => padStart(whole, left) + padEnd(fraction, right));
}

function toStrip({ label, cells }: Column): Strip {
  const holdsNumbers = cells.some(isNumeric) && cells.every((cell) => isNumeric(cell) || isBlank(cell));
  const aligned = holdsNumbers ? alignNumbers(cells) : cells;
  const width = Math.max(widthOf(label), widest(aligned));
  return [label, '─'.repeat(width), ...aligned].map((text) => (holdsNumbers ? padStart : padEnd)(text, width));
}

const lineOf = (strips: Strip[], row: number): string => strips.map((strip) => strip[row]).join(GAP);
const fits = (strips: Strip[], { width }: Screen): boolean => widthOf(lineOf(strips, 0)) <= width;

function draw(strips: Strip[], { dim }: Screen): string[] {
  const [head = '', rule = '', ...rows] = (strips[0] ?? []).map((_, row) => lineOf(strips, row).trimEnd());
  return [dim(head), dim(rule), ...rows];
}

/** The lines of a table, or undefined if it is wider than the screen. */
export function drawTable(columns: Column[], screen: Screen): string[] | undefined {
  const strips = columns.map(toStrip);
  return fits(strips, screen) ? draw(strips, screen) : undefined;
}

/** A wide table as several that fit, whose rows are numbered so that each can be followed from one to the next. */
export function drawBands(columns: Column[], screen: Screen): string[][] {
  const numbers = toStrip({ label: '#', cells: columns[0]?.cells.map((_, row) => String(row + 1)) ?? [] });
  const bands: Strip[][] = [];
  for (const strip of columns.map(toStrip)) {
    const last = bands.at(-1);
    if (last && fits([...last, strip], screen)) last.push(strip);
    else bands.push([numbers, strip]);
  }
  return bands.map((band) => draw(band, screen));
}
