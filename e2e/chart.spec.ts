import { RSI, SMA } from 'trading-signals';
import { candlesOf, readPoolTruth } from '@/devnet/faults/testing/truth';
import { listedPools } from '@/lib/networks/markets';
import {
  averageOf,
  averageOn,
  bookTrades,
  chartPoint,
  drag,
  expectClose,
  expectPageEqualsChain,
  openChart,
  save,
  shownBars,
  takeFromBook,
  TRADE_PAGE,
} from './support/chart';
import { expect, test } from './support/fixtures';

test('the home page opens a live chart whose averages equal the chain, block after block', async ({ page, chain }) => {
  await openChart(page, '/');
  await expect(page).toHaveURL(new RegExp(`${TRADE_PAGE}$`));
  await expect(page.getByText('Simulated market')).toBeVisible();
  const first = await averageOn(page, 7200);
  await expect.poll(async () => (await averageOn(page, 7200)).value).not.toBe(first.value);
  await expect(page.getByTestId('connection')).toHaveAttribute('data-state', 'socket');
  expect(page.workers()).toHaveLength(1);

  await chain.pause();
  await takeFromBook(chain);
  await expectPageEqualsChain(page, chain);
});

test('C1: the candles of every interval equal those of the logs, in order', async ({ page, chain }) => {
  await chain.pause();
  const trades = await bookTrades(chain, Number(await chain.client.getBlockNumber()));
  await openChart(page);
  for (const [interval, seconds] of Object.entries({
    '1m': 60,
    '15m': 900,
    '1h': 3600,
    '4h': 14_400,
    '1d': 86_400,
    '5m': 300,
  })) {
    await page.getByRole('radio', { name: interval, exact: true }).check();
    await expect(page).toHaveURL(new RegExp(`interval=${interval}&ma=300,7200`));
    const expected = candlesOf(trades, seconds, { base: chain.tokens.WETH, quote: chain.tokens.USDC }).slice(-150);
    await expect(async () => {
      const bars = await shownBars(page);
      expect(bars.map(({ time }) => Date.parse(time) / 1000)).toEqual(expected.map(({ time }) => time));
      const fields = ['open', 'high', 'low', 'close', 'volume'];
      const errors = expected.flatMap((candle, index) =>
        fields.map((field) => Math.abs(Number(bars[index][field]) / candle[field] - 1)),
      );
      expect(Math.max(...errors)).toBeLessThan(1e-10);
    }).toPass({ timeout: 20_000 });
  }
});

test("the pool's page and its overlay show the pool's own prices", async ({ page, chain }) => {
  await chain.pause();
  const [pool] = listedPools(chain.network);
  const head = Number(await chain.client.getBlockNumber());
  const { trades } = await readPoolTruth({ chain }, pool, head);
  await openChart(page, `/pool/demo/${pool.address}`);
  expectClose((await averageOn(page, 7200, head)).value, averageOf(trades, 7200, head));

  await openChart(page, `${TRADE_PAGE}?type=blocks`);
  await page.getByRole('button', { name: 'Pool', exact: true }).click();
  await page.getByTestId('chart').hover({ position: { x: 300, y: 300 } });
  await expect(page.getByTestId('pool-price')).toHaveAttribute('data-value', /\d/);
  const block = Number(await page.getByTestId('bar').getAttribute('data-x'));
  expectClose(
    await page.getByTestId('pool-price').getAttribute('data-value'),
    trades.findLast((trade) => trade.block <= block).price,
  );
});

test('the block view has a point for each block, and joins them as it zooms out to the whole history', async ({
  page,
  chain,
}) => {
  await chain.pause();
  const head = Number(await chain.client.getBlockNumber());
  const trades = await bookTrades(chain, head);
  await openChart(page, `${TRADE_PAGE}?type=blocks&ma=300&blocks=${head - 2199}-${head - 2000}`);
  await expect
    .poll(async () => (await shownBars(page)).map((bar) => Number(bar.first_block)))
    .toEqual(Array.from({ length: 200 }, (_, index) => head - 2199 + index));
  await page.mouse.move(...(await chartPoint(page, 0.5, 0.5)));
  await expect(page.getByTestId('ma-300')).not.toHaveAttribute('data-block', String(head));
  const pointed = await averageOn(page, 300);
  expectClose(pointed.value, averageOf(trades, 300, pointed.block));

  await page.getByTestId('chart').focus();
  await expect(async () => {
    await page.getByTestId('chart').press('-');
    expect(new URL(page.url()).searchParams.get('blocks')).toMatch(/^0-/);
  }).toPass({ intervals: [100], timeout: 40_000 });
  await expect.poll(async () => Number((await shownBars(page))[0].first_block)).toBeLessThanOrEqual(trades[0].block);
  expect((await shownBars(page)).length).toBeLessThan(1100);
});

