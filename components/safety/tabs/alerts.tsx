import { Bell, BellPlus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { AccountTab } from '@/components/account/tab';
import { AlertRow } from '@/components/alerts/alert-row';
import { change } from '@/components/alerts/change';
import { FileButtons, type ImportResult } from '@/components/alerts/file-buttons';
import { newAlert } from '@/components/alerts/new-alert';
import { PermissionNotice } from '@/components/alerts/permission-notice';
import { useStore } from '@/components/hooks/use-store';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Empty } from '@/components/ui/panel-state';
import { formatDateTime } from '@/components/ui/time';
import { formatNumber } from '@/lib/amounts/format';
import { storedAlerts } from '@/lib/safety/alerts/stored';
import type { Firing } from '@/lib/safety/alerts/types';

const HEADING = 'border-b px-3 py-2 text-xs font-semibold';

function History({ firings }: { firings: Firing[] }): ReactNode {
  if (firings.length === 0) return <Empty>Nothing has fired yet.</Empty>;
  return (
    <ul aria-label="History" className="divide-y text-xs wrap-anywhere">
      {firings.map(({ id, title, detail, time, block, undone }) => (
        <li key={id} data-testid="firing" className="flex flex-col gap-0.5 px-3 py-2">
          <p className={undone ? 'text-muted' : 'font-medium'}>
            {title} {undone && <Badge className="ml-1">Undone by a reorganisation</Badge>}
          </p>
          <p className="text-muted">{detail}</p>
          <p className="text-2xs text-muted">
            {formatDateTime(time)} UTC, block {formatNumber(block, 0)}
          </p>
        </li>
      ))}
    </ul>
  );
}

function Alerts(): ReactNode {
  const { alerts, firings, unreadable } = useStore(storedAlerts);
  const [imported, setImported] = useState<ImportResult>();
  return (
    <>
      <div className="flex flex-wrap items-center gap-2 border-b p-3">
        <p className="min-w-64 flex-1 text-xs text-muted">
          Kept on this device, for all networks, and checked on every block. To run them without a browser, export them
          for <code className="whitespace-nowrap">tidemark watch</code>.
        </p>
        <div className="flex gap-2">
          <Button size="sm" variant="primary" aria-haspopup="dialog" onClick={() => newAlert.set({})}>
            <BellPlus aria-hidden size={14} />
            New alert
          </Button>
          <FileButtons alerts={alerts} onImport={setImported} />
        </div>
      </div>
      <PermissionNotice className="border-b" />
      <div role="status" data-testid="import-result">
        {imported && (
          <Notice tone={imported.tone} className="border-b">
            {imported.text}
          </Notice>
        )}
      </div>
      {unreadable.length > 0 && (
        <Notice tone="danger" className="border-b">
          Some saved alerts are damaged, or from a later release of Tidemark. They are kept, but not checked.
          <Button size="sm" className="mt-1.5 flex!" onClick={() => change(() => ({ unreadable: [] }))}>
            Discard them
          </Button>
        </Notice>
      )}
      {alerts.length === 0 ? (
        <div className="flex min-h-64 flex-col">
          <Empty>
            <Bell aria-hidden size={20} />
            <span className="text-sm font-medium text-ink">No alerts</span>
            Hear of a price, a cross of an average, a falling health factor, a fill, or a position leaving its range.
          </Empty>
        </div>
      ) : (
        <div className="grid border-b md:grid-cols-[3fr_2fr]">
          <section className="min-w-0 max-md:border-b md:border-r">
            <h2 className={HEADING}>Set</h2>
            <ul aria-label="Alerts" className="divide-y">
              {alerts.map((alert) => (
                <AlertRow key={alert.id} alert={alert} firings={firings.filter((each) => each.alert === alert.id)} />
              ))}
            </ul>
          </section>
          <section className="flex min-w-0 flex-col">
            <h2 className={HEADING}>History</h2>
            <History firings={firings} />
          </section>
        </div>
      )}
    </>
  );
}

export const alertsTab: AccountTab = { id: 'alerts', label: 'Alerts', Panel: Alerts };
