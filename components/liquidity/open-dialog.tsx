import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useSources } from '@/components/network/context';
import { FormDialog } from '@/components/orders/form-dialog';
import { useReview } from '@/components/review/context';
import { NumberField } from '@/components/ticket/number-field';
import { Dialog } from '@/components/ui/dialog';
import { Failed, Loading, StaleNotice } from '@/components/ui/panel-state';
import { Segmented } from '@/components/ui/segmented';
import { describeError } from '@/lib/errors';
import type { PoolMarket } from '@/lib/networks/types';
import { buildOpenPosition, readPoolForDeposit } from '@/lib/pools/positions/build-deposit';
import { pairText } from '@/lib/pools/positions/plan-parts';
import type { PositionPool } from '@/lib/pools/positions/position';
import { readBlock } from '@/lib/sources/blocks';
import { RangeBar } from './range-bar';
import { presetForm, PRESETS, readRangeForm } from './range-form';
import { useDeposit } from './use-deposit';

const PRICE_POLL_MS = 5_000;

interface Frame {
  title: string;
  description: string;
  onClose: () => void;
}

function OpenForm(props: Frame & { market: PoolMarket; pool: PositionPool; notice: ReactNode }): ReactNode {
  const { market, pool, notice, ...frame } = props;
  const review = useReview();
  const [form, setForm] = useState(() => presetForm(pool, '0.05'));
  const { range, ...readings } = readRangeForm(pool, form);
  const { deposit, fields } = useDeposit(pool, range);

  function chooseSubmit(): (() => void) | string {
    if (typeof deposit === 'string') return deposit;
    if (!range) return 'Check the range';
    const request = { ...range, ...deposit };
    return () =>
      review({
        build: (sources, signer) => buildOpenPosition(sources, market, signer, request),
        onDone: frame.onClose,
      });
  }

  const priceField = (end: 'low' | 'high', label: string): ReactNode => (
    <NumberField
      label={label}
      unit={pool.quote.symbol}
      value={form[end]}
      reading={readings[end]}
      onChange={(text) => setForm({ ...form, [end]: text, preset: undefined })}
    />
  );
  return (
    <FormDialog {...frame} submit={chooseSubmit()}>
      {notice}
      <Segmented
        label="Range"
        value={form.preset}
        options={PRESETS}
        onChange={(preset) => setForm(presetForm(pool, preset))}
      />
      <div className="grid grid-cols-2 gap-3">
        {priceField('low', 'Low price')}
        {priceField('high', 'High price')}
      </div>
      <div className="rounded border bg-page px-3 py-2">
        <div className="h-12.5">{range && <RangeBar pool={pool} range={range} />}</div>
        <p className="mt-1 text-center text-2xs text-muted">
          Each end moves to the nearest price that the pool allows.
        </p>
      </div>
      {fields}
    </FormDialog>
  );
}

/** Opens a position in a V3 pool. */
export default function OpenDialog({ pool: market, onClose }: { pool: PoolMarket; onClose: () => void }): ReactNode {
  const sources = useSources();
  const { data, error, dataUpdatedAt } = useQuery({
    queryKey: ['pool for deposit', sources.network, market.id, market.baseIsToken0],
    queryFn: async () => readPoolForDeposit(sources, market, (await readBlock(sources)).number),
    refetchInterval: PRICE_POLL_MS,
    // The first price sets the range, so it must not be one from an earlier visit.
    gcTime: 0,
  });
  const frame = {
    title: `Add liquidity to ${pairText(market)}`,
    description: `Uniswap V3. It earns a share of the ${market.fee / 10_000}% fee while the price is in its range.`,
    onClose,
  };
  if (!data)
    return (
      <Dialog {...frame}>
        {error ? <Failed what="the pool" reason={describeError(error)} /> : <Loading what="the pool" />}
      </Dialog>
    );
  const notice = error && <StaleNotice since={dataUpdatedAt} reason={describeError(error)} />;
  return <OpenForm {...frame} market={market} pool={data} notice={notice} />;
}
