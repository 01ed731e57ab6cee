import Link from 'next/link';
import type { ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useNetwork } from '@/components/network/context';
import { Notice } from '@/components/ui/notice';
import { tripOn } from '@/lib/safety/breaker/state';
import { storedBreaker } from '@/lib/safety/breaker/stored';

/** On every page while the breaker is tripped. It is quieter when only other networks are stopped. */
export function BreakerBanner(): ReactNode {
  const [breaker, network] = [useStore(storedBreaker), useNetwork()];
  if (breaker.trips.length === 0) return null;
  const trip = tripOn(breaker, network.id);
  const scope = !trip
    ? breaker.trips.map((each) => each.network).join(', ')
    : trip.network
      ? network.name
      : 'all networks';
  return (
    <aside aria-label="Circuit breaker" className="shrink-0 border-b bg-panel">
      <Notice role="status" tone={trip ? 'danger' : 'info'} data-testid="breaker-banner">
        <strong>Circuit breaker tripped for {scope}.</strong>{' '}
        {trip && (
          <>
            New orders and approvals are stopped: <bdi>“{trip.reason}”</bdi>{' '}
          </>
        )}
        <Link href={`/safety/${network.id}?tab=breaker`} prefetch={false} className="underline">
          Manage
        </Link>
      </Notice>
    </aside>
  );
}
