import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import type { Market } from '@/lib/networks/types';

export function MarketName({ market: { base, quote } }: { market: Market }): ReactNode {
  return (
    <>
      <span className="truncate font-semibold normal-nums">
        <bdi>{base.symbol}</bdi>
        <span className="text-muted">-</span>
        <bdi>{quote.symbol}</bdi>
      </span>
      {(base.unlisted || quote.unlisted) && <Badge tone="caution">Unlisted</Badge>}
    </>
  );
}