test('candles fill the screen however far it is zoomed out, by a link or by hand', async ({ page, chain }) => {
  await chain.pause();
  const hasCandlesAtLeft = () =>
    page.evaluate(() => {
      const canvas = document.querySelector('canvas');
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width / 10, canvas.height);
      const up = getComputedStyle(document.body).getPropertyValue('--up');
      const [red, green, blue] = up.match(/\w\w/g).map((pair) => parseInt(pair, 16));
      return data.some((value, at) => at % 4 === 0 && value === red && data[at + 1] === green && data[at + 2] === blue);
    });
  await openChart(page, `${TRADE_PAGE}?interval=1m&ma=10&bars=600`);
  await expect.poll(hasCandlesAtLeft).toBe(true);

  await openChart(page, `${TRADE_PAGE}?interval=1m&ma=10&bars=300`);
  for (const bars of [375, 469, 586]) {
    await page.getByTestId('chart').press('-');
    await expect.poll(() => Number(new URL(page.url()).searchParams.get('bars'))).toBeGreaterThan(bars - 10);
  }
  await expect.poll(hasCandlesAtLeft).toBe(true);
});

test('scrolling left loads older history without a jump, and live blocks leave the view alone', async ({
  page,
  chain,
}) => {
  await chain.pause();
  await openChart(page, `${TRADE_PAGE}?interval=1m&ma=10`);
  let release;
  const held = new Promise((resolve) => (release = resolve));
  let waiting = 0;
  await page.route(chain.network.bookSubgraphUrls[0], async (route) => {
    if (/fills/.test(route.request().postData() ?? '')) waiting++;
    await held;
    await route.continue();
  });
  await page.mouse.move(...(await chartPoint(page, 0.85, 0.5)));
  await expect(async () => {
    await page.mouse.wheel(0, 400);
    await drag(page, await chartPoint(page, 0.2, 0.5), await chartPoint(page, 0.6, 0.5));
    expect(waiting).toBeGreaterThan(0);
  }).toPass({ intervals: [50], timeout: 40_000 });
  await expect(page).toHaveURL(/from=\d+&to=\d+/);

  const underPointer = async () => {
    const [x, y] = await chartPoint(page, 0.85, 0.5);
    await page.mouse.move(x, y - 5);
    await page.mouse.move(x, y);
    return page.getByTestId('bar').getAttribute('data-x');
  };
  const before = await underPointer();
  await expect(page.getByText('Loading history')).toBeVisible();
  release();
  await expect(page.getByText('Loading history')).toBeHidden();
  expect(await underPointer()).toBe(before);

  await chain.rpc('evm_increaseTime', 60);
  const { blockNumber } = await takeFromBook(chain);
  await expect(page.getByTestId('head-block')).toHaveAttribute('data-block', String(blockNumber));
  expect(await underPointer()).toBe(before);
  await page.getByRole('button', { name: 'Newest' }).click();
  await expect(page).not.toHaveURL(/from=/);
  await expect(page.getByRole('button', { name: 'Newest' })).toBeHidden();
});

