import { expect, it } from 'vitest';
import { placeRange } from './place-range';

it.each([
  [2000, 3000],
  [0.99999, 1.00001],
  [0, 3000],
  [2000, Infinity],
])('keeps prices in order, on the line, and on their side of %d to %d', (low, high) => {
  const prices = [1e-30, 0.5, 1, 1999, 2001, 2999, 3001, 3.4e50];
  const placed = prices.map((price) => placeRange(low, high, price));
  for (const [index, { start, end, marker }] of placed.entries()) {
    expect(marker).toBeGreaterThan(placed[index - 1]?.marker ?? 0);
    expect(marker).toBeLessThan(1);
    expect([marker < start, marker > end]).toEqual([prices[index] < low, prices[index] > high]);
  }
});

it('puts any price in the middle of the full range', () => {
  expect(placeRange(0, Infinity, 2500)).toEqual({ start: 0, end: 1, marker: 0.5 });
});
