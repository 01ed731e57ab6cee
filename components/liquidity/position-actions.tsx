import { lazy, Suspense, useState, type ReactNode } from 'react';
import { useReview, type ReviewRequest } from '@/components/review/context';
import { Button } from '@/components/ui/button';
import { useAccount } from '@/components/wallet/use-account';
import { sameHex } from '@/lib/hex';
import type { LiquidityPosition } from '@/lib/pools/positions/position';

const AddDialog = lazy(() => import('./add-dialog'));
const RemoveDialog = lazy(() => import('./remove-dialog'));

/** Shown to the owner alone. */
export function PositionActions({ position }: { position: LiquidityPosition }): ReactNode {
  const [account, review] = [useAccount(), useReview()];
  const [open, setOpen] = useState<'add' | 'remove'>();
  const { id, owner, pool, liquidity, fees } = position;
  if (!account || !sameHex(account, owner)) return null;
  if (pool.version !== 3) return <span className="text-2xs text-muted">V4 positions are view only</span>;

  const collect: ReviewRequest['build'] = async (sources, signer) =>
    (await import('@/lib/pools/positions/build-withdrawal')).buildCollectFees(sources, id, signer);
  const action = (label: string, rest: string, run: () => void, whyNot?: string): ReactNode => (
    // Disabled by ARIA alone, so that the button keeps the focus once its work is done.
    <Button
      size="sm"
      aria-label={`${label} ${rest} position ${id}`}
      aria-disabled={whyNot !== undefined}
      title={whyNot}
      onClick={whyNot ? undefined : run}
      className="flex-1 aria-disabled:cursor-default! aria-disabled:bg-transparent aria-disabled:text-muted @4xl:flex-none"
    >
      {label}
    </Button>
  );
  const close = (): void => setOpen(undefined);
  return (
    <>
      {action('Add', 'to', () => setOpen('add'))}
      {action('Remove', 'from', () => setOpen('remove'), liquidity > 0n ? undefined : 'It holds no liquidity.')}
      {action(
        'Collect',
        'the fees of',
        () => review({ build: collect }),
        fees.some(Boolean) ? undefined : 'It has no fees to collect.',
      )}
      <Suspense>
        {open === 'add' && <AddDialog position={position} onClose={close} />}
        {open === 'remove' && <RemoveDialog position={position} onClose={close} />}
      </Suspense>
    </>
  );
}
