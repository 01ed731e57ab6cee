import { amountToInput } from '@/lib/amounts/parse';
import { cutToDigits } from '@/lib/amounts/search';
import type { DraftContext } from '@/lib/book/draft';
import { maxLadderAmount } from '@/lib/book/ladder';
import { maxLimitAmount } from '@/lib/book/limit-order';
import { comparePrices } from '@/lib/amounts/price';
import { maxBookInput } from '@/lib/markets/route';
import type { TokenPair } from '@/lib/transactions/trade';
import type { Form } from './form';
import type { Fields } from './read-form';

type Size = Pick<Form, 'size' | 'unit'>;

/** How the form turns a balance into its largest size. Absent while a price that it needs is missing. */
function largestSize(form: Form, fields: Fields, context?: DraftContext): ((balance: bigint) => bigint) | undefined {
  const { kind, side, timeInForce } = form;
  const [price, to, count] = [fields.price.value, fields.lastPrice.value, fields.count.value];
  // The book charges its fees on top. Leaving room for them lets the order take either route.
  if (kind === 'market')
    return (balance) => (context && form.route !== 'pool' ? maxBookInput(context, balance) : balance);
  if (!context || !price) return undefined;
  if (kind === 'limit') return (balance) => maxLimitAmount(context, { side, price, timeInForce }, balance);
  if (!to || !count || comparePrices(price, to) === 0) return undefined;
  return (balance) => maxLadderAmount(context.pair, { side, from: price, to, count }, balance);
}

/** Sizes the order as a percentage of the most that the balance allows. Max keeps every digit; the others are round. */
export function shareSizer(
  form: Form,
  fields: Fields,
  pair: TokenPair,
  context: DraftContext | undefined,
  balance: bigint | undefined,
): ((percent: number) => Size) | undefined {
  const largest = largestSize(form, fields, context);
  if (!largest || !balance) return undefined;
  const unit = form.kind === 'market' && form.side === 'buy' ? 'quote' : 'base';
  return (percent) => {
    const most = largest(balance);
    const size = percent === 100 ? most : cutToDigits((most * BigInt(percent)) / 100n, 5);
    return { size: amountToInput(size, pair[unit]), unit };
  };
}
