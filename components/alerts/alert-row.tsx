import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStoreSelector } from '@/components/hooks/use-store';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Age } from '@/components/ui/panel-state';
import { formatDateTime } from '@/components/ui/time';
import { dismissToast, toast } from '@/components/ui/toast';
import { formatNumber } from '@/lib/amounts/format';
import { clearAlert, setAlert, unacknowledged } from '@/lib/safety/alerts/alert-list';
import { describeAction, describeCondition } from '@/lib/safety/alerts/describe';
import type { Status } from '@/lib/safety/alerts/engine/runner';
import type { Alert, Firing } from '@/lib/safety/alerts/types';
import { ActionButton, useNetworkOf } from './action-button';
import { acknowledge, change, toastKey } from './change';
import { alertStatuses } from './checking';

const STARTING: Status = { state: 'starting' };

function clear(alert: Alert, description: string): void {
  if (!change((list) => clearAlert(list, alert.id))) return;
  const key = toastKey(alert.id);
  const restore = (): void => void (change((list) => setAlert(list, alert)) && dismissToast(key));
  const detail = (
    <>
      <p>{description}</p>
      <Button size="sm" className="mt-1.5" onClick={restore}>
        Set it again
      </Button>
    </>
  );
  toast({ key, title: 'Alert cleared', detail });
}

function StateBadge({ status }: { status: Status }): ReactNode {
  if (status.state === 'unknown') return <Badge tone="caution">Unknown</Badge>;
  if (status.state === 'starting') return <Badge>Starting</Badge>;
  return status.met ? <Badge tone="caution">Met now</Badge> : <Badge tone="accent">Watching</Badge>;
}

function StatusText({ status }: { status: Status }): ReactNode {
  if (status.state === 'starting') return <p className="text-muted">Reading the chain…</p>;
  if (status.state === 'unknown') {
    return (
      <p className="text-caution">
        Not checked for <Age since={status.since} />. {status.reason}
      </p>
    );
  }
  const { text, block, met, gap } = status;
  return (
    <p className="text-muted">
      {text}, at block {formatNumber(block, 0)}.{met && ' It fires again only after going back.'}
      {gap && ` Blocks ${formatNumber(gap.fromBlock, 0)} to ${formatNumber(gap.toBlock, 0)} were missed.`}
    </p>
  );
}

/** `firings` are this alert's, newest first. */
export function AlertRow({ alert, firings }: { alert: Alert; firings: Firing[] }): ReactNode {
  const network = useNetworkOf(alert);
  const status = useStoreSelector(alertStatuses, (all) => all[alert.id] ?? STARTING);
  const [description, action] = [describeCondition(alert, network), describeAction(alert, network)];
  const waiting = unacknowledged(firings);
  const [newest] = waiting;
  // Repaying or closing twice does nothing, but an order that was seen to must not invite a second.
  const holds = status.state === 'checked' && status.met && alert.action?.kind !== 'order';
  const canAct = action !== undefined && (newest !== undefined || holds);
  return (
    <li data-testid="alert" data-state={status.state} className="flex flex-col gap-1 px-3 py-2 text-xs wrap-anywhere">
      <div className="flex items-start gap-2">
        <div className="flex min-h-7 min-w-0 flex-1 flex-wrap items-center gap-x-2 gap-y-1">
          <h3 className="text-sm font-medium">{description}</h3>
          <Badge>{network?.name ?? alert.network}</Badge>
          <StateBadge status={status} />
        </div>
        <IconButton icon={Trash2} label={`Clear: ${description}`} onClick={() => clear(alert, description)} />
      </div>
      <StatusText status={status} />
      {action && <p className="text-muted">Prepared: {action}.</p>}
      {alert.note && <bdi className="self-start text-muted">Note: {alert.note}</bdi>}
      {(newest || canAct) && (
        <div className="mt-1 flex flex-wrap items-center gap-2">
          {newest && (
            <p className="w-full">
              <Badge tone="danger" className="mr-2">
                Fired{waiting.length > 1 && ` ${waiting.length} times`}
              </Badge>
              {newest.title}, {formatDateTime(newest.time)} UTC.
            </p>
          )}
          {canAct && <ActionButton alert={alert} />}
          {newest && (
            <Button size="sm" onClick={() => acknowledge(alert.id)}>
              Acknowledge
            </Button>
          )}
        </div>
      )}
    </li>
  );
}
