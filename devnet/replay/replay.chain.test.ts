import { expect, onTestFinished, test } from 'vitest';
import { playScenario } from '../testing/scenario';
import { replayScenario } from './scenario';
import { parseSwaps } from './swaps';

type Row = [block: number, timestamp: number, sqrtPriceX96: bigint];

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
  const file = Buffer.from(['block,timestamp,sqrtPriceX96', ...recorded].join('\n'));
  const chain = await playScenario(replayScenario(parseSwaps(file)));
  onTestFinished(chain.close);
  const made = await chain.readSwaps();
  expect(made.map(({ block, timestamp, sqrtPriceX96 }) => [block, timestamp, sqrtPriceX96])).toEqual(recorded);
  expect(chain.head).toBe(recorded.at(-1)?.[0]);
  const { asks, bids } = await chain.readBook(chain.tokens.WETH);
  expect([asks.length, bids.length]).toEqual([25, 25]);
});
