import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { hasRecordedSwaps, RECORDED_SWAPS } from '../testing/files';
import { playScenario } from '../testing/scenario';
import { replayScenario } from './scenario';
import { parseSwaps, readSwapFile, type RecordedSwaps } from './swaps';

type Row = [block: number, timestamp: number, sqrtPriceX96: bigint];

async function replay(swaps: RecordedSwaps) {
  const chain = await playScenario(replayScenario(swaps));
  onTestFinished(chain.close);
  const made = await chain.readSwaps();
  return { chain, made, rows: made.map(({ block, timestamp, sqrtPriceX96 }): Row => [block, timestamp, sqrtPriceX96]) };
}

test.skipIf(!hasRecordedSwaps)('all 8,701 recorded swaps keep their block, time and price', async () => {
  const recorded = readFileSync(RECORDED_SWAPS, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const { chain, made, rows } = await replay(readSwapFile(RECORDED_SWAPS));

  expect(rows).toHaveLength(8701);
  expect(rows).toEqual(recorded.map(([block, , time, , , price]) => [Number(block), Number(time), BigInt(price)]));
  expect(chain.head).toBe(22_620_414);

  const total = (amounts: number[]) => amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);
  const volumeRatio = total(made.map(({ amount0 }) => Number(amount0))) / total(recorded.map((row) => Number(row[3])));
  expect(volumeRatio).toBeGreaterThan(0.5);
  expect(volumeRatio).toBeLessThan(2);
});

const PRICE = 1575300878016269016972785907242692n;
const [LOWEST, HIGHEST] = [4295128740n, 1461446703485210103287273052203988822378723970341n];
const TIME = 1_748_736_083;

test.for<[string, Row[]]>([
  ['one swap', [[22_606_148, TIME, PRICE]]],
  [
    'the first block of a chain, at time zero',
    [
      [1, 0, PRICE],
      [2, 5, PRICE + 1n],
    ],
  ],
  [
    'the second block',
    [
      [2, TIME, PRICE],
      [4, TIME + 24, PRICE],
    ],
  ],
  [
    'blocks that share a second',
    [
      [10, TIME, PRICE],
      [11, TIME, PRICE - 1n],
      [40, TIME + 1, PRICE],
      [41, TIME + 1, PRICE],
    ],
  ],
  [
    'long gaps',
    [
      [10, TIME, PRICE],
      [2500, TIME + 7, PRICE * 2n],
      [2501, TIME + 10 ** 9, PRICE],
    ],
  ],
  [
    'both ends of the range',
    [HIGHEST, LOWEST, 10n ** 48n, 10n ** 48n, 10n ** 10n, 10n ** 10n, LOWEST].map((price, n) => [
      9 + n,
      TIME + n,
      price,
    ]),
  ],
  ['1,200 swaps in a block', Array.from({ length: 1200 }, (_, n) => [7, TIME, PRICE + BigInt(n % 7) * 10n ** 28n])],
])('a replay is exact with %s, and leaves full books', async ([, recorded]) => {
  const { chain, rows } = await replay(
    parseSwaps(Buffer.from(['block,timestamp,sqrtPriceX96', ...recorded].join('\n'))),
  );
  expect(rows).toEqual(recorded);
  expect(chain.head).toBe(recorded.at(-1)?.[0]);
  const { asks, bids } = await chain.readBook(chain.tokens.WETH);
  expect([asks.length, bids.length]).toEqual([25, 25]);
});
