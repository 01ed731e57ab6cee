import { zeroAddress } from 'viem';
import { expect, it } from 'vitest';
import { draftLadder } from '@/lib/book/ladder';
import type { Market } from '@/lib/networks/types';
import { fillTicket } from './fill';
import { readForm, type Form } from './form';
import { readOrder } from './read-form';
import { shareSizer } from './size-for-share';

const token = (symbol: string, decimals: number) => ({ symbol, decimals, address: zeroAddress });
const marketNamed = (id: string) =>
  ({ kind: 'book', id, network: { id: 'demo' }, base: token('WETH', 18), quote: token('USDC', 6) }) as Market;
const market = marketNamed('WETH-USDC');
const terms = { protocolFee: 2n, makerRebate: 8n, minBase: 0n, minQuote: 0n };
const context = { pair: market, terms, book: { block: 1, bids: [], asks: [] } };

function sized(change: Partial<Form>, balance: bigint, percent: number): Form {
  const form = { ...readForm(market), ...change };
  return { ...form, ...shareSizer(form, readOrder(form, market).fields, market, context, balance)?.(percent) };
}

it('A5: Max on a market buy leaves room for the book’s fees, unless it goes to the pool', () => {
  expect(sized({ kind: 'market' }, 1_000_100_000n, 100)).toMatchObject({ unit: 'quote', size: '1000' });
  expect(sized({ kind: 'market', route: 'pool' }, 1_000_100_000n, 100)).toMatchObject({
    unit: 'quote',
    size: '1000.1',
  });
});

it('A5: Max on a ladder of bids escrows the whole balance and no more', () => {
  const { ticket } = readOrder(
    sized({ kind: 'ladder', price: '1999.5', lastPrice: '1700', count: '7' }, 1_234_567_891n, 100),
    market,
  );
  expect(ticket?.kind === 'ladder' && draftLadder(context, ticket.order).spend).toBe(1_234_567_891n);
});

it('spends no more than the total typed for a ladder of bids', () => {
  const typed = {
    kind: 'ladder',
    price: '2000',
    lastPrice: '1700',
    count: '30',
    size: '55500',
    unit: 'quote',
  } as const;
  const { ticket } = readOrder({ ...readForm(market), ...typed }, market);
  const spend = ticket?.kind === 'ladder' ? draftLadder(context, ticket.order).spend : 0n;
  expect(spend).toBeLessThanOrEqual(55_500_000_000n);
  expect(spend).toBeGreaterThan(55_499_000_000n);
});

it('cuts a percentage to a round figure', () => {
  expect(sized({ side: 'sell', price: '2000' }, 35_752_960_000_000_000_001n, 25).size).toBe('8.9382');
});

it('A3: a click on a level fills its exact price, for that market alone', () => {
  const other = marketNamed('KRILL-USDC');
  fillTicket(other, { side: 'sell', price: { numerator: 1n, denominator: 10_000_000n }, amount: 3n * 10n ** 14n });
  expect(readForm(other)).toMatchObject({ side: 'sell', price: '0.0000001', size: '0.0003' });
  expect([readForm(market).price, readForm(market).size]).toEqual([undefined, '']);
});
