import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareDecimals, decimal, dividedBy, formatDecimal, minus, parseDecimal, plus, times } from './decimal';

const operations = { '+': plus, '-': minus, '*': times, '/': dividedBy };

// Positive results are those of Python's decimal module with 34 digits and ROUND_HALF_UP; negative ones, ROUND_DOWN.
test.each([
  ['0.1', '+', '0.2', '0.3'],
  ['1e33', '+', '0.5', '1000000000000000000000000000000001'],
  ['1e33', '+', '0.49', '1000000000000000000000000000000000'],
  ['-1e33', '-', '0.9', '-1000000000000000000000000000000000'],
  ['9999999999999999999999999999999999', '+', '0.5', '10000000000000000000000000000000000'],
  ['5', '-', '5.000', '0'],
  ['1.5', '*', '-0.0002', '-0.0003'],
  ['2', '/', '3', '0.6666666666666666666666666666666667'],
  ['-2', '/', '3', '-0.6666666666666666666666666666666666'],
  ['1', '/', '9999999999999999999999999999999999', '0.0000000000000000000000000000000001'],
  ['1', '/', '8e-3', '125'],
] as const)('%s %s %s = %s', (a, operator, b, result) => {
  expect(formatDecimal(operations[operator](parseDecimal(a), parseDecimal(b)))).toBe(result);
});

test('a pool price recorded from Graph Node inverts to the recorded digit', () => {
  const inverse = dividedBy(parseDecimal('1'), parseDecimal('3053.725514792719986208723734049176'));
  expect(formatDecimal(inverse)).toBe('0.0003274688557160245454899803021306082');
});

test.each([
  ['1.500', '1.5'],
  ['-.05', '-0.05'],
  ['+12E3', '12000'],
  ['1e-7', '0.0000001'],
  ['-0.0', '0'],
])('%s is written %s', (text, plain) => {
  expect(formatDecimal(parseDecimal(text))).toBe(plain);
});

test('refuses what is no number, an exponent out of range, and division by zero', () => {
  for (const text of ['', '.', '1,5', '0x10', '1e', 'NaN']) expect(() => parseDecimal(text)).toThrow('invalid digit');
  expect(() => parseDecimal('1e6145')).toThrow('outside the `-6143` to `6144` range');
  expect(() => dividedBy(parseDecimal('1.5'), parseDecimal('0'))).toThrow(
    'attempted to divide BigDecimal `1.5` by zero',
  );
});

test('text round-trips, and order agrees with floats', () => {
  const decimals = fc.tuple(fc.bigInt(-(10n ** 14n), 10n ** 14n), fc.integer({ min: -200, max: 200 }));
  fc.assert(
    fc.property(decimals, decimals, (a, b) => {
      expect(parseDecimal(formatDecimal(decimal(...a)))).toEqual(decimal(...a));
      expect(compareDecimals(decimal(...a), decimal(...b))).toBe(Math.sign(Number(a.join('e')) - Number(b.join('e'))));
    }),
    { seed: 1, numRuns: 500 },
  );
});
