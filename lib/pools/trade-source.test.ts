import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readIndexedSpan } from '@/lib/sources/trade-source';
import { sqrtPriceToNumber, swapRowToTrade } from './swaps';
import { periodToCandle, poolTradeSource } from './trade-source';

const [WETH, USDC] = [{ decimals: 18 }, { decimals: 6 }];
const pool = (base, quote, baseIsToken0) => ({ kind: 'pool', version: 3, address: '0xAB', base, quote, baseIsToken0 });
const near = (actual, expected, tolerance) => expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);

const [MIN_SQRT, MAX_SQRT] = [4295128739n, 1461446703485210103287273052203988822378723970342n];

describe('the price after a swap', () => {
  test('is right to 1e-14 at any price, in either token order', () => {
    const decimals = fc.integer({ min: 0, max: 24 });
    const root = fc.tuple(fc.bigInt({ min: 2n ** 159n, max: MAX_SQRT }), fc.bigInt({ min: 0n, max: 126n }));
    fc.assert(
      fc.property(root, decimals, decimals, fc.boolean(), ([high, shift], base, quote, baseIsToken0) => {
        const squared = (high >> shift) ** 2n;
        const [top, bottom] = baseIsToken0 ? [squared, 2n ** 192n] : [2n ** 192n, squared];
        const exact = Number(`${(top * 10n ** 80n) / bottom}e${base - quote - 80}`);
        near(
          sqrtPriceToNumber(pool({ decimals: base }, { decimals: quote }, baseIsToken0), high >> shift),
          exact,
          1e-14,
        );
      }),
      { seed: 4, numRuns: 2000 },
    );
  });

  test('is 3.4e50 in an emptied pool', () => {
    near(sqrtPriceToNumber(pool(WETH, USDC, false), MIN_SQRT + 1n), 3.4025678e50, 1e-7);
  });
});

const RECORDED = '../shared/data/recorded';
const recorded = (name) => JSON.parse(readFileSync(`${RECORDED}/subgraph-${name}.json`, 'utf8'));

// The files were recorded with other queries, so each lacks a field or two of ours.
describe.skipIf(!existsSync(RECORDED))("replies recorded from Uniswap's subgraph", () => {
  test('swaps give exact amounts, the side, and a price near what was paid', () => {
    const market = pool(WETH, USDC, false);
    const rows = recorded('swaps-usdc-weth');
    const trades = rows.map((row) =>
      swapRowToTrade(market, { ...row, logIndex: '0', transaction: { blockNumber: '1' } }),
    );
    expect(trades[0]).toMatchObject({ quoteAmount: 2n, baseAmount: 1_000_000n, side: 'buy', time: 1696206347 });
    expect(trades[1]).toMatchObject({ quoteAmount: 141120348173n, baseAmount: 81427474237976577925n, side: 'sell' });
    const sizeable = trades.filter(({ quoteAmount }) => quoteAmount > 1_000_000n);
    expect(sizeable.length).toBeGreaterThan(150);
    for (const trade of sizeable)
      near(trade.price, (Number(trade.quoteAmount) / Number(trade.baseAmount)) * 1e12, 0.02);
  });

  test('swaps with ids of the old form are put in chain order', async () => {
    const rows = recorded('swaps-log-index').swaps.map((row) => ({ ...row, sqrtPriceX96: String(2n ** 96n) }));
    const subgraph = { query: async () => ({ data: { tied: [], older: rows }, block: { number: 16e6 } }) };
    const source = poolTradeSource(pool(WETH, WETH, true));
    const { trades } = await readIndexedSpan(source, subgraph, { upTo: { block: 16e6, time: 2e9 } });
    const expected = rows.map((row) => Number(row.transaction.blockNumber) * 1e4 + Number(row.logIndex)).sort();
    expect(trades.map(({ block, logIndex }) => block * 1e4 + logIndex)).toEqual(expected);
    expect(trades.find(({ block }) => block === 15526407)).toMatchObject({
      baseAmount: 248933478827326364295n,
      side: 'buy',
    });
  });

  test("days are inverted where the base is token0, and close at the row's last price", () => {
    const rows = recorded('pool-day-datas').data.poolDayDatas;
    const candles = rows.map((row) =>
      periodToCandle(pool(WETH, USDC, true), { ...row, volumeToken0: '2', volumeToken1: '6000' }),
    );
    expect(candles).toHaveLength(90);
    candles.forEach(({ open, high, low, close, volume, quoteVolume }, index) => {
      near(close, Number(rows[index].token1Price), 1e-14);
      expect(low <= Math.min(open, close) && Math.max(open, close) <= high && close !== open).toBe(true);
      expect([volume, quoteVolume]).toEqual([2, 6000]);
    });
  });
});
