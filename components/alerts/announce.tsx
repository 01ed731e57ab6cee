import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { formatAge, formatClock } from '@/components/ui/time';
import { toast } from '@/components/ui/toast';
import type { Config } from '@/lib/networks/types';
import type { Alert } from '@/lib/safety/alerts/types';
import { countText } from '@/lib/transactions/text';
import { ActionButton } from './action-button';
import { acknowledge, toastKey } from './change';
import type { Announcer } from './checking';
import { notify } from './notifications';

const RECENT_MS = 120_000;

/** What is found in catching up must not pass for the present. */
function whenText(time: number): string {
  const age = Date.now() - time * 1000;
  return age > RECENT_MS ? `${formatAge(age)} ago` : `${formatClock(time)} UTC`;
}

function FiredDetail({ alert, text }: { alert: Alert; text: string }): ReactNode {
  return (
    <>
      <p>{text}</p>
      {alert.note && <bdi className="block">Note: {alert.note}</bdi>}
      <div className="mt-1.5 flex flex-wrap gap-1.5">
        <ActionButton alert={alert} />
        <Button size="sm" onClick={() => acknowledge(alert.id)}>
          Acknowledge
        </Button>
      </div>
    </>
  );
}

/** A toast and a notification for each piece of news. `showAlerts` opens the list, on that network. */
export function createAnnouncer({ networks }: Config, showAlerts: (network?: string) => void): Announcer {
  const nameOf = (id: string): string => Object.values(networks).find((network) => network.id === id)?.name ?? id;
  return {
    found(alert, { fired, undone }) {
      const key = toastKey(alert.id);
      const open = (): void => showAlerts(alert.network);
      const [last, withdrawn] = [fired.at(-1), undone.at(-1)];
      if (withdrawn) {
        const [title, body] = [`Undone: ${withdrawn.title}`, 'The chain was reorganised, and no longer has it.'];
        toast({ key: last ? `${key}-undone` : key, title, detail: body });
        notify(title, { body, tag: `${withdrawn.id}-undone` }, open);
      }
      if (!last) return;
      // Several are found at once only in catching up. The list has each of them.
      const earlier = fired.length > 1 ? ` It fired ${countText(fired.length - 1, 'time')} before that too.` : '';
      const text = `${last.detail} ${nameOf(alert.network)}, ${whenText(last.time)}.${earlier}`;
      // One that calls for action stays until it is seen to.
      const tone = alert.action || alert.kind === 'health' ? 'danger' : 'caution';
      toast({ key, title: last.title, detail: <FiredDetail alert={alert} text={text} />, tone });
      notify(last.title, { body: alert.note ? `${text}\nNote: ${alert.note}` : text, tag: last.id }, open);
    },
    blind(alerts, reason) {
      const title = `${countText(alerts.length, 'alert')} cannot be checked`;
      toast({ key: 'alerts-unknown', title, detail: reason, tone: 'caution' });
      notify(title, { body: reason, tag: 'alerts-unknown' }, () => showAlerts());
    },
  };
}