test('indicators are added, edited and removed, and agree with an independent library', async ({ page, chain }) => {
  await chain.pause();
  const trades = await bookTrades(chain, Number(await chain.client.getBlockNumber()));
  const closes = candlesOf(trades, 300, { base: chain.tokens.WETH, quote: chain.tokens.USDC }).map(
    ({ close }) => close,
  );
  await openChart(page);
  await page.getByRole('button', { name: 'Indicators' }).click();
  await page.getByRole('button', { name: 'Remove block average 7200' }).click();
  await page.getByRole('radio', { name: 'Entries' }).check();
  for (const name of ['Add SMA', 'Add RSI']) await page.getByRole('button', { name }).click();
  const period = page.getByRole('group', { name: 'Simple moving average' }).getByLabel('Period');
  await period.fill('0');
  await expect(page.getByText('The period must be a whole number from 1 to 1,000.')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Correct the marked fields' })).toBeDisabled();
  await period.fill('33');
  await period.press('Enter');

  await expect(page).toHaveURL(/ma=300:entries&ind=sma:33,rsi:14$/);
  await page.mouse.move(0, 0);
  for (const [name, indicator] of [
    ['sma:33', new SMA(33)],
    ['rsi:14', new RSI(14)],
  ] as const) {
    const expected = closes.map((close) => indicator.add(close)).at(-1);
    await expect(async () =>
      expectClose(await page.getByTestId(`indicator-${name}`).getAttribute('data-values'), expected, 1e-7),
    ).toPass({ timeout: 20_000 });
  }
  await page.goBack();
  await expect(page.getByTestId('ma-7200')).toBeVisible();
  await expect(page.getByTestId('indicator-rsi:14')).toBeHidden();
});

test('lines are drawn, moved and removed, by pointer and by keyboard', async ({ page, chain }) => {
  await chain.pause();
  await openChart(page);
  const field = (name: string) => new URL(page.url()).searchParams.get(name);
  await page.getByRole('button', { name: 'Draw a horizontal line' }).click();
  await expect(page.getByText('Click a price')).toBeVisible();
  const [x, y] = await chartPoint(page, 0.5, 0.4);
  await page.mouse.click(x, y);
  const grip = page.getByRole('button', { name: /^Move the line at/ });
  const middle = async (): Promise<[number, number]> =>
    grip.boundingBox().then((box) => [box.x + box.width / 2, box.y + box.height / 2]);
  await expect(grip).toBeVisible();
  expect(Math.abs((await middle())[1] - y)).toBeLessThan(2);
  const drawn = Number(field('hline'));
  await drag(page, await middle(), [x, y + 60]);
  await expect.poll(() => Number(field('hline'))).toBeLessThan(drawn);

  await page.getByRole('button', { name: 'Draw a trend line' }).press('Enter');
  const end = page.getByRole('button', { name: 'Move the start of trend line 1' });
  await expect(end).toBeVisible();
  const [time, price] = field('trend').split(':').map(Number);
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowUp', 'Enter']) await end.press(key);
  await expect.poll(() => Number(field('trend').split(':')[0])).toBeGreaterThan(time);
  expect(Number(field('trend').split(':')[1])).toBeGreaterThan(price);

  await end.press('Delete');
  await page.getByRole('button', { name: /^Remove the line at/ }).click();
  await expect(page).toHaveURL(/\?interval=5m&ma=300,7200$/);
});

test('A7: the chart follows a move to a market a trillion times cheaper, inverts, and saves a picture', async ({
  page,
}) => {
  await openChart(page, '/trade/demo/WBTC-USDC?interval=1h&scale=log');
  await expect(page.getByTestId('ma-7200')).toContainText(/\d\d,\d{3}\.\d\d/);
  await page.getByRole('heading', { level: 1 }).getByRole('button').click();
  await page.getByRole('option', { name: 'KRILL-USDC' }).click();
  await expect(page).toHaveURL(/KRILL-USDC\?interval=1h&ma=300,7200&scale=log$/);
  for (const id of ['ma-7200', 'bar', 'last-price', 'order-book'])
    await expect(page.getByTestId(id)).toContainText(/0\.0₇[1-9]/);

  await page.getByRole('button', { name: 'Invert' }).click();
  await expect(page.getByTestId('bar')).toContainText(/KRILL per USDC.*C \d\d,\d{3},\d{3}\.\d\d/);
  const picture = await save(page, 'Save as PNG');
  expect(picture.subarray(1, 4).toString()).toBe('PNG');
  expect(picture.readUInt32BE(16)).toBe((await page.getByTestId('chart').boundingBox()).width);
  expect(picture.length).toBeGreaterThan(20_000);
});

test('a second visit reads only what is new, and needs no storage to be right', async ({ page, chain, context }) => {
  await chain.pause();
  await chain.indexed();
  const replies = [];
  context.on('response', (response) => {
    if (response.url() === chain.network.bookSubgraphUrls[0]) replies.push(response.json().catch(() => ({})));
  });
  // A reply's body reaches the test later than it does the page.
  const fillsRead = async () => (await Promise.all(replies)).flatMap(({ data }) => data?.fills ?? []).length;
  await openChart(page);
  await expect.poll(fillsRead).toBeGreaterThan(1000);
  // Leaving the market writes the cache, and a pool's page reads no fills.
  await page.getByRole('heading', { level: 1 }).getByRole('button').click();
  await page.getByRole('option', { name: /V3/ }).first().click();
  await expect(page).toHaveURL(/\/pool\//);
  await averageOn(page, 7200);
  await takeFromBook(chain);
  replies.length = 0;
  await openChart(page);
  await expectPageEqualsChain(page, chain);
  expect(await fillsRead()).toBe(0);

  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'localStorage'])
      Object.defineProperty(window, name, {
        get: () => {
          throw new DOMException('Blocked', 'SecurityError');
        },
      });
  });
  await openChart(page);
  await expectPageEqualsChain(page, chain);
});
