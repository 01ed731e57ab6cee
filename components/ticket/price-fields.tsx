import type { ReactNode } from 'react';
import { priceToInput } from '@/lib/amounts/parse';
import { midPrice } from '@/lib/book/draft';
import type { OrderBook } from '@/lib/book/types';
import type { Market } from '@/lib/networks/types';
import { changeForm, type Form } from './form';
import { NumberField } from './number-field';
import type { Fields } from './read-form';

/** The middle of the book as a round figure, rounded away from the other side. A one-sided book has none. */
export function suggestedPrice(market: Market, { side }: Form, book: OrderBook | undefined): string | undefined {
  const mid = book?.bids[0] && book.asks[0] && midPrice(market, book);
  return mid && priceToInput(mid, side === 'buy' ? 'down' : 'up', 6, 6);
}

interface PriceFieldsProps {
  market: Market;
  form: Form;
  fields: Fields;
  book?: OrderBook;
}

export function PriceFields({ market, form, fields, book }: PriceFieldsProps): ReactNode {
  const change = (values: Partial<Form>): void => changeForm(market, values);
  const first = { value: form.price ?? '', reading: fields.price, onChange: (price: string) => change({ price }) };
  if (form.kind === 'limit') {
    const price = suggestedPrice(market, form, book);
    const shortcut = price ? { label: 'Mid', run: () => change({ price }) } : undefined;
    return <NumberField label="Price" unit={market.quote.symbol} shortcut={shortcut} {...first} />;
  }
  return (
    <div className="grid grid-cols-[1fr_1fr_3.5rem] gap-2 *:min-w-0">
      <NumberField label="First price" {...first} />
      <NumberField
        label="Last price"
        value={form.lastPrice}
        reading={fields.lastPrice}
        onChange={(lastPrice) => change({ lastPrice })}
      />
      <NumberField label="Orders" value={form.count} reading={fields.count} onChange={(count) => change({ count })} />
    </div>
  );
}
