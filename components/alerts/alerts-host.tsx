import { lazy, type ReactNode } from 'react';
import { useStore, useStoreSelector } from '@/components/hooks/use-store';
import { DialogBoundary } from '@/components/ui/dialog-boundary';
import { savedAlerts } from '@/lib/storage/alerts';
import { newAlert } from './new-alert';

const Watcher = lazy(() => import('./watcher'));
const AlertDialog = lazy(() => import('./form/alert-dialog'));
const close = (): void => newAlert.set(undefined);

/** All of alerts that every page carries. The rest loads once there is an alert, or a wish for one. */
export function AlertsHost(): ReactNode {
  const hasAlerts = useStoreSelector(savedAlerts, (alerts) => alerts.length > 0);
  const wanted = useStore(newAlert);
  return (
    <>
      {hasAlerts && (
        <DialogBoundary what="your alerts, so they are not being checked" onClose={close}>
          <Watcher />
        </DialogBoundary>
      )}
      {wanted && (
        <DialogBoundary what="the form for an alert" onClose={close}>
          <AlertDialog market={wanted.market} onClose={close} />
        </DialogBoundary>
      )}
    </>
  );
}
