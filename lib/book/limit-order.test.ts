import fc from 'fast-check';
import { zeroAddress } from 'viem';
import { describe, expect, it } from 'vitest';
import { comparePrices, priceOf, quoteFor, type Price } from '@/lib/amounts/price';
import { sum } from '@/lib/amounts/search';
import type { Side } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import { draftCalls, type Draft, type DraftContext } from './draft';
import { amountForTotal, draftLimitOrder, limitOf, maxLimitAmount, toOffer } from './limit-order';
import type { Offer } from './types';

const token = (symbol: string, decimals: number) => ({ symbol, decimals, address: zeroAddress });
const SHAPES = [
  { base: token('WETH', 18), mid: [2000n, 1n], lot: 10n ** 12n },
  { base: token('WBTC', 8), mid: [65_000n, 1n], lot: 3n },
  { base: token('KRILL', 18), mid: [259n, 10n ** 10n], lot: 10n ** 23n },
] as const;
const WETH_USDC = { base: token('WETH', 18), quote: token('USDC', 6) };
const terms = { protocolFee: 2n, makerRebate: 8n, minBase: 0n, minQuote: 5_000_000n };

/** Prices are in ten-thousandths of the middle, and sizes in lots. */
const level = fc.record({ away: fc.integer({ min: 0, max: 60 }), lots: fc.bigInt(10_000n, 900_000n) });
const scene = fc.record({
  shape: fc.constantFrom(...SHAPES),
  side: fc.constantFrom<Side>('buy', 'sell'),
  before: fc.array(level, { maxLength: 6 }),
  after: fc.array(level, { maxLength: 6 }),
  order: level,
  odd: fc.bigInt(0n, 10n ** 6n),
});

function setUp({ shape, side, before, after, order, odd }: typeof scene extends fc.Arbitrary<infer T> ? T : never) {
  const pair = { base: shape.base, quote: token('USDC', 6) };
  const priceAt = (away: number): Price => ({
    numerator: shape.mid[0] * BigInt(10_000 + (side === 'buy' ? away : -away)),
    denominator: shape.mid[1] * 10_000n,
  });
  const contextOf = (levels: typeof before): DraftContext => {
    const offers = levels
      .toSorted((a, b) => a.away - b.away)
      .map(({ away, lots }, index): Offer => {
        const baseAmount = lots * shape.lot;
        const quoteAmount = quoteFor(pair, baseAmount, priceAt(away), side === 'buy' ? 'up' : 'down');
        return { id: BigInt(index + 1), side: side === 'buy' ? 'sell' : 'buy', baseAmount, quoteAmount, owner: '0x01' };
      });
    return { pair, terms, book: { block: 1, bids: side === 'buy' ? [] : offers, asks: side === 'buy' ? offers : [] } };
  };
  const amount = order.lots * shape.lot * 3n + (odd % shape.lot);
  return {
    pair,
    context: contextOf(before),
    moved: contextOf(after),
    order: { side, price: priceAt(order.away), amount },
  };
}

const placed = (draft: Draft) => draft.baseFilled + sum(draft.rested.map(({ baseAmount }) => baseAmount));

describe('a limit order', () => {
  it('on any other book is undone, or keeps to its limit and its amount', () => {
    let survived = 0;
    fc.assert(
      fc.property(scene, (input) => {
        const { pair, context, moved, order } = setUp(input);
        const { calls } = draftLimitOrder(context, order);
        let result: Draft;
        try {
          result = draftCalls(moved, order.side, calls);
        } catch (error) {
          return error instanceof TidemarkError;
        }
        survived += Number(result.fills.length > 0);
        // The contract rounds to a unit of each token, through a rate of 27 digits.
        const drift = order.amount / 10n ** 27n;
        const excess = placed(result) - order.amount - 1n;
        expect(quoteFor(pair, excess > 0n ? excess : 0n, order.price, 'down')).toBeLessThanOrEqual(drift);
        const atLimit = quoteFor(pair, result.baseFilled, order.price, order.side === 'buy' ? 'up' : 'down');
        const loss = order.side === 'buy' ? result.quoteFilled - atLimit : atLimit - result.quoteFilled;
        expect(loss).toBeLessThanOrEqual(quoteFor(pair, 1n, order.price, 'up') + drift);
      }),
      { seed: 3, numRuns: 3000 },
    );
    expect(survived).toBeGreaterThan(300);
  });

  it('on the book that it was drafted for never passes its limit or its amount by a unit', () => {
    fc.assert(
      fc.property(scene, (input) => {
        const { pair, context, order } = setUp(input);
        const draft = draftLimitOrder(context, order);
        expect(placed(draft)).toBeLessThanOrEqual(order.amount);
        if (draft.rested.length > 0 || (order.side === 'sell' && pair.base.symbol === 'WBTC'))
          expect(placed(draft)).toBe(order.amount);
        for (const { taken, cost } of draft.fills) {
          const price = order.side === 'buy' ? priceOf(pair, taken, cost) : priceOf(pair, cost, taken);
          expect(comparePrices(price, order.price)).not.toBe(order.side === 'buy' ? 1 : -1);
        }
      }),
      { seed: 4, numRuns: 3000 },
    );
  });

  it('A5: at Max fits the balance, and leaves less than the minimum order', () => {
    fc.assert(
      fc.property(scene, (input) => {
        const { pair, context, order } = setUp(input);
        const balance = toOffer(pair, order).pay;
        const { spend } = draftLimitOrder(context, { ...order, amount: maxLimitAmount(context, order, balance) });
        expect(spend).toBeLessThanOrEqual(balance);
        expect(
          order.side === 'buy' ? balance - spend : quoteFor(pair, balance - spend, order.price, 'down'),
        ).toBeLessThan(terms.minQuote + 1000n);
      }),
      { seed: 5, numRuns: 200 },
    );
  });

  it('A5: at Max sells a balance of 35.752960000000000001 whole', () => {
    const context = { pair: WETH_USDC, terms, book: { block: 1, bids: [], asks: [] } };
    const price = { numerator: 2000n, denominator: 1n };
    expect(maxLimitAmount(context, { side: 'sell', price }, 35_752_960_000_000_000_001n)).toBe(
      35_752_960_000_000_000_001n,
    );
  });

  it.each(['buy', 'sell'] as const)(
    'to %s for a total comes to that total, and shows the price that was typed',
    (side) => {
      const price = { numerator: 300_001n, denominator: 100n };
      const { pay, buy } = toOffer(WETH_USDC, {
        side,
        price,
        amount: amountForTotal(WETH_USDC, side, price, 100_000_000n),
      });
      const [baseAmount, quoteAmount] = side === 'buy' ? [buy, pay] : [pay, buy];
      expect(quoteAmount).toBe(100_000_000n);
      expect(limitOf(WETH_USDC, { id: 1n, side, baseAmount, quoteAmount, owner: zeroAddress })).toEqual(price);
    },
  );
});
