import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { useMediaQuery } from '@/components/hooks/use-media-query';
import { Table, type Column } from '@/components/ui/table';

export interface RowsProps<Row> {
  label: string;
  /** On a phone the first is a card's title, and any with a hidden header stands beside it. */
  columns: Column<Row>[];
  rows: readonly Row[];
  rowKey: (row: Row) => string | number | bigint;
}

/** A table, or on a phone a card for each row, so that no column is dropped or out of sight. */
export function Rows<Row>(props: RowsProps<Row>): ReactNode {
  const narrow = useMediaQuery('(width < 48rem)');
  if (!narrow) return <Table {...props} />;
  const { label, rows, rowKey } = props;
  const [title, ...others] = props.columns;
  const [beside, below] = [
    others.filter(({ hideHeader }) => hideHeader),
    others.filter(({ hideHeader }) => !hideHeader),
  ];
  return (
    <ul aria-label={label} className="divide-y text-xs">
      {rows.map((row) => (
        <li key={rowKey(row)} className="px-3 pt-1.5 pb-2.5">
          <div className={clsx('flex min-h-8 items-center gap-2', beside.length > 0 && 'pointer-coarse:min-h-11')}>
            <div className="min-w-0 flex-1 text-sm">{title?.cell(row)}</div>
            {beside.map(({ header, cell }) => (
              <div key={header}>{cell(row)}</div>
            ))}
          </div>
          <dl className="flex flex-wrap gap-x-3 gap-y-1.5">
            {below.map(({ header, cell, wide }) => (
              <div key={header} className={wide ? 'w-full' : 'max-w-full basis-[31%]'}>
                <dt className="text-2xs text-muted">{header}</dt>
                <dd className="wrap-break-word">{cell(row)}</dd>
              </div>
            ))}
          </dl>
        </li>
      ))}
    </ul>
  );
}
