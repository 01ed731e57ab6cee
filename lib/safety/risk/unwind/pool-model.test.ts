import { createRequire } from 'node:module';
import type * as Core from '@uniswap/sdk-core';
import type * as Sdk from '@uniswap/v3-sdk';
import fc from 'fast-check';
import { zeroAddress } from 'viem';
import { expect, test } from 'vitest';
import type { Pool } from '@/lib/networks/types';
import { toBands } from '@/lib/pools/bands';
import { buyFrom, modelPool, withoutLiquidity } from './pool-model';

// The SDK's ES modules do not load in Node.
const require = createRequire(import.meta.url);
const { Pool: SdkPool, TickMath }: typeof Sdk = require('@uniswap/v3-sdk');
const { CurrencyAmount, Token }: typeof Core = require('@uniswap/sdk-core');

const TOKENS = [new Token(1, `0x${'1'.repeat(40)}`, 18), new Token(1, `0x${'2'.repeat(40)}`, 18)] as const;
const pool = { version: 3, fee: 3000, tickSpacing: 60, hooks: zeroAddress } as Pool;
const TICK = 7000;
const ROOT = TickMath.getSqrtRatioAtTick(TICK).toString();
const WIDE = { tickLower: 3000, tickUpper: 12_000, liquidity: 10n ** 21n };
const NARROW = { tickLower: 6900, tickUpper: 7200, liquidity: 5n * 10n ** 21n };

function both(positions: (typeof WIDE)[]) {
  const changes = positions
    .flatMap(({ tickLower, tickUpper, liquidity }) => [
      { tick: tickLower, liquidityNet: liquidity },
      { tick: tickUpper, liquidityNet: -liquidity },
    ])
    .sort((a, b) => a.tick - b.tick);
  const liquidity = positions.reduce((total, position) => total + position.liquidity, 0n);
  const ticks = changes.map(({ tick, liquidityNet }) => ({
    index: tick,
    liquidityNet: `${liquidityNet}`,
    liquidityGross: '1',
  }));
  return {
    ours: modelPool(
      pool,
      BigInt(ROOT),
      toBands({ tick: TICK, liquidity }, { tickLower: 3500, tickUpper: 10_500 }, changes),
    ),
    theirs: new SdkPool(...TOKENS, 3000, ROOT, `${liquidity}`, TICK, ticks),
  };
}

const [whole, rest] = [both([WIDE, NARROW]), both([WIDE])];

test.each([
  ['across ticks', whole.ours, whole.theirs, 0n],
  // The model still stops, and so rounds, at the ends of a position that has gone.
  ['once a position has left', withoutLiquidity(whole.ours, NARROW), rest.theirs, 5n],
])('a purchase costs what Uniswap’s SDK says, %s', async (_, ours, theirs, rounding) => {
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(0, 1), fc.bigInt(1n, 10n ** 20n), async (side, amount) => {
      const [paid] = await theirs.getInputAmount(CurrencyAmount.fromRawAmount(TOKENS[side], `${amount}`));
      const gap = (buyFrom(ours, side, amount)?.paid ?? 0n) - BigInt(`${paid.quotient}`);
      expect(gap < 0n ? -gap : gap).toBeLessThanOrEqual(rounding);
    }),
    { seed: 7 },
  );
});

test('more than the known bands hold cannot be bought', () => {
  expect(buyFrom(both([WIDE]).ours, 1, 10n ** 21n)).toBeUndefined();
});
