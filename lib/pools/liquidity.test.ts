import { createRequire } from 'node:module';
import type * as Core from '@uniswap/sdk-core';
import type * as Sdk from '@uniswap/v3-sdk';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { amountsForLiquidity, feeGrowthInside, feesEarned, liquidityForAmounts } from './liquidity';
import {
  MAX_SQRT_PRICE,
  MAX_TICK,
  MIN_SQRT_PRICE,
  MIN_TICK,
  priceAtTick,
  sqrtPriceAtPrice,
  sqrtPriceAtTick,
  tickAtSqrtPrice,
  usableTick,
} from './ticks';

// The SDK's ES modules do not load in Node.
const require = createRequire(import.meta.url);
const sdk: typeof Sdk = require('@uniswap/v3-sdk');
const { Price, Token }: typeof Core = require('@uniswap/sdk-core');

type Jsbi = typeof sdk.TickMath.MIN_SQRT_RATIO;
const JSBI = sdk.TickMath.MIN_SQRT_RATIO.constructor as unknown as { BigInt(digits: string): Jsbi };
const theirs = (value: bigint) => JSBI.BigInt(String(value));
const ours = (value: Jsbi) => BigInt(value.toString());

const runs = { seed: 6, numRuns: 1000 };
const tick = fc.integer({ min: MIN_TICK, max: MAX_TICK });
/** Of every size, where a uniform draw would give only the largest. */
const upToBits = (most: number) =>
  fc.integer({ min: 1, max: most }).chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits) - 1n));
const sqrtPrice = upToBits(160).filter((value) => value >= MIN_SQRT_PRICE && value < MAX_SQRT_PRICE);
/** A range, with a price on one of its ends, within it, or anywhere. */
const situation = fc
  .tuple(tick, tick)
  .filter(([a, b]) => a !== b && Math.max(a, b) < MAX_TICK)
  .chain(([a, b]) => {
    const range = { tickLower: Math.min(a, b), tickUpper: Math.max(a, b) };
    const [low, high] = [sqrtPriceAtTick(range.tickLower), sqrtPriceAtTick(range.tickUpper)];
    const price = fc.oneof(fc.constantFrom(low, high), fc.bigInt(low, high), sqrtPrice);
    return fc.record({ range: fc.constant(range), price });
  });
const address = (digit: number) => `0x${String(digit).repeat(40)}`;

describe('ticks, against the Uniswap SDK', () => {
  it('gives the same root for every single bit, both ends, and random ticks', () => {
    const bits = Array.from({ length: 20 }, (_, bit) => [2 ** bit, -(2 ** bit)]).flat();
    const examples = [0, MIN_TICK, MAX_TICK, ...bits].map((example): [number] => [example]);
    fc.assert(
      fc.property(tick, (at) => sqrtPriceAtTick(at) === ours(sdk.TickMath.getSqrtRatioAtTick(at))),
      { ...runs, numRuns: 5000, examples },
    );
  });

  it('finds the same tick for any root, also one unit either side of a tick', () => {
    const besideTick = fc
      .tuple(fc.integer({ min: MIN_TICK + 1, max: MAX_TICK - 1 }), fc.bigInt(-1n, 1n))
      .map(([at, step]) => sqrtPriceAtTick(at) + step);
    fc.assert(
      fc.property(fc.oneof(sqrtPrice, besideTick), (root) => {
        expect(tickAtSqrtPrice(root)).toBe(sdk.TickMath.getTickAtSqrtRatio(theirs(root)));
      }),
      { ...runs, examples: [[MIN_SQRT_PRICE], [MAX_SQRT_PRICE - 1n], [2n ** 96n], [2n ** 96n - 1n]] },
    );
  });

  it('converts prices and ticks alike, in both token orders', () => {
    const decimals = fc.integer({ min: 0, max: 18 });
    const amount = fc.bigInt(1n, 10n ** 15n);
    fc.assert(
      fc.property(decimals, decimals, fc.boolean(), amount, amount, (one, other, baseIsToken0, top, bottom) => {
        const [base, quote] = [new Token(1, address(baseIsToken0 ? 1 : 3), one), new Token(1, address(2), other)];
        const pair = { base, quote, baseIsToken0 };
        const price = new Price(base, quote, `${bottom * 10n ** BigInt(one)}`, `${top * 10n ** BigInt(other)}`);
        const at = tickAtSqrtPrice(sqrtPriceAtPrice(pair, { numerator: top, denominator: bottom }));
        expect(at).toBe(sdk.priceToClosestTick(price));
        const expected = sdk.tickToPrice(base, quote, at);
        const { numerator, denominator } = priceAtTick(pair, at);
        expect(numerator * ours(expected.denominator) * 10n ** BigInt(other)).toBe(
          denominator * ours(expected.numerator) * 10n ** BigInt(one),
        );
      }),
      runs,
    );
  });

  it('rounds to the same usable tick', () => {
    fc.assert(
      fc.property(tick, fc.constantFrom(1, 10, 60, 200, 32_767), (at, spacing) => {
        return usableTick(at, spacing) === sdk.nearestUsableTick(at, spacing);
      }),
      runs,
    );
    expect([usableTick(-61, 60, 'down'), usableTick(-59, 60, 'up')]).toEqual([-120, 0]);
  });

  it('refuses what is no tick, and holds a price beyond the ends at the ends', () => {
    for (const bad of [0.5, NaN, MAX_TICK + 1]) expect(() => sqrtPriceAtTick(bad)).toThrow(/whole number/);
    expect(() => tickAtSqrtPrice(0n)).toThrow(/beyond/);
    const pair = { base: { decimals: 18 }, quote: { decimals: 6 }, baseIsToken0: true };
    const zero = { numerator: 0n, denominator: 1n };
    expect(sqrtPriceAtPrice(pair, zero)).toBe(MIN_SQRT_PRICE);
    expect(sqrtPriceAtPrice({ ...pair, baseIsToken0: false }, zero)).toBe(MAX_SQRT_PRICE);
  });
});

