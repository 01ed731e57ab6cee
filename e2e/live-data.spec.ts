import { startFaultProxy, type FaultProxy } from '@/devnet/faults/proxy';
import { expectPageEqualsChain, openChart, serveNetwork, shownBars, takeFromBook, TRADE_PAGE } from './support/chart';
import { expect, test as base } from './support/desk';
import { countQueries, hide } from './support/idle';

const test = base.extend<{ faulty: FaultProxy }>({
  faulty: async ({ chain, page, guard }, use) => {
    const proxy = await startFaultProxy(chain.network);
    await chain.pause();
    await serveNetwork(page, proxy.network);
    // The browser itself logs each request that the proxy refuses.
    guard.expectError(/Failed to load resource|WebSocket connection to/);
    await use(proxy);
    await page.close();
    await proxy.close();
  },
});

test('D3: a reorg takes a fill out of the price, the averages, the trades and the book', async ({ page, chain }) => {
  await chain.pause();
  await openChart(page);
  await expectPageEqualsChain(page, chain);
  const asks = page.getByRole('listbox', { name: 'Asks' });
  await expect(page.getByTestId('order-book')).toHaveAttribute(
    'data-block',
    String(await chain.client.getBlockNumber()),
  );
  const before = await asks.textContent();

  const { blockNumber } = await takeFromBook(chain, 5n * 10n ** 18n);
  await expectPageEqualsChain(page, chain);
  await expect(asks).not.toHaveText(before);
  await chain.rpc('anvil_reorg', 2, []);
  await expectPageEqualsChain(page, chain);
  await expect(asks).toHaveText(before);
  await page.getByRole('tab', { name: 'Trades' }).click();
  await expect(page.getByTestId('recent-trades').locator('tbody tr')).toHaveCount(100);
  await expect(page.getByTestId('recent-trades').locator(`[data-block="${blockNumber}"]`)).toHaveCount(0);
});

test('D1: a fill made while the socket was down is shown exactly once', async ({ page, chain, faulty: proxy }) => {
  await openChart(page);
  await page.getByRole('tab', { name: 'Trades' }).click();
  const connection = page.getByTestId('connection');
  await expect(connection).toHaveAttribute('data-state', 'socket');
  proxy.faults.refuseSockets = true;
  proxy.dropSockets();
  await expect(connection).toContainText('Reconnecting');
  const { blockNumber } = await takeFromBook(chain);
  await chain.rpc('anvil_mine', 2);
  proxy.heal();
  await expect(connection).toHaveAttribute('data-state', 'socket');
  const trades = await expectPageEqualsChain(page, chain);
  const fills = trades.filter(({ block }) => block === Number(blockNumber));
  await expect(page.getByTestId('recent-trades').locator(`[data-block="${blockNumber}"]`)).toHaveCount(fills.length);
});

test('with the node down, what is shown stays, marked with its age, and a fresh page says it failed', async ({
  page,
  chain,
  faulty: proxy,
}) => {
  await openChart(page);
  await expect(page.getByTestId('order-book')).toBeVisible();
  Object.assign(proxy.faults, { refuseSockets: true, node: { fails: 'down' } });
  proxy.dropSockets();
  for (const name of ['Chart', 'Book'])
    await expect(page.getByRole('region', { name, exact: true })).toContainText(/\d+ s old\./);
  await expect(page.getByTestId('last-price')).toContainText('Stale');
  await expect(page.getByTestId('order-book')).toBeVisible();

  await page.reload();
  await expect(page.getByText('Could not load the order book')).toBeVisible();
  await expect(page.getByText('Could not load the chart')).toBeVisible();
  proxy.heal();
  await expectPageEqualsChain(page, chain);
  await expect(page.getByTestId('order-book')).toBeVisible();
});

test('D4: a subgraph 500 blocks behind is shown as such, and the node fills the gap', async ({
  page,
  chain,
  faulty: proxy,
}) => {
  await proxy.stallSubgraph(Number(await chain.client.getBlockNumber()) - 500);
  await openChart(page);
  await expect(page.getByTestId('indexer')).toHaveText('Indexer lag 500');
  await expectPageEqualsChain(page, chain);
});

test('a refused key is named, and the chart comes from the node', async ({ page, chain, faulty: proxy }) => {
  proxy.faults.subgraph = { fails: 'bad key' };
  await openChart(page);
  await expect(page.getByTestId('indexer')).toContainText(/Subgraph down.*key/);
  await expectPageEqualsChain(page, chain);
});

test('with only a node: the chart, the book, an order and its cancellation', async ({ page, chain, desk }) => {
  await serveNetwork(page, { ...chain.network, wsUrls: [], bookSubgraphUrls: [], poolSubgraphUrls: [] });
  await desk.open(TRADE_PAGE);
  await expectPageEqualsChain(page, chain);
  await expect(page.getByTestId('source')).toContainText('node only');
  await expect(page.getByTestId('connection')).toHaveAttribute('data-state', 'polling');
  await expect(page.getByRole('link', { name: 'Add a subgraph' })).toBeVisible();
  await expect.poll(async () => (await shownBars(page)).length).toBe(150);

  await desk.enter(['Buy'], { Price: '1234.5', Amount: '0.1' });
  await desk.openReview();
  await desk.confirmAndCheck();
  const order = desk.orders.filter({ hasText: '1,234.5' });
  await order.getByRole('button', { name: /^Cancel order/ }).click();
  await desk.confirmAndCheck();
  await expect(order).toHaveCount(0);
});

test('an idle tab asks the subgraph at most twice a minute, and a hidden one never', async ({ page, chain, desk }) => {
  const queriesIn = await countQueries(page, chain);
  await desk.open(TRADE_PAGE);
  await expectPageEqualsChain(page, chain);
  await expect(page.getByTestId('chart')).toHaveAttribute('aria-busy', 'false');
  await queriesIn(30);
  const idle = await queriesIn(120);
  expect(idle).toBeGreaterThan(0);
  expect(idle).toBeLessThanOrEqual(4);
  await hide(page);
  expect(await queriesIn(90)).toBe(0);
});
