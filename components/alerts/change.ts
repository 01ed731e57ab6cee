import { dismissToast, toast } from '@/components/ui/toast';
import { describeError } from '@/lib/errors';
import { acknowledgeAlert } from '@/lib/safety/alerts/alert-list';
import { changeAlerts } from '@/lib/safety/alerts/stored';

export const toastKey = (alert: string): string => `alert-${alert}`;

export function reportIfUnsaved(saved: boolean): void {
  if (saved) return;
  const detail = 'It holds in this tab alone, until the page closes. Export your alerts to keep them.';
  toast({ title: 'This browser refused to store the change', detail, tone: 'danger' });
}

/** Makes a change that the user asked for, or says why not. */
export function change(how: Parameters<typeof changeAlerts>[0]): boolean {
  try {
    reportIfUnsaved(changeAlerts(how));
    return true;
  } catch (error) {
    toast({ title: 'The alerts did not change', detail: describeError(error), tone: 'caution' });
    return false;
  }
}

export function acknowledge(id: string): void {
  dismissToast(toastKey(id));
  // It may have been cleared meanwhile, which leaves nothing to acknowledge.
  change((list) => (list.alerts.some((alert) => alert.id === id) ? acknowledgeAlert(list, id) : list));
}