describe('liquidity, against the Uniswap SDK', () => {
  it('gives the same amounts, paid out and paid in', () => {
    const tokens = [new Token(1, address(1), 18), new Token(1, address(2), 18)] as const;
    fc.assert(
      fc.property(situation, upToBits(128), ({ range, price }, liquidity) => {
        const at = sdk.TickMath.getTickAtSqrtRatio(theirs(price));
        const pool = new sdk.Pool(...tokens, sdk.FeeAmount.LOWEST, String(price), 0, at);
        const { amount0, amount1, mintAmounts } = new sdk.Position({ pool, ...range, liquidity: String(liquidity) });
        expect(amountsForLiquidity(price, range, liquidity, 'down')).toEqual(
          [amount0.quotient, amount1.quotient].map(ours),
        );
        expect(amountsForLiquidity(price, range, liquidity, 'up')).toEqual(
          [mintAmounts.amount0, mintAmounts.amount1].map(ours),
        );
      }),
      runs,
    );
  });

  it('gives the same liquidity for amounts', () => {
    fc.assert(
      fc.property(situation, upToBits(128), upToBits(128), ({ range, price }, amount0, amount1) => {
        const [low, high] = [range.tickLower, range.tickUpper].map(sdk.TickMath.getSqrtRatioAtTick) as [Jsbi, Jsbi];
        const expected = sdk.maxLiquidityForAmounts(theirs(price), low, high, `${amount0}`, `${amount1}`, false);
        expect(liquidityForAmounts(price, range, [amount0, amount1])).toBe(ours(expected));
      }),
      runs,
    );
  });

  it('gives the same fees, with counters that have wrapped around', () => {
    const counter = fc.bigInt(0n, 2n ** 256n - 1n);
    const growth = fc.record({ global: counter, outsideLower: counter, outsideUpper: counter });
    const outside = (value: bigint) => ({ feeGrowthOutside0X128: theirs(value), feeGrowthOutside1X128: theirs(value) });
    fc.assert(
      fc.property(situation, growth, counter, upToBits(128), ({ range, price }, counters, then, liquidity) => {
        const [at, global] = [tickAtSqrtPrice(price), theirs(counters.global)];
        const ends = [outside(counters.outsideLower), outside(counters.outsideUpper)] as const;
        const [inside = global] = sdk.TickLibrary.getFeeGrowthInside(
          ...ends,
          range.tickLower,
          range.tickUpper,
          at,
          global,
          global,
        );
        const [owed = global] = sdk.PositionLibrary.getTokensOwed(
          theirs(then),
          theirs(then),
          theirs(liquidity),
          inside,
          inside,
        );
        expect(feeGrowthInside(at, range, counters)).toBe(ours(inside));
        expect(feesEarned(liquidity, then, ours(inside))).toBe(ours(owed));
      }),
      runs,
    );
  });
});
