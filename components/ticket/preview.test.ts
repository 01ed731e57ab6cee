import { expect, test } from 'vitest';
import { previewMarketOrder } from './preview';

const PAIR = { base: { symbol: 'WBTC', decimals: 8 }, quote: { symbol: 'WETH', decimals: 18 } };
const quote = {
  venue: 'book',
  averagePrice: { numerator: 30n, denominator: 1n },
  impact: 0,
  fee: 0n,
  paid: 3n * 10n ** 17n,
  received: 10n ** 6n,
  mostPaid: 301_500_000_000_000_001n,
  leastReceived: 995_099n,
};
const atWorst = (order) => previewMarketOrder(order, PAIR, quote).figures.at(-1).value;

test('the worst case is never shown better than the limit that is signed', () => {
  expect(atWorst({ side: 'buy', unit: 'base' })).toBe('Pay 0.301501 WETH');
  expect(atWorst({ side: 'buy', unit: 'quote' })).toBe('Receive 0.00995 WBTC');
});
