import { useEffect, useRef, type ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { Button } from '@/components/ui/button';
import { amountToInput } from '@/lib/amounts/parse';
import type { Market } from '@/lib/networks/types';
import { focusWanted } from './fill';
import { changeForm, type Form } from './form';
import { NumberField } from './number-field';
import type { Preview } from './preview';
import type { Fields } from './read-form';

const SHARES = [25, 50, 75, 100];

interface SizeFieldsProps {
  market: Market;
  form: Form;
  fields: Fields;
  preview: Preview;
  sizeForShare?: (percent: number) => Partial<Form>;
}

export function SizeFields({ market, form, fields, preview, sizeForShare }: SizeFieldsProps): ReactNode {
  const amount = useRef<HTMLInputElement>(null);
  const wanted = useStore(focusWanted);
  useEffect(() => {
    if (!wanted) return;
    // A frame later, once the dialog that asked has let go of the focus.
    requestAnimationFrame(() => amount.current?.select());
    focusWanted.set(false);
  }, [wanted]);

  const view = (unit: Form['unit']) => {
    const derived = preview[unit];
    const typed = form.unit === unit;
    return {
      unit: market[unit].symbol,
      value: typed ? form.size : derived === undefined ? '' : amountToInput(derived, market[unit]),
      reading: typed ? fields.size : undefined,
      onChange: (size: string) => changeForm(market, { size, unit }),
    };
  };
  return (
    <>
      <NumberField ref={amount} label="Amount" {...view('base')} />
      <div role="group" aria-label="Share of the balance" className="-mt-1 grid grid-cols-4 gap-1.5">
        {SHARES.map((percent) => (
          <Button
            key={percent}
            size="sm"
            className="h-6!"
            disabled={!sizeForShare}
            onClick={() => changeForm(market, sizeForShare?.(percent) ?? {})}
          >
            {percent === 100 ? 'Max' : `${percent}%`}
          </Button>
        ))}
      </div>
      <NumberField label="Total" {...view('quote')} />
    </>
  );
}
