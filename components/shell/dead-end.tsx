'use client';

import Link from 'next/link';
import type { ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Button, buttonClass } from '@/components/ui/button';
import { defaultMarketPath } from '@/lib/networks/markets';

/** A page that cannot be shown, with the cause and a way on. */
export function DeadEnd({
  title,
  reason,
  onRetry,
}: {
  title: string;
  reason: string;
  onRetry?: () => void;
}): ReactNode {
  return (
    <div role="alert" className="m-auto flex max-w-md flex-col items-center gap-2 p-6 text-center">
      <h1 className="text-lg font-semibold">{title}</h1>
      <p className="wrap-anywhere text-muted">{reason}</p>
      <div className="mt-2 flex gap-2">
        {onRetry && <Button onClick={onRetry}>Try again</Button>}
        <Link href={defaultMarketPath(useNetwork())} prefetch={false} className={buttonClass({ variant: 'primary' })}>
          Open the default market
        </Link>
      </div>
    </div>
  );
}

export function PageNotFound(): ReactNode {
  return <DeadEnd title="Page not found" reason="There is no page at this address." />;
}
