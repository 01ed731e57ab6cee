import { Plus } from 'lucide-react';
import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Button, type ButtonProps } from '@/components/ui/button';
import type { PoolMarket } from '@/lib/networks/types';

const OpenDialog = lazy(() => import('./open-dialog'));

/** Nothing for a pool that is not V3. */
export function AddLiquidityButton({ pool, ...button }: ButtonProps & { pool: PoolMarket }): ReactNode {
  const [open, setOpen] = useState(false);
  if (pool.version !== 3) return null;
  return (
    <>
      <Button size="sm" {...button} onClick={() => setOpen(true)}>
        <Plus aria-hidden size={14} />
        Add liquidity
      </Button>
      <Suspense>{open && <OpenDialog pool={pool} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}
