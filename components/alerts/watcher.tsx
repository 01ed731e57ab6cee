import { clsx } from 'clsx';
import { Bell, BellOff, BellRing } from 'lucide-react';
import Link from 'next/link';
import { useEffect, useEffectEvent, type ReactNode } from 'react';
import { useStore, useStoreSelector } from '@/components/hooks/use-store';
import { useConfig, useNetwork } from '@/components/network/context';
import { useNavigate } from '@/components/network/use-navigate';
import { buttonClass } from '@/components/ui/button';
import { unacknowledged } from '@/lib/safety/alerts/alert-list';
import { storedAlerts } from '@/lib/safety/alerts/stored';
import { createAnnouncer } from './announce';
import { alertStatuses, joinChecking } from './checking';
import { alertsPath } from './new-alert';

/** Checks the alerts while it is mounted, and is the header's bell, which keeps what a toast lets go of. */
export default function Watcher(): ReactNode {
  const [config, { id }, navigate] = [useConfig(), useNetwork(), useNavigate()];
  const showAlerts = useEffectEvent((network: string = id) => navigate(alertsPath(network)));
  useEffect(
    () =>
      joinChecking(
        config,
        createAnnouncer(config, (network) => showAlerts(network)),
      ),
    [config],
  );

  const { alerts, firings, unreadable } = useStore(storedAlerts);
  const failing = useStoreSelector(
    alertStatuses,
    (all) => Object.values(all).filter(({ state }) => state === 'unknown').length,
  );
  const fired = alerts.filter((alert) => unacknowledged(firings, alert.id).length > 0).length;
  const unknown = failing + unreadable.length;
  const counts = [`${alerts.length} set`, fired > 0 && `${fired} fired`, unknown > 0 && `${unknown} cannot be checked`];
  const label = `Alerts: ${counts.filter(Boolean).join(', ')}`;
  const Icon = fired > 0 ? BellRing : unknown > 0 ? BellOff : Bell;
  return (
    <Link
      href={alertsPath(id)}
      prefetch={false}
      aria-label={label}
      title={label}
      className={clsx(
        buttonClass({ variant: 'ghost', size: 'sm' }),
        'gap-0.5! px-1.5! pointer-coarse:min-w-11',
        fired + unknown > 0 && 'text-caution!',
      )}
    >
      <Icon aria-hidden size={15} />
      {fired > 0 && fired}
    </Link>
  );
}
