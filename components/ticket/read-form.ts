import { parseAmount, parseBasisPoints, parsePrice, type Parsed } from '@/lib/amounts/parse';
import { comparePrices, middleOf, type Price } from '@/lib/amounts/price';
import { maxLadderAmount, MAX_RUNGS, type Ladder } from '@/lib/book/ladder';
import { amountForTotal, type LimitOrder } from '@/lib/book/limit-order';
import { MAX_SLIPPAGE_BPS, type MarketOrder, type TokenPair } from '@/lib/transactions/trade';
import type { Form } from './form';

export type TicketOrder =
  { kind: 'limit'; order: LimitOrder } | { kind: 'ladder'; order: Ladder } | { kind: 'market'; order: MarketOrder };

/** An empty field has neither a value nor an error. */
export type Reading<T> = Partial<Parsed<T>>;

export interface Fields {
  price: Reading<Price>;
  lastPrice: Reading<Price>;
  count: Reading<number>;
  size: Reading<bigint>;
  slippage: Reading<number>;
}

export type FormReading = { fields: Fields } & (
  { ticket: TicketOrder; missing?: undefined } | { ticket?: undefined; missing: string }
);

const unlessEmpty = <T>(text: string | undefined, parse: (text: string) => Parsed<T>): Reading<T> =>
  text?.trim() ? parse(text) : {};

function parseCount(text: string): Parsed<number> {
  const value = /^\s*\d+\s*$/.test(text) ? Number(text) : 0;
  return value >= 2 && value <= MAX_RUNGS ? { value } : { error: `From 2 to ${MAX_RUNGS}.` };
}

/** The order that the form describes, or the first thing that it lacks. */
export function readOrder(form: Form, pair: TokenPair): FormReading {
  const { kind, side, unit } = form;
  const fields: Fields = {
    price: unlessEmpty(form.price, parsePrice),
    lastPrice: unlessEmpty(form.lastPrice, parsePrice),
    count: unlessEmpty(form.count, parseCount),
    size: unlessEmpty(form.size, (text) => parseAmount(text, pair[unit])),
    slippage: unlessEmpty(form.slippage, (text) => parseBasisPoints(text, MAX_SLIPPAGE_BPS)),
  };
  const lacks = (field: keyof Fields, name: string): FormReading => ({
    fields,
    missing: `${fields[field].error ? 'Check' : 'Enter'} the ${name}`,
  });
  const [price, size] = [fields.price.value, fields.size.value];
  const sizeName = unit === 'base' ? 'amount' : 'total';

  if (kind === 'market') {
    const slippageBps = fields.slippage.value;
    if (size === undefined) return lacks('size', sizeName);
    if (slippageBps === undefined) return lacks('slippage', 'slippage limit');
    return { fields, ticket: { kind, order: { side, amount: size, unit, slippageBps } } };
  }

  const [to, count] = [kind === 'ladder' ? fields.lastPrice.value : price, fields.count.value];
  if (!price) return lacks('price', kind === 'ladder' ? 'first price' : 'price');
  if (!to) return lacks('lastPrice', 'last price');
  if (size === undefined) return lacks('size', sizeName);
  const amount = unit === 'base' ? size : amountForTotal(pair, side, middleOf(price, to), size);
  if (amount === 0n) return { fields, missing: 'The total is too small' };
  if (kind === 'limit')
    return { fields, ticket: { kind, order: { side, price, amount, timeInForce: form.timeInForce } } };
  if (count === undefined) return lacks('count', 'number of orders');
  const ladder = { side, from: price, to, count };
  // Rounding its steps moves a ladder's average off the middle, and a buy must not spend more than was typed.
  const capped = side === 'buy' && unit === 'quote' && comparePrices(price, to) !== 0;
  return {
    fields,
    ticket: { kind, order: { ...ladder, amount: capped ? maxLadderAmount(pair, ladder, size) : amount } },
  };
}
