import { skipToken, useQuery } from '@tanstack/react-query';
import type { ReactNode, Ref } from 'react';
import { useSources } from '@/components/network/context';
import { NumberField } from '@/components/ticket/number-field';
import { Field } from '@/components/ui/field';
import { Notice } from '@/components/ui/notice';
import { Segmented } from '@/components/ui/segmented';
import { formatAge } from '@/components/ui/time';
import { formatPrice } from '@/lib/amounts/format';
import { readTrades } from '@/lib/markets/read-trades';
import type { Market } from '@/lib/networks/types';
import { Choice, marketOptions, type FieldsProps } from './choice';
import { typedPrice } from './form';

/** The price that the alert will go by. Undefined while it is not known. */
export function useMarketPrice(market: Market | undefined): number | undefined {
  const sources = useSources();
  const read = async (asked: Market): Promise<number | null> =>
    (await readTrades(sources, asked, { entries: 1 })).trades.at(-1)?.price ?? null;
  const { data } = useQuery({
    queryKey: ['alert-price', sources.network, market?.id],
    queryFn: market ? () => read(market) : skipToken,
    // A price from the last time that the form was open would choose the wrong direction.
    gcTime: 0,
  });
  return data ?? undefined;
}

function MarketChoice({ form, change, markets }: FieldsProps): ReactNode {
  return (
    <Choice
      label="Market"
      value={form.market}
      options={marketOptions(markets)}
      onChange={(market) => change({ market })}
    />
  );
}

export function PriceFields(
  props: FieldsProps & { lastPrice: number | undefined; inputRef: Ref<HTMLInputElement> },
): ReactNode {
  const { form, change, problemAt, markets, lastPrice, inputRef } = props;
  const level = typedPrice(form);
  const known = level !== undefined && lastPrice !== undefined;
  const holds = known && (form.direction === 'above' ? lastPrice >= level : lastPrice <= level);
  return (
    <>
      <MarketChoice {...props} />
      <NumberField
        ref={inputRef}
        label="Price"
        unit={markets.find(({ id }) => id === form.market)?.quote.symbol}
        value={form.price}
        onChange={(price) => change({ price })}
        reading={problemAt('price')}
        hint={`Last price ${formatPrice(lastPrice)}`}
      />
      <Segmented
        label="Direction"
        value={form.direction}
        onChange={(direction) => change({ direction })}
        options={[
          { value: 'above', label: 'At or above' },
          { value: 'below', label: 'At or below' },
        ]}
      />
      {holds && <Notice tone="caution">The price is there already, so this fires at once.</Notice>}
    </>
  );
}

export function AverageFields(props: FieldsProps): ReactNode {
  const { form, change, problemAt } = props;
  const { blockTime } = useSources().network;
  const span = Number(form.window) * blockTime;
  return (
    <>
      <MarketChoice {...props} />
      <Field
        label="Window"
        inputMode="numeric"
        suffix={form.mode}
        value={form.window}
        onChange={({ target }) => change({ window: target.value })}
        error={problemAt('window')?.error}
        hint={
          form.mode === 'entries' ? 'An entry is a block with a trade.' : span > 0 && `About ${formatAge(span * 1000)}`
        }
      />
      <Segmented
        label="The window counts"
        value={form.mode}
        onChange={(mode) => change({ mode })}
        options={[
          { value: 'blocks', label: 'Blocks' },
          { value: 'entries', label: 'Entries' },
        ]}
      />
      <Segmented
        label="Direction"
        value={form.crossing}
        onChange={(crossing) => change({ crossing })}
        options={[
          { value: 'either', label: 'Either way' },
          { value: 'above', label: 'Crosses above' },
          { value: 'below', label: 'Crosses below' },
        ]}
      />
    </>
  );
}
