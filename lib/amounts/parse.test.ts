import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatExact } from './format';
import { amountToInput, MAX_AMOUNT, parseAmount, parseBasisPoints, parsePrice, priceToInput } from './parse';

const USDC = { decimals: 6 };

describe('parseAmount', () => {
  it.each([
    ['0,5', 500_000n],
    ['1,234.56', 1_234_560_000n],
    ['1.234,56', 1_234_560_000n],
    ['1 234,56', 1_234_560_000n],
    ['1\u202f234,56', 1_234_560_000n],
    ["1'234.56", 1_234_560_000n],
    [' 2.5 ', 2_500_000n],
    ['.5', 500_000n],
    ['5.', 5_000_000n],
    ['0,234', 234_000n],
    ['1234,567', 1_234_567_000n],
    ['1,234,567', 1_234_567_000_000n],
    ['1.234.567', 1_234_567_000_000n],
    ['1.00000000', 1_000_000n],
    ['1.5E+3', 1_500_000_000n],
  ])('A1: reads %j', (text, value) => {
    expect(parseAmount(text, USDC)).toEqual({ value });
  });

  it('A2: offers both readings of 1,234, and each has one meaning', () => {
    const { value, error, readings = [] } = parseAmount('1,234', USDC);
    expect(value).toBeUndefined();
    expect(error).toBe('1,234 could mean 1234 or 1.234.');
    expect(readings.map((text) => parseAmount(text, USDC).value)).toEqual([1_234_000_000n, 1_234_000n]);
  });

  it.each(['1,23,4', '12 34', '1.2.3', '1,234,56', '1,234.567,8', '0 123', '1 234.5 6', '0x10', '1e', 'e5', '10²'])(
    'A2: never drops a separator from %j',
    (text) => expect(parseAmount(text, USDC).error).toMatch(/^Enter a number/),
  );

  it.each([
    ['1.0000005', 6, 'at most 6 decimal places'],
    ['1e-7', 6, 'at most 6 decimal places'],
    ['.', 6, 'Enter a number'],
    ['', 6, 'Enter a number'],
    ['-1', 6, 'negative'],
    ['0.00', 6, 'more than zero'],
    ['9'.repeat(40), 0, 'too large'],
    ['1e999', 6, 'too large'],
    ['9'.repeat(5000), 6, 'too many digits'],
    ['1.5', 0, 'whole units'],
  ])('A4: refuses bad text, case %#', (text, decimals, message) => {
    expect(parseAmount(text, { decimals })).toEqual({ error: expect.stringContaining(message) });
  });

  it('reads back whatever the page writes', () => {
    fc.assert(
      fc.property(fc.bigInt(1n, MAX_AMOUNT), fc.integer({ min: 0, max: 24 }), (amount, decimals) => {
        expect(parseAmount(amountToInput(amount, { decimals }), { decimals }).value).toBe(amount);
        const shown = parseAmount(formatExact(amount, decimals), { decimals });
        expect(shown.value ?? parseAmount(shown.readings?.[0] ?? '', { decimals }).value).toBe(amount);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe('prices', () => {
  it('A3: reads and writes 0.0000001 exactly', () => {
    const value = { numerator: 1n, denominator: 10_000_000n };
    expect(parsePrice('1e-7')).toEqual({ value });
    expect(parsePrice('0.0₆1')).toEqual({ value });
    expect(priceToInput({ numerator: 3n * 10n ** 18n, denominator: 3n * 10n ** 25n }, 'up')).toBe('0.0000001');
  });

  it('rounds a price that never ends in the direction asked', () => {
    const price = { numerator: 7000n, denominator: 3n };
    expect([priceToInput(price, 'down'), priceToInput(price, 'up')]).toEqual(['2333.333333', '2333.333334']);
  });

  it('A4: refuses prices beyond any market', () => {
    expect(parsePrice('9'.repeat(40)).error).toMatch(/too large/);
    expect(parsePrice('1e-40').error).toMatch(/decimal places/);
  });
});

it('reads a slippage limit in basis points', () => {
  const read = (text: string) => parseBasisPoints(text, 5000);
  expect(['0.5', '0,05 %', '0', '50'].map((text) => read(text).value)).toEqual([50, 5, 0, 5000]);
  expect(read('50.01').error).toBe('It can be at most 50%.');
  expect(read('0.001').error).toMatch(/2 decimal places/);
});
