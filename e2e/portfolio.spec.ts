import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { formatUnits, parseEther, parseUnits, type Address } from 'viem';
import { generatePrivateKey, privateKeyToAddress } from 'viem/accounts';
import { startFaultProxy, type FaultProxy } from '@/devnet/faults/proxy';
import type { DemoDriver } from '@/devnet/testing/demo';
import { marketAbi } from '@/lib/book/abi';
import { expectAccessible } from './support/axe';
import { serveNetwork } from './support/chart';
import { expect, test as base } from './support/desk';
import { countQueries, hide } from './support/idle';

const test = base.extend<{ faulty: FaultProxy }>({
  faulty: async ({ page, chain }, use) => {
    const faulty = await startFaultProxy(chain.network);
    await serveNetwork(page, faulty.network);
    await use(faulty);
    await page.close();
    await faulty.close();
  },
});

const rows = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');
const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const wbtc = (text: string) => parseUnits(text, 8);

async function exported(page: Page, what: string): Promise<Record<string, string>[]> {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Export ${what} as CSV` }).click(),
  ]);
  return parse(await readFile(await download.path()), { bom: true, columns: true });
}

/** An account with no past, which holds 100 WETH. */
async function newTrader(chain: DemoDriver) {
  const address = privateKeyToAddress(generatePrivateKey());
  await chain.client.impersonateAccount({ address });
  await chain.client.setBalance({ address, value: parseEther('10') });
  await chain.mint(chain.tokens.WETH, address, parseEther('100'));
  await chain.approve(address, chain.tokens.WETH);
  return address;
}

async function take(chain: DemoDriver, taker: Address, id: bigint, amount: bigint) {
  return Number((await chain.onMarket(taker, 'buy', [id, amount])).blockNumber);
}

test('any account: balances, a position that follows fills, fees, and the same at a past block', async ({
  page,
  chain,
  desk,
}) => {
  const account = await newTrader(chain);
  const [cheap, dear] = [await desk.rest('ask', '1', '30'), await desk.rest('ask', '1', '34')];
  const first = await take(chain, account, cheap, wbtc('1'));
  await chain.indexed();
  await page.goto(`/portfolio/demo?account=${account}`);
  const balances = await exported(page, 'balances');
  for (const token of chain.network.tokens) {
    const { in_wallet } = balances.find((row) => row.token === token.symbol);
    expect(in_wallet).toBe(formatUnits(await chain.balanceOf(token, account), token.decimals));
  }

  await openTab(page, 'Positions');
  const cells = rows(page, 'Positions').getByRole('cell');
  await expect(cells).toContainText(['WBTC-WETH', 'Long', '1.0000 WBTC', '30.0000', '30.0000']);
  await take(chain, account, dear, wbtc('1'));
  await expect(cells).toContainText([
    'Long',
    '2.0000 WBTC',
    '32.0000',
    '34.0000',
    '+4.00 WETH',
    '0.00 WETH',
    '0.0064 WETH',
  ]);
  await openTab(page, 'Fees and rebates');
  const spent = parseEther('100') - (await chain.balanceOf(chain.tokens.WETH, account));
  const { fees_paid, sold } = (await exported(page, 'fees and rebates')).find(({ token }) => token === 'WETH');
  expect([sold, parseEther(fees_paid)]).toEqual(['64', spent - parseEther('64')]);

  await openTab(page, 'Positions');
  await page.getByRole('button', { name: 'As of block' }).click();
  await page.getByLabel('Block number').fill(String(first));
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL(new RegExp(`tab=positions&block=${first}$`));
  await expect(cells).toContainText(['1.0000 WBTC', '30.0000', '30.0000']);
  await expect(page.getByTestId('list-block')).toHaveAttribute('data-block', String(first));
  await page.goBack();
  await expect(cells).toContainText(['2.0000 WBTC']);

  await page.goto(`/portfolio/demo?account=${account}&tab=positions&block=${first + 1000}&side=up`);
  await expect(page.getByRole('tabpanel')).toContainText(`Block ${first + 1000} does not exist yet`);
  await expect(page.getByTestId('Realised profit')).toContainText('–');
  await expect(page.getByTestId('link-notice')).toContainText('side "up" was ignored');
});

test('fills page at one block, filter, and export whole', async ({ page, chain, desk }) => {
  const account = await newTrader(chain);
  const id = await desk.rest('ask', '1', '30');
  const blocks: number[] = [];
  for (let size = 1n; size <= 27n; size++) blocks.unshift(await take(chain, account, id, size * 100_001n));
  await chain.indexed();
  await page.goto(`/portfolio/demo?account=${account}&tab=fills`);
  const shownBlocks = rows(page, 'Fills').locator('td:last-child');
  await expect(shownBlocks).toHaveText(blocks.slice(0, 25).map(String));
  await page.getByRole('button', { name: 'Next page' }).press('Enter');
  await expect(shownBlocks).toHaveText(blocks.slice(25).map(String));
  const newest = await take(chain, account, id, 28n * 100_001n);
  await chain.indexed();
  await expect(page.getByTestId('list-block')).toContainText('is not included yet');
  await expect(shownBlocks).toHaveText(blocks.slice(25).map(String));

  expect((await exported(page, 'fills')).map((row) => [Number(row.block), wbtc(row.amount), row.price])).toEqual(
    [newest, ...blocks].map((block, index) => [block, BigInt(28 - index) * 100_001n, '30']),
  );
  await page.getByRole('combobox', { name: 'Side' }).selectOption('Sell');
  await expect(page.getByRole('tabpanel')).toContainText('Nothing matches these filters.');
  await page.reload();
  await expect(page.getByRole('combobox', { name: 'Side' })).toHaveValue('sell');
});

test('D4: own orders are amended and cancelled here, and stay gone while the subgraph lags', async ({
  page,
  chain,
  desk,
  wallet,
  faulty,
}) => {
  const [amended, cancelled] = [
    await desk.rest('ask', '1', '40', wallet.address),
    await desk.rest('bid', '1', '20', wallet.address),
  ];
  await chain.indexed();
  await faulty.stallSubgraph(Number(await chain.client.getBlockNumber()));
  await desk.open('/portfolio/demo?tab=orders&market=WBTC-WETH');
  await expect(desk.orders).toHaveCount(2);
  await page.getByRole('button', { name: `Cancel order ${cancelled}` }).click();
  await desk.confirmAndCheck();
  await expect(desk.orders).toHaveCount(1);
  await page.getByRole('button', { name: `Amend order ${amended}` }).click();
  await page.getByRole('textbox', { name: 'Price' }).fill('41');
  await page.keyboard.press('Enter');
  await desk.confirmAndCheck();
  await expect(desk.orders).toContainText(['41.0000']);
  expect(await desk.book()).toMatchObject({ asks: [[wbtc('1'), parseEther('41'), expect.anything()]], bids: [] });

  await openTab(page, 'Order history');
  await expect(rows(page, 'Order history').first()).toContainText('Closed');
  await expect(page.getByTestId('list-block')).toContainText(/not included yet|blocks behind/);
  faulty.heal();
  await chain.indexed();
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(rows(page, 'Order history')).toContainText(['Open', 'Cancelled', 'Cancelled']);
});

for (const trouble of ['missing', 'down']) {
  test(`with the subgraph ${trouble}, balances and open orders work and the rest says so`, async ({
    page,
    chain,
    desk,
    faulty,
    guard,
  }) => {
    guard.expectError(/Failed to load resource/);
    faulty.faults.subgraph = { fails: 'down' };
    if (trouble === 'missing')
      await serveNetwork(page, { ...faulty.network, bookSubgraphUrls: [], poolSubgraphUrls: [] });
    const id = await desk.rest('ask', '0.5', '20');
    await page.goto(`/portfolio/demo?account=${chain.users[3]}`);
    await expect(rows(page, 'Balances').filter({ hasText: 'WBTC' }).getByRole('cell').nth(2)).toHaveText('0.5000');
    await openTab(page, 'Open orders');
    await expect(desk.orders.filter({ hasText: 'WBTC-WETH' })).toContainText(String(id));
    await expect(page.getByRole('button', { name: /Cancel/ })).toHaveCount(0);
    for (const tab of ['Positions', 'Order history', 'Fills', 'Fees and rebates', 'Market statistics']) {
      await openTab(page, tab);
      await expect(
        page.getByRole('tabpanel', { name: tab }).getByRole('link', { name: /Add .* subgraph/ }),
      ).toBeVisible();
      await expect(page.locator('[data-state=empty]')).toHaveCount(0);
    }
    await expectAccessible(page);
  });
}

test('a token is added by address and opens a market, and never passes for the one that it copies', async ({
  page,
  chain,
}) => {
  const copy = await chain.deployToken({ symbol: 'USDC', name: '=1+1<b>', decimals: 9 });
  await chain.mint(copy, chain.users[0], 1_000_000_001n);
  await page.goto(`/portfolio/demo?account=${chain.users[0]}`);
  await page.getByRole('button', { name: 'Add token' }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Token address').fill(chain.users[0]);
  await expect(dialog).toContainText('is not a usable token');
  await dialog.getByLabel('Token address').fill(` ${copy.address.toLowerCase()} `);
  await expect(dialog).toContainText('This is not the listed USDC.');
  await dialog.getByRole('button', { name: 'Add to my tokens' }).click();
  await expectAccessible(page);
  await page.keyboard.press('Escape');

  const row = rows(page, 'Balances').filter({ hasText: 'Unlisted' });
  await expect(row).toContainText('=1+1<b>');
  const balances = await exported(page, 'balances');
  expect(balances.filter(({ token }) => token === 'USDC')).toMatchObject([
    { token_address: chain.tokens.USDC.address },
  ]);
  expect(balances.at(-1)).toMatchObject({ token_name: 'unlisted =1+1<b>', in_wallet: '1.000000001' });
  await row.getByRole('button', { name: /^Trade/ }).click();
  await dialog.getByLabel('Quote token').selectOption({ label: 'WETH' });
  await dialog.getByRole('link', { name: 'Open market' }).click();
  await expect(page).toHaveURL(`/trade/demo/${copy.address.toLowerCase()}-WETH`);
  await expect(page.getByTestId('unlisted-notice')).toContainText('Remove from my tokens');
});

test('statistics show the fills of a new market, and lead to its holders', async ({ page, chain }) => {
  await chain.pause();
  const [maker, taker, token] = [
    await newTrader(chain),
    await newTrader(chain),
    await chain.deployToken({ symbol: 'NEW' }),
  ];
  await chain.mint(token, maker, parseEther('8'));
  await chain.approve(maker, token);
  await take(
    chain,
    taker,
    (await chain.offer(maker, parseEther('8'), token, parseEther('20'), chain.tokens.WETH)).id,
    parseEther('8'),
  );
  await chain.indexed();
  await page.goto(`/portfolio/demo?tab=statistics&market=WETH-${token.address}`);
  await expect(page.getByRole('slider', { name: 'Volume by day' })).toHaveAttribute('aria-valuetext', /: 20\.00$/);
  const protocolFee = await chain.client.readContract({
    address: chain.book,
    abi: marketAbi,
    functionName: 'getFeeBPS',
  });
  expect(await exported(page, 'daily totals')).toMatchObject([
    { volume_base: '8', volume_quote: '20', traders: '2', fees_quote: formatUnits(20n * protocolFee, 5) },
  ]);
  await page.getByRole('slider', { name: 'Volume by day' }).press('ArrowLeft');
  await expect(page.getByRole('slider', { name: 'Traders by day' })).toHaveAttribute('aria-valuetext', /: 0$/);
  await rows(page, 'Largest positions').filter({ hasText: 'Long' }).getByRole('link').click();
  await expect(page.getByTestId('portfolio-account')).toHaveText(taker);
  await expect(rows(page, 'Positions')).toContainText('Unlisted');
});

test('an idle portfolio asks the subgraph at most twice a minute, and a hidden one never', async ({ page, chain }) => {
  const queriesIn = await countQueries(page, chain);
  const account = await newTrader(chain);
  await page.goto(`/portfolio/demo?account=${account}&tab=fills`);
  await expect(page.getByRole('tabpanel')).toContainText('no fills');
  await expect(page.getByTestId('Realised profit')).toContainText('0.00');
  await queriesIn(10);
  const idle = await queriesIn(120);
  expect(idle).toBeGreaterThan(0);
  expect(idle).toBeLessThanOrEqual(4);
  await hide(page);
  expect(await queriesIn(70)).toBe(0);
});

for (const width of [1440, 390]) {
  test(`every tab is accessible at ${width} px, and reached by keyboard`, async ({ page, chain, desk, wallet }) => {
    test.slow();
    await page.setViewportSize({ width, height: 844 });
    await page.goto('/portfolio/demo');
    await expect(page.getByRole('heading', { name: 'Whose portfolio?' })).toBeVisible();
    await expectAccessible(page);
    await take(chain, await newTrader(chain), await desk.rest('ask', '1', '30', wallet.address), wbtc('0.25'));
    await chain.indexed();
    await desk.open('/portfolio/demo?market=WBTC-WETH');
    for (const tab of await page.getByRole('tab').all()) {
      await expect(tab).toHaveAttribute('aria-selected', 'true');
      await expect(page.locator('main').locator('[data-state=loading], [data-state=failed]')).toHaveCount(0);
      await expectAccessible(page);
      await tab.press('ArrowRight');
    }
  });
}
