import Link from 'next/link';
import type { ReactNode } from 'react';
import { useConfig, useNetwork } from '@/components/network/context';
import { useReview } from '@/components/review/context';
import { Button, buttonClass } from '@/components/ui/button';
import { dismissToast } from '@/components/ui/toast';
import { useAccount } from '@/components/wallet/use-account';
import type { Network } from '@/lib/networks/types';
import type { Alert } from '@/lib/safety/alerts/types';
import { acknowledge, toastKey } from './change';
import { alertsPath } from './new-alert';

/** Absent if this deployment does not have it, as may be so of an imported alert's. */
export function useNetworkOf(alert: Alert): Network | undefined {
  return Object.values(useConfig().networks).find(({ id }) => id === alert.network);
}

const LABELS = { repay: 'Review repayment', close: 'Review closing', order: 'Review order' };

/** The only way from an alert to a signature: a click, a plan built then, and the common review. */
export function ActionButton({ alert }: { alert: Alert }): ReactNode {
  const [review, account, shown, own] = [useReview(), useAccount(), useNetwork(), useNetworkOf(alert)];
  if (!alert.action || !own) return null;
  if (own.id !== shown.id) {
    return (
      <Link href={alertsPath(own.id)} prefetch={false} className={buttonClass({ size: 'sm' })}>
        Act on {own.name}
      </Link>
    );
  }
  function open(): void {
    // Without a wallet this only asks for one, and the button is wanted again.
    if (account) dismissToast(toastKey(alert.id));
    review({
      build: async (sources, signer) =>
        (await import('@/lib/safety/alerts/actions')).buildAction(sources, signer, alert),
      onDone: () => acknowledge(alert.id),
    });
  }
  return (
    <Button size="sm" variant="primary" onClick={open}>
      {LABELS[alert.action.kind]}
    </Button>
  );
}
