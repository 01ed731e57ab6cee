import { parseUnits } from 'viem';
import { listedPools } from '@/lib/networks/markets';
import { expectAccessible } from './support/axe';
import { drag, openChart, TRADE_PAGE } from './support/chart';
import { expect, test } from './support/desk';

test('the book groups, marks own levels, and fills the ticket by pointer and by keyboard', async ({
  page,
  desk,
  wallet,
}) => {
  await desk.rest('ask', '0.1', '3.0001');
  await desk.rest('ask', '0.2', '6.01', wallet.address);
  await desk.rest('bid', '0.1', '2.9999');
  await desk.open();
  const asks = page.getByRole('listbox', { name: 'Asks' });
  await expect(asks.getByRole('option')).toHaveText(['30.00100.100.10', '30.05000.200.30']);
  await expect(asks.locator('[data-own]')).toHaveText(/^30\.0500/);
  await expect(page.getByTestId('spread')).toHaveText('0.0020');

  await page.getByRole('listbox', { name: 'Bids' }).getByRole('option').click();
  await expect(desk.field('Price')).toHaveValue('29.999');
  await desk.enter(['Sell']);
  for (const key of ['ArrowUp', 'ArrowUp', 'Shift+Enter']) await asks.press(key);
  await expect(desk.field('Price')).toHaveValue('30.05');
  await expect(desk.field('Amount')).toHaveValue('0.3');
  await expect(desk.ticket.getByRole('radio', { name: 'Buy' })).toBeChecked();

  await page.getByLabel('Group prices by').selectOption({ label: '0.1' });
  await expect(asks.getByRole('option')).toHaveText(['30.10.300.30']);
  await expect(page.getByRole('listbox', { name: 'Bids' }).getByRole('option')).toHaveText(['29.90.100.10']);
  await page.getByRole('tab', { name: 'Depth' }).click();
  await expect(page.getByRole('img', { name: /^Depth within 2%/ })).toHaveAccessibleName(
    /bids 0\.10 WBTC, asks 0\.30 WBTC/,
  );
});

test('an order is a line on the chart: dragged to amend, clicked to cancel, and its fill is marked', async ({
  page,
  desk,
  chain,
  wallet,
}) => {
  for (const weth of ['2.9', '3.1']) {
    const id = await desk.rest('ask', '0.1', weth, wallet.address);
    await chain.approve(chain.users[3], chain.tokens.WETH);
    await chain.onMarket(chain.users[3], 'buy', [id, parseUnits('0.1', 8)]);
  }
  await desk.rest('bid', '0.1', '3', wallet.address);
  await desk.open(`${desk.quietMarket}?bars=20`);
  await expect
    .poll(async () => Number(await page.getByTestId('order-marks').getAttribute('data-fills')))
    .toBeGreaterThanOrEqual(2);
  const grip = page.getByRole('button', { name: 'Buy 0.10 at 30.0000: move to amend' });
  await expect(grip).toBeVisible();
  const { x, y } = await grip.boundingBox();
  await drag(page, [x + 10, y + 10], [x + 10, y + 25]);
  await desk.confirmAndCheck();
  const [[paid, wanted]] = (await desk.book()).bids;
  expect(wanted).toBe(parseUnits('0.1', 8));
  expect(paid).toBeLessThan(parseUnits('3', 18));
  // The dropped price is on the book's step of 0.0001, to the last unit.
  expect(paid % 10n ** 13n).toBe(0n);
  const price = (Number(paid / 10n ** 13n) / 10_000).toFixed(4);
  await expect(page.getByRole('button', { name: `Buy 0.10 at ${price}: move to amend` })).toBeVisible();

  await page.getByRole('button', { name: /^Cancel: Buy 0\.10/ }).click();
  await desk.confirmAndCheck();
  await expect(page.getByTestId('order-line')).toHaveCount(0);
  expect((await desk.book()).bids).toEqual([]);
});

test('a book of 2,000 offers loads whole, and scrolls to its end with few rows drawn', async ({ page, chain }) => {
  await chain.pause();
  const snapshot = await chain.rpc('evm_snapshot');
  const { WBTC, KRILL } = chain.tokens;
  await chain.approve(chain.users[3], WBTC);
  // Each is better than the last, so none has to search for its place.
  for (let batch = 0; batch < 2000; batch += 250) {
    const prices = Array.from(
      { length: 250 },
      (_, index) => parseUnits(String(3000 - batch - index), KRILL.decimals) / 1000n,
    );
    await chain.onMarket(chain.users[3], 'batchOffer', [
      prices.map(() => 100_000n),
      prices.map(() => WBTC.address),
      prices,
      prices.map(() => KRILL.address),
    ]);
  }
  try {
    await page.goto('/trade/demo/WBTC-KRILL');
    await expect(page.getByTestId('order-book')).toHaveAttribute('data-offers', '2000', { timeout: 60_000 });
    const asks = page.getByRole('listbox', { name: 'Asks' });
    await asks.evaluate((list) => (list.scrollTop = -list.scrollHeight));
    await expect(asks.getByRole('option').last()).toHaveText('3,000.000.00102.0000');
    await expect(asks.getByRole('option').last()).toBeInViewport();
    expect(await asks.getByRole('option').count()).toBeLessThan(50);
  } finally {
    await page.close();
    await chain.rpc('evm_revert', snapshot);
    await chain.rpc('anvil_mine', 12);
  }
});

