import type { ReactNode } from 'react';
import { FormDialog } from '@/components/orders/form-dialog';
import { useReview } from '@/components/review/context';
import { buildAddLiquidity } from '@/lib/pools/positions/build-deposit';
import { pairText } from '@/lib/pools/positions/plan-parts';
import type { LiquidityPosition } from '@/lib/pools/positions/position';
import { RangeBar } from './range-bar';
import { useDeposit } from './use-deposit';

export default function AddDialog({
  position,
  onClose,
}: {
  position: LiquidityPosition;
  onClose: () => void;
}): ReactNode {
  const { id, pool } = position;
  const review = useReview();
  const { deposit, fields } = useDeposit(pool, position);
  const submit =
    typeof deposit === 'string'
      ? deposit
      : () => review({ build: (sources, signer) => buildAddLiquidity(sources, id, signer, deposit), onDone: onClose });
  return (
    <FormDialog
      title={`Add to position ${id}`}
      description={`${pairText(pool)}. It keeps its range.`}
      submit={submit}
      onClose={onClose}
    >
      <RangeBar pool={pool} range={position} />
      {fields}
    </FormDialog>
  );
}
