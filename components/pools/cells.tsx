import Link from 'next/link';
import type { ReactNode } from 'react';
import { zeroAddress } from 'viem';
import { MarketName } from '@/components/market/market-name';
import { useNetwork } from '@/components/network/context';
import { Badge } from '@/components/ui/badge';
import { Notice } from '@/components/ui/notice';
import { formatCompact, UNKNOWN } from '@/lib/amounts/format';
import { feeText } from '@/lib/links/chart-title';
import { marketPath } from '@/lib/networks/markets';
import type { Pool } from '@/lib/networks/types';
import { marketOfPool } from '@/lib/pools/resolve-pool';

export const formatDollars = (value?: number): string => (value === undefined ? UNKNOWN : `$${formatCompact(value)}`);

export const poolKind = ({ version, fee }: Pool): string => `V${version} · ${feeText(fee)}`;

export function PoolLink({ pool }: { pool: Pool }): ReactNode {
  const market = marketOfPool(useNetwork(), pool);
  return (
    <Link
      href={marketPath(market)}
      prefetch={false}
      data-pool={pool.id}
      className="flex min-h-10 flex-wrap content-center items-center gap-x-2 py-1 hover:text-accent pointer-coarse:min-h-11"
    >
      <MarketName market={market} />
      <span className="flex items-center gap-2 text-muted max-sm:w-full">
        {poolKind(pool)}
        {pool.hooks !== zeroAddress && <Badge tone="accent">Hook</Badge>}
      </span>
    </Link>
  );
}

export function Heading({ children, aside }: { children: ReactNode; aside?: ReactNode }): ReactNode {
  return (
    <div className="flex min-h-9 shrink-0 flex-wrap items-center justify-between gap-x-3 px-3">
      <h2 className="text-xs font-semibold">{children}</h2>
      {aside}
    </div>
  );
}

/** `missing` says what the reader goes without. */
export function Unavailable({ reasons, missing }: { reasons: string[]; missing: string }): ReactNode {
  if (reasons.length === 0) return null;
  return (
    <Notice tone="caution" data-testid="unavailable">
      <strong>{missing}</strong> {reasons.join(' ')}{' '}
      <Link href="/settings" prefetch={false} className="underline">
        Settings
      </Link>
    </Notice>
  );
}