test('a token opens by its address, stays text, and never passes for the one that it copies', async ({
  page,
  chain,
}) => {
  const copy = await chain.deployToken({ symbol: 'WE\u200bTH', name: '<img src=x onerror=alert(1)>' });
  await openChart(page);
  await page.keyboard.press('Control+k');
  await expect(page.getByRole('dialog').getByRole('combobox')).toBeFocused();
  await page.keyboard.insertText(copy.address);
  await expect(page.getByRole('option', { name: /^Open token/ })).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('WETH-USDCUnlisted');
  await expect(page.getByTestId('unlisted-notice')).toContainText('It is not the listed WETH.');
  await expect(page.getByText('The book is empty')).toBeVisible();
  await expect(page.getByText('This market has no trades yet.')).toBeVisible();
  await page.getByRole('button', { name: 'Add to my tokens' }).click();
  await page.reload();
  await page.getByRole('heading', { level: 1 }).getByRole('button').click();
  await expect(page.getByRole('option', { name: /WETH-USDC.*Order book/ })).toHaveText([
    'WETH-USDCOrder book',
    'WETH-USDCUnlistedOrder book',
  ]);
});

test('an address that leads nowhere says why', async ({ page, chain }) => {
  for (const [path, text] of [
    ['/trade/demo/NOPE-USDC', '"NOPE" is not a listed token on Demo.'],
    [`/trade/demo/${chain.users[0]}-USDC`, 'it does not answer decimals()'],
    [`/pool/demo/${chain.book}`, 'is not a Uniswap pool on Demo.'],
    ['/trade/moon/WETH-USDC', 'There is no network "moon" here.'],
  ]) {
    await page.goto(path);
    await expect(page.getByRole('main').getByRole('alert')).toContainText(text);
  }
  await expectAccessible(page);
});

test('the palette runs actions by keyboard, and the theme is kept', async ({ page }) => {
  await openChart(page);
  for (const words of ['interval 4h', 'light themes']) {
    await page.keyboard.press('Control+k');
    await page.getByRole('dialog').getByRole('combobox').fill(words);
    await expect(page.getByRole('dialog').getByRole('option')).toHaveCount(1);
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
  await page.reload();
  await expect(page.getByRole('radio', { name: '4h' })).toBeChecked();
  await expect(page.locator('body')).toHaveCSS('background-color', 'rgb(255, 255, 255)');
});

test('axe finds nothing on the trade and pool pages, or in their dialogs', async ({ page, chain }) => {
  await chain.pause();
  await openChart(page, `${TRADE_PAGE}?ind=bb,rsi,macd&hline=2500&ma=300,x&overlay=pool`);
  await expectAccessible(page);
  await page.getByRole('tab', { name: 'Depth' }).click();
  await expect(page.getByRole('radiogroup', { name: 'Price range' })).toBeVisible();
  await expectAccessible(page);
  for (const name of ['Indicators', 'Share or export', 'Search']) {
    await page.getByRole('button', { name }).click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('button', { name })).toBeFocused();
  }
  await openChart(page, `/pool/demo/${listedPools(chain.network)[0].id}`);
  await expectAccessible(page);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('each pane is a tap away, and a tap on the book opens the ticket at that price', async ({ page, desk }) => {
    await openChart(page);
    await expect(page.getByRole('combobox', { name: 'Chart type' })).toBeInViewport({ ratio: 1 });
    await page.getByRole('button', { name: 'More chart tools' }).tap();
    for (const name of ['Indicators', 'Local', 'Share or export'])
      await expect(page.getByRole('button', { name })).toBeInViewport({ ratio: 1 });
    await expectAccessible(page);
    await page.getByRole('navigation', { name: 'Panels' }).getByRole('button', { name: 'Book' }).tap();
    const best = page.getByRole('listbox', { name: 'Bids' }).getByRole('option').first();
    const price = Number(/[\d,]+\.\d\d/.exec(await best.textContent())[0].replace(',', ''));
    await expectAccessible(page);
    await best.tap();
    await expect(desk.field('Price')).toBeVisible();
    await expect(desk.field('Price')).toHaveValue(String(price));
  });
});
