import { clsx } from 'clsx';
import type { ReactNode } from 'react';

export interface Column<Row> {
  /** With the unit, as in "Price (USDC)". */
  header: string;
  cell: (row: Row) => ReactNode;
  /** Right-aligned, for figures and actions. */
  end?: boolean;
  /** The header is for screen readers alone. */
  hideHeader?: boolean;
  /** On a phone's card, it takes a whole line. */
  wide?: boolean;
  /** For both header and cells, such as `max-sm:hidden`. */
  className?: string;
}

interface TableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number | bigint;
}

/** Scrolls inside its panel, under a fixed header. */
export function Table<Row>({ label, columns, rows, rowKey }: TableProps<Row>): ReactNode {
  const layout = ({ end, className }: Column<Row>): string =>
    clsx('px-3 whitespace-nowrap', end ? 'text-right' : 'text-left', className);
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative min-h-0 flex-1 overflow-auto">
      <table aria-label={label} className="w-full text-xs">
        <thead className="sticky top-0 z-1 bg-panel text-2xs text-muted">
          <tr className="h-7">
            {columns.map((column) => (
              <th key={column.header} scope="col" className={clsx('font-normal', layout(column))}>
                <span className={clsx(column.hideHeader && 'sr-only')}>{column.header}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={rowKey(row)} className="h-8 border-t hover:bg-page pointer-coarse:h-11">
              {columns.map((column) => (
                <td key={column.header} className={layout(column)}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
