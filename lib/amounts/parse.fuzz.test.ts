import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '@/lib/testing/hostile';
import { amountToInput, MAX_AMOUNT, parseAmount, parseBasisPoints, parsePrice, priceToInput } from './parse';

const typed = textOf([...".,'’ \u00a0eE+-−%₇₉٣", '0', '000', '0.0', '1', '234', 'e999', 'e-999', '0x', 'NaN'], 5);

test('whatever is typed is a value within bounds or a message, and never a crash', () => {
  const read = { amounts: 0, prices: 0, shares: 0, refused: 0 };
  const property = fc.property(typed, fc.integer({ min: 0, max: 36 }), (text, decimals) => {
    const [amount, price, share] = [parseAmount(text, { decimals }), parsePrice(text), parseBasisPoints(text, 5000)];
    for (const { value, error } of [amount, price, share]) {
      if (value === undefined) expect(error).toMatch(/^[ -~]{10,80}$/);
    }
    if (amount.value === undefined) read.refused++;
    else {
      read.amounts++;
      expect(amount.value > 0n && amount.value <= MAX_AMOUNT).toBe(true);
      expect(parseAmount(amountToInput(amount.value, { decimals }), { decimals })).toEqual(amount);
      // Where JavaScript reads the text as a decimal too, the two agree. It takes 1.234 as we do, and no commas.
      if (/^[\d.e+-]+$/i.test(text) && Number(text) > 0) {
        expect(Number(amount.value) / 10 ** decimals / Number(text)).toBeCloseTo(1, 12);
      }
    }
    if (price.value) {
      read.prices++;
      expect(parsePrice(priceToInput(price.value, 'down')).error).toBeUndefined();
    }
    if (share.value !== undefined) {
      read.shares++;
      expect(Number.isInteger(share.value) && share.value >= 0 && share.value <= 5000).toBe(true);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 10_000 });
  expect(Math.min(...Object.values(read))).toBeGreaterThan(200);
});
