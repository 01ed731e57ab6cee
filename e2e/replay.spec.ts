import { existsSync, readFileSync } from 'node:fs';
import { readSwaps } from '@/devnet/testing/swaps';
import { averageOn, expectClose, openChart, shownBars } from './support/chart';
import { expect, test } from './support/fixtures';

const SWAPS = '../shared/data/eth-usdc-swaps.csv';

test.skip(!existsSync(SWAPS), 'The recorded swaps are not here.');
test.use({ demoFlags: `--replay ${SWAPS}` });

test('all 8,701 recorded swaps keep their block, time and price', async ({ chain }) => {
  const [, ...recorded] = readFileSync(SWAPS, 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const head = Number(await chain.client.getBlockNumber());
  const made = await readSwaps(chain, chain.network.bookStartBlock, head);

  expect([made.length, head]).toEqual([8701, 22_620_414]);
  expect(made.map(({ block, timestamp, sqrtPriceX96 }) => [block, timestamp, sqrtPriceX96])).toEqual(
    recorded.map(([block, , time, , , price]) => [Number(block), Number(time), BigInt(price)]),
  );
  const total = (amounts: number[]) => amounts.reduce((sum, amount) => sum + Math.abs(amount), 0);
  const volumeRatio = total(made.map(({ amount0 }) => Number(amount0))) / total(recorded.map((row) => Number(row[3])));
  expect(volumeRatio).toBeGreaterThan(0.5);
  expect(volumeRatio).toBeLessThan(2);
});

test('two days of mainnet swaps give the exact averages and candles, through chain, subgraph and worker', async ({
  page,
}) => {
  const expected = JSON.parse(readFileSync('../shared/data/eth-usdc-expected.json', 'utf8'));
  const [first, last] = [expected.summary.first_block, expected.summary.last_block];
  await openChart(page, '/');
  await expect(page).toHaveURL(/\/pool\/demo\/0x/);
  await expect(page.getByText('Replay', { exact: true })).toBeVisible();
  const { windows } = expected.samples.find(({ block }) => block === last);
  for (const window of [300, 7200])
    expectClose((await averageOn(page, window, last)).value, windows[window].blocks.mean);

  /** Changes the view as the back button would, without loading the page again. */
  const show = (query: string) => page.evaluate((search) => history.pushState(null, '', search), `?${query}`);
  const everyAverage = 'ma=300,7200,300:entries,7200:entries';

  for (let from = first; from <= last; from += 1000) {
    const samples = expected.samples.filter(({ block }) => block >= from && block < from + 1000);
    await show(`type=blocks&${everyAverage}&blocks=${from}-${from + 999}`);
    await expect(async () => {
      const bars = await shownBars(page);
      expect(bars[0].first_block).toBe(String(from));
      for (const { block, block_mean, windows } of samples) {
        const bar = bars[block - from];
        if (block_mean === null) expect(bar.close).toBe('');
        else expectClose(bar.close, block_mean);
        for (const [window, mode] of [
          [300, 'blocks'],
          [300, 'entries'],
          [7200, 'blocks'],
          [7200, 'entries'],
        ]) {
          expectClose(bar[`ma_${window}_${mode}`], windows[window][mode].mean);
          expect(bar[`ma_${window}_${mode}_full`]).toBe(String(windows[window][mode].full));
        }
      }
    }).toPass({ timeout: 20_000 });
  }

  for (const [interval, candles] of [
    ['1h', expected.candles_1h],
    ['1m', expected.candles_1m],
  ]) {
    await show(`interval=${interval}&from=${candles[0].time}&to=${candles.at(-1).time}`);
    await expect
      .poll(async () => (await shownBars(page)).map(({ time }) => time))
      .toEqual(candles.map(({ utc }) => utc));
    const bars = await shownBars(page);
    candles.forEach((candle, index) =>
      ['open', 'high', 'low', 'close'].forEach((field) => expectClose(bars[index][field], candle[field])),
    );
  }

  const early = expected.samples.find(({ windows }) => windows[300].blocks.full && !windows[7200].blocks.full);
  await show(`block=${early.block}`);
  expectClose((await averageOn(page, 7200, early.block)).value, early.windows[7200].blocks.mean);
  await expect(page.getByTestId('ma-7200')).toContainText('partial');
  await expect(page.getByTestId('ma-300')).not.toContainText('partial');
});
