import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Button } from '@/components/ui/button';
import { download } from '@/components/ui/download';
import { Spinner } from '@/components/ui/panel-state';
import { toast } from '@/components/ui/toast';
import { formatNumber } from '@/lib/amounts/format';
import { describeError } from '@/lib/errors';
import { toCsv, type CsvFormat } from '@/lib/portfolio/csv';
import type { List } from '@/lib/sources/blocks';

export type ReadAll<Row> = (onProgress: (rows: number) => void) => List<Row> | Promise<List<Row>>;

interface ExportProps<Row> {
  what: string;
  /** The account or the market, for the file's name. */
  subject?: string;
  format: CsvFormat<Row>;
  readAll: ReadAll<Row>;
}

/** Saves the whole list, or nothing. */
export function ExportButton<Row>({ what, subject, format, readAll }: ExportProps<Row>): ReactNode {
  const network = useNetwork();
  const [rowsRead, setRowsRead] = useState<number>();
  const busy = rowsRead !== undefined;

  async function save(): Promise<void> {
    setRowsRead(0);
    try {
      const list = await readAll(setRowsRead);
      const name = ['tidemark', network.id, what.replaceAll(' ', '-'), subject, list.block].join('-');
      download(`${name}.csv`, new Blob([toCsv(format, list)], { type: 'text/csv;charset=utf-8' }));
    } catch (error) {
      toast({ title: `Could not export ${what}`, detail: describeError(error), tone: 'danger' });
    }
    setRowsRead(undefined);
  }

  return (
    <Button
      size="sm"
      variant="ghost"
      aria-label={`Export ${what} as CSV`}
      aria-disabled={busy}
      onClick={() => busy || void save()}
    >
      {busy ? <Spinner size={14} /> : <Download aria-hidden size={14} />}
      {rowsRead ? `${formatNumber(rowsRead, 0)} rows…` : 'CSV'}
    </Button>
  );
}
