import { expect, it } from 'vitest';
import { ACCOUNT } from '@/lib/safety/alerts/testing/samples';
import { directionOf, emptyForm, offeredActions, readForm } from './form';

const POOL = `0x${'ab'.repeat(20)}`;
const form = (fields = {}) => ({ ...emptyForm({ market: 'WETH-USDC', account: ACCOUNT, window: '300' }), ...fields });
const read = (fields = {}) => readForm(form({ direction: 'above', ...fields }), 'demo');

it('A1, A2, A3: reads a price as the ticket does', () => {
  expect(['1.234,56', '0,5', '1e-7'].map((price) => read({ price }).alert.price)).toEqual([
    '1234.56',
    '0.5',
    '0.0000001',
  ]);
  expect(read({ price: '1,234' })).toMatchObject({
    blocked: 'Check the price',
    problems: [{ path: 'price', readings: ['1234', '1.234'] }],
  });
});

it('points the way that the price has to go, and does not guess without one', () => {
  expect(['1900', '2100'].map((price) => directionOf(form({ price }), 2000))).toEqual(['below', 'above']);
  expect(directionOf(form({ price: '1900', direction: 'above' }), 2000)).toBe('above');
  expect(read({ price: '1900', direction: directionOf(form({ price: '1900' }), undefined) }).blocked).toBe(
    'Choose the direction',
  );
});

it.each([
  [{ direction: undefined }, 'Enter the price', []],
  [{ kind: 'health' }, 'Choose the loan', []],
  [
    { kind: 'health', loan: 'aave-v3', action: 'repay', targetHealth: '1.2' },
    'Check the target',
    ['action.targetHealth'],
  ],
  [{ kind: 'average', window: 'long' }, 'Check the window', ['window']],
  [{ kind: 'fill', account: '0x12' }, 'Check the account', ['account']],
  [{ price: '1', action: 'order', amount: '1', limit: 'x' }, 'Check the limit price', ['action.price']],
])('says what %j lacks', (fields, blocked, paths) => {
  const reading = read(fields);
  expect([reading.blocked, reading.problems.map(({ path }) => path)]).toEqual([blocked, paths]);
});

it('offers and keeps only the actions that fit', () => {
  expect(offeredActions(form({ kind: 'health' }))).toEqual(['none', 'repay', 'close', 'order']);
  expect(offeredActions(form({ kind: 'range', version: '4' }))).toEqual(['none', 'order']);
  expect(read({ price: '1', market: POOL, action: 'close' }).alert).not.toHaveProperty('action');
  const swap = read({ price: '1', market: POOL, action: 'order', amount: '2', limit: '5' }).alert.action;
  expect(swap).toEqual({ kind: 'order', market: POOL, side: 'sell', amount: '2' });
});
