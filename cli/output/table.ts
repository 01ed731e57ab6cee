import { isBlank, isNumeric } from './cells';
import { padEnd, padStart, widest, widthOf, type Screen } from './screen';

export interface Column {
  label: string;
  cells: string[];
}

const GAP = '  ';

/** Numbers stand with their points in line, so that their sizes can be compared at a glance. */
function alignNumbers(cells: string[]): string[] {
  const parts = cells.map((cell) => {
    const [whole = ''] = cell.split('.');
    return { whole, fraction: cell.slice(whole.length) };
  });
  const [left, right] = [widest(parts.map(({ whole }) => whole)), widest(parts.map(({ fraction }) => fraction))];
  return parts.map(({ whole, fraction }) => padStart(whole, left) + padEnd(fraction, right));
}

function layOut({ label, cells }: Column): string[] {
  const holdsNumbers = cells.some(isNumeric) && cells.every((cell) => isNumeric(cell) || isBlank(cell));
  const aligned = holdsNumbers ? alignNumbers(cells) : cells;
  const width = Math.max(widthOf(label), widest(aligned));
  return [label, '─'.repeat(width), ...aligned].map((text) => (holdsNumbers ? padStart : padEnd)(text, width));
}

/** The lines of a table, or undefined if it is wider than the screen. */
export function drawTable(columns: Column[], screen: Screen): string[] | undefined {
  const laidOut = columns.map(layOut);
  const lines = (laidOut[0] ?? []).map((_, row) =>
    laidOut
      .map((column) => column[row])
      .join(GAP)
      .trimEnd(),
  );
  const [head = '', rule = '', ...rows] = lines;
  return widthOf(rule) <= screen.width ? [screen.dim(head), screen.dim(rule), ...rows] : undefined;
}
