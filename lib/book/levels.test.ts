import { expect, test } from 'vitest';
import { priceToDecimal } from '@/lib/amounts/format';
import { parsePrice, priceToInput } from '@/lib/amounts/parse';
import { groupLevels, topOfBook } from './levels';
import { draftLimitOrder } from './limit-order';

const PAIR = { base: { decimals: 18 }, quote: { decimals: 6 } };
const [ME, OTHER] = ['aa', 'bb'].map((byte) => `0x${byte.repeat(20)}`);
const ONE = 10n ** 18n;
const offer = (side, baseAmount, quoteAmount, owner = OTHER) => ({ id: 1n, side, baseAmount, quoteAmount, owner });
const prices = (levels) => levels.map((level) => priceToDecimal(level.price, 18, 'down'));

test('asks group upward and bids downward, with running totals and the own share', () => {
  const asks = [
    offer('sell', ONE, 2000_400000n),
    offer('sell', 2n * ONE, 4002_000000n, ME),
    offer('sell', ONE, 2001_010000n),
  ];
  const levels = groupLevels(PAIR, asks, 0, ME);
  expect(prices(levels)).toEqual(['2001', '2002']);
  expect(levels.map((l) => [l.baseAmount, l.cumulative, l.own])).toEqual([
    [3n * ONE, 3n * ONE, 2n * ONE],
    [ONE, 4n * ONE, 0n],
  ]);
  expect(prices(groupLevels(PAIR, [offer('buy', ONE, 1989_000000n), offer('buy', ONE, 2000_300000n)], 1))).toEqual([
    '2000',
    '1980',
  ]);
});

test('A6: 0.0003 at 0.0744, grouped by 0.0001, is a row of exactly that', () => {
  const pair = { base: { decimals: 18 }, quote: { decimals: 18 } };
  for (const side of ['buy', 'sell']) {
    const levels = groupLevels(pair, [offer(side, 3n * 10n ** 14n, 2232n * 10n ** 10n)], -4);
    expect([prices(levels), levels[0].baseAmount]).toEqual([['0.0744'], 3n * 10n ** 14n]);
  }
});

test('an order stays on the step it was typed at, though its total had to be rounded', () => {
  // 0.123456789 at 2000.01 is 246.91481256789.
  const size = 123_456_789n * 10n ** 9n;
  expect(prices(groupLevels(PAIR, [offer('buy', size, 246_914812n)], -2))).toEqual(['2000.01']);
  expect(prices(groupLevels(PAIR, [offer('sell', size, 246_914813n)], -2))).toEqual(['2000.01']);
  expect(prices(groupLevels(PAIR, [offer('buy', size, 246_914811n)], -2))).toEqual(['2000']);
});

test('a sweep filled in from a level takes all of it, though an offer lies a hair past the step', () => {
  const size = 123_456_789n * 10n ** 9n;
  const terms = { protocolFee: 0n, makerRebate: 0n, minBase: 0n, minQuote: 0n };
  for (const [resting, total, side, rounding] of [
    ['sell', 246_914813n, 'buy', 'up'],
    ['buy', 246_914812n, 'sell', 'down'],
  ]) {
    const offers = [offer(resting, size, total)];
    const [{ reach, cumulative }] = groupLevels(PAIR, offers, -2);
    const book = { bids: [], asks: [], [resting === 'sell' ? 'asks' : 'bids']: offers };
    const order = { side, amount: cumulative, price: parsePrice(priceToInput(reach, rounding)).value };
    expect(draftLimitOrder({ pair: PAIR, book, terms }, order)).toMatchObject({ baseFilled: size, rested: [] });
  }
  const [round] = groupLevels(PAIR, [offer('sell', ONE, 2000_400000n)], 0);
  expect(priceToInput(round.reach, 'up')).toBe('2001');
});

test('dust, whose rounding spans many steps, is shown at its true price', () => {
  expect(prices(groupLevels(PAIR, [offer('buy', 3n * 10n ** 14n, 22n)], -4))).toEqual(['0.0733']);
});

test('a one-sided book has no spread', () => {
  const [bids, asks] = [[offer('buy', ONE, 1999_000000n)], [offer('sell', ONE, 2001_000000n)]];
  expect(topOfBook(PAIR, { bids, asks })).toEqual({ mid: 2000, spread: 2 });
  expect(topOfBook(PAIR, { bids: [], asks })).toEqual({ mid: 2001 });
});
