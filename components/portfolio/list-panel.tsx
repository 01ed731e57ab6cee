import { ChevronLeft, ChevronRight, ChevronsLeft } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '@/components/ui/button';
import { Empty } from '@/components/ui/panel-state';
import type { CsvFormat } from '@/lib/portfolio/csv';
import { usePortfolio } from './context';
import { ExportButton } from './export-button';
import { BlockNote, ReadState, type Source } from './read-state';
import { Rows, type RowsProps } from './rows';
import type { Pages } from './use-pages';

export function Toolbar({
  filters,
  note,
  children,
}: {
  filters?: ReactNode;
  note: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="flex min-h-10 flex-wrap items-center gap-x-3 border-b px-1 py-1">
      <div className="flex min-w-0 flex-wrap items-center gap-x-1 empty:hidden max-md:w-full">{filters}</div>
      <div className="min-w-40 flex-1 px-2 py-1 md:text-right">{note}</div>
      <div className="flex items-center gap-1 empty:hidden">{children}</div>
    </div>
  );
}

export function Pager({ label, pages }: { label: string; pages: Pages<unknown> }): ReactNode {
  const { number, first, previous, next } = pages;
  if (!previous && !next) return null;
  // Disabled by ARIA alone, so that reaching the last page does not drop the focus.
  const turn = (go?: () => void) => ({
    onClick: go,
    'aria-disabled': !go,
    className: 'aria-disabled:cursor-default! aria-disabled:opacity-40',
  });
  return (
    <nav aria-label={`Pages of ${label}`} className="flex items-center justify-center gap-1 border-t py-1.5 text-xs">
      <IconButton icon={ChevronsLeft} label="First page" {...turn(previous && first)} />
      <IconButton icon={ChevronLeft} label="Previous page" {...turn(previous)} />
      <span role="status" className="px-2 text-muted">
        Page {number}
      </span>
      <IconButton icon={ChevronRight} label="Next page" {...turn(next)} />
    </nav>
  );
}

interface ListPanelProps<Row> extends Omit<RowsProps<Row>, 'rows'> {
  source: Source;
  pages: Pages<Row>;
  csv: CsvFormat<Row>;
  filters?: ReactNode;
  actions?: ReactNode;
  /** What an empty list means when nothing is filtered. */
  empty: string;
  /** A footnote on what the figures mean. */
  children?: ReactNode;
}

/** The whole of a tab that is a list: filters, its block, export, every state, rows and pages. */
export function ListPanel<Row>({
  source,
  pages,
  csv,
  filters,
  actions,
  empty,
  children,
  ...rows
}: ListPanelProps<Row>): ReactNode {
  const { view } = usePortfolio();
  const { data } = pages.reading;
  const what = rows.label.toLowerCase();
  const filtered = filters && (view.market || view.side || view.status || view.role);
  return (
    <>
      <Toolbar filters={filters} note={<BlockNote block={data?.block} source={source} />}>
        {actions}
        {Boolean(data?.rows.length) && (
          <ExportButton what={what} subject={view.account} format={csv} readAll={pages.readAll} />
        )}
      </Toolbar>
      <ReadState what={what} source={source} reading={pages.reading}>
        {(list) =>
          list.rows.length > 0 ? (
            <Rows {...rows} rows={list.rows} />
          ) : (
            <div className="flex min-h-64 flex-col">
              <Empty>{filtered ? 'Nothing matches these filters.' : empty}</Empty>
            </div>
          )
        }
      </ReadState>
      <Pager label={what} pages={pages} />
      {children && data && <p className="border-t px-3 py-2 text-2xs text-muted">{children}</p>}
    </>
  );
}
