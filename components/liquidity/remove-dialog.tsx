import { useState, type ReactNode } from 'react';
import { FormDialog } from '@/components/orders/form-dialog';
import { useReview } from '@/components/review/context';
import { NumberField } from '@/components/ticket/number-field';
import { Figures, type Figure } from '@/components/ui/figures';
import { Segmented } from '@/components/ui/segmented';
import { UNKNOWN } from '@/lib/amounts/format';
import { parseBasisPoints, type Parsed } from '@/lib/amounts/parse';
import { describeError } from '@/lib/errors';
import type { Both } from '@/lib/pools/liquidity';
import { buildRemoveLiquidity } from '@/lib/pools/positions/build-withdrawal';
import { pairText } from '@/lib/pools/positions/plan-parts';
import { withTokens, type LiquidityPosition } from '@/lib/pools/positions/position';
import { quoteWithdrawal } from '@/lib/pools/positions/quotes';
import { amountText } from '@/lib/transactions/text';
import { useSlippage } from './use-slippage';

const SHARES = ['25', '50', '75', '100'].map((value) => ({ value, label: `${value}%` }));

function readShare(position: LiquidityPosition, text: string): Parsed<{ shareBps: number; received: Both<bigint> }> {
  const parsed = parseBasisPoints(text, 10_000);
  if (parsed.value === undefined) return parsed;
  try {
    return {
      value: { shareBps: parsed.value, ...quoteWithdrawal(position, { shareBps: parsed.value, slippageBps: 0 }) },
    };
  } catch (error) {
    return { error: describeError(error) };
  }
}

export default function RemoveDialog({
  position,
  onClose,
}: {
  position: LiquidityPosition;
  onClose: () => void;
}): ReactNode {
  const { id, pool, fees } = position;
  const review = useReview();
  const [text, setText] = useState('100');
  const { slippageBps, field } = useSlippage();
  const reading = readShare(position, text);

  function chooseSubmit(): (() => void) | string {
    if (!reading.value) return 'Check the share';
    if (slippageBps === undefined) return 'Check the slippage limit';
    const withdrawal = { shareBps: reading.value.shareBps, slippageBps };
    return () =>
      review({ build: (sources, signer) => buildRemoveLiquidity(sources, id, signer, withdrawal), onDone: onClose });
  }

  const figure = (label: string, amounts: Both<bigint> | undefined): Figure => ({
    label,
    value: amounts
      ? withTokens(pool, amounts).map(({ token, amount }) => <div key={token.address}>{amountText(amount, token)}</div>)
      : UNKNOWN,
  });
  return (
    <FormDialog
      title={`Remove from position ${id}`}
      description={`${pairText(pool)}. All of its fees are collected too.`}
      submit={chooseSubmit()}
      onClose={onClose}
    >
      <NumberField label="Share to remove" unit="%" value={text} reading={reading} onChange={setText} />
      <Segmented label="Common shares" value={text} options={SHARES} onChange={setText} />
      {field}
      <Figures figures={[figure('Liquidity', reading.value?.received), figure('Fees', fees)]} />
    </FormDialog>
  );
}
