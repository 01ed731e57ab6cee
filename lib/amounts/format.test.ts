import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  formatAmount,
  formatCompact,
  formatExact,
  formatNumber,
  formatPercent,
  formatPrice,
  priceToDecimal,
} from './format';

test.each([
  [65_000, '65,000.00'],
  [2529.485, '2,529.49'],
  [0.0744, '0.0744000'],
  [0.0000000259, '0.0₇25900'],
  [3.4e50, '3.400e+50'],
  [NaN, '–'],
  [undefined, '–'],
])('A7: the price %s shows as %s', (value, text) => {
  expect(formatPrice(value)).toBe(text);
});

test('A7: a value that is not zero never shows as zero', () => {
  const hasDigit = (text) => expect(text).toMatch(/[1-9]/);
  const places = fc.integer({ min: 0, max: 8 });
  fc.assert(
    fc.property(
      fc.double({ min: 1e-60, max: 1e60, noNaN: true }),
      places,
      (value, n) => void hasDigit(formatNumber(value, n)),
    ),
    { seed: 1 },
  );
  fc.assert(
    fc.property(fc.bigInt(1n, 10n ** 20n), places, (amount, n) => void hasDigit(formatAmount(amount, 18, n))),
    { seed: 1 },
  );
});

test('amounts are cut, never rounded up, and exact ones keep every digit', () => {
  expect(formatAmount(1_234_999_999n, 6, 2)).toBe('1,234.99');
  expect(formatAmount(-1_500_000n, 6, 4)).toBe('-1.5000');
  expect(formatAmount(0n, 6, 2)).toBe('0.00');
  expect(formatAmount(12_345n, 0, 0)).toBe('12,345');
  expect(formatExact(35_752_960_000_000_000_001n, 18)).toBe('35.752960000000000001');
  expect(formatExact(1_234_567_891_234n, 6)).toBe('1,234,567.891234');
});

test('a price is typed out rounded only as told', () => {
  const third = { numerator: 1n, denominator: 3n };
  expect([priceToDecimal(third, 4, 'down'), priceToDecimal(third, 4, 'up')]).toEqual(['0.3333', '0.3334']);
  expect(priceToDecimal({ numerator: 1n, denominator: 10_000_000n }, 18, 'up')).toBe('0.0000001');
});

test('volumes are abbreviated and changes signed', () => {
  expect([formatCompact(1_250_000), formatCompact(12.5)]).toEqual(['1.25M', '12.50']);
  expect([formatPercent(0.0125, { signed: true }), formatPercent(-0.0125, { signed: true })]).toEqual([
    '+1.25%',
    '-1.25%',
  ]);
});
