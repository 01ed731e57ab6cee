import { ChevronRight } from 'lucide-react';
import Link from 'next/link';
import { lazy, useState, type ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Badge } from '@/components/ui/badge';
import { Dialog } from '@/components/ui/dialog';
import { listedPools } from '@/lib/networks/markets';
import type { PoolMarket } from '@/lib/networks/types';

const OpenDialog = lazy(() => import('./open-dialog'));

const ROW = 'flex h-11 w-full items-center gap-2 px-4 hover:bg-raised';

/** Asks for a pool, and then opens a position in it. */
export default function NewPosition({ onClose }: { onClose: () => void }): ReactNode {
  const network = useNetwork();
  const [chosen, choose] = useState<PoolMarket>();
  if (chosen) return <OpenDialog pool={chosen} onClose={onClose} />;
  const arrow = <ChevronRight aria-hidden size={15} className="ml-auto text-muted" />;
  return (
    <Dialog flush title="New position" description="Choose a Uniswap V3 pool." onClose={onClose}>
      <ul className="divide-y">
        {listedPools(network).map((pool) => (
          <li key={pool.id}>
            <button type="button" className={ROW} onClick={() => choose(pool)}>
              <span className="font-semibold">
                {pool.base.symbol}-{pool.quote.symbol}
              </span>
              <Badge>{pool.fee / 10_000}%</Badge>
              {arrow}
            </button>
          </li>
        ))}
        <li>
          <Link href={`/pools/${network.id}`} prefetch={false} className={`${ROW} text-muted`}>
            Find another pool
            {arrow}
          </Link>
        </li>
      </ul>
    </Dialog>
  );
}
