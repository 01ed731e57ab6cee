import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import type { Page } from '@playwright/test';
import { startFaultProxy, type FaultProxy } from '@/devnet/faults/proxy';
import { expectAccessible } from './support/axe';
import { expect, test as base } from './support/fixtures';

const test = base.extend<{ faulty: FaultProxy; otherChain: { url: string; requests: number } }>({
  faulty: async ({ page, chain }, use) => {
    const faulty = await startFaultProxy(chain.network);
    await use(faulty);
    await page.close();
    await faulty.close();
  },
  /** A node that answers everything with chain 5's id. */
  otherChain: async ({ page }, use) => {
    const node = { url: '', requests: 0 };
    const server = createServer(async (request, response) => {
      node.requests++;
      response.setHeader('access-control-allow-origin', '*').setHeader('access-control-allow-headers', '*');
      if (request.method !== 'POST') return response.end();
      const { id } = (await json(request)) as { id: number };
      response.end(JSON.stringify({ jsonrpc: '2.0', id, result: '0x5' }));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    node.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
    await use(node);
    await page.close();
    server.close().closeAllConnections();
  },
});

const field = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });
const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const outcome = (page: Page) => page.getByTestId('save-outcome');
const stored = (page: Page) => page.evaluate(() => JSON.parse(localStorage.getItem('tidemark.endpoints') ?? '{}').data);

test('a node of the wrong chain is refused, nothing is contacted unasked, and what was typed stays', async ({
  page,
  chain,
  otherChain,
}) => {
  await page.goto('/settings');
  await expect(page.getByRole('group', { name: 'Node' })).toContainText(chain.rpcUrl);
  await field(page, 'RPC URL 1').fill(otherChain.url);
  await field(page, 'WebSocket URL 1').fill('example');
  await button(page, 'Test and save').click();
  await expect(field(page, 'WebSocket URL 1')).toHaveAccessibleDescription(/must be an address that starts with wss/);

  await page.getByLabel('Network to configure').selectOption('base');
  await field(page, 'API key').fill('short');
  await button(page, 'Test API key').click();
  await expect(field(page, 'API key')).toHaveAccessibleDescription(/32 hexadecimal digits/);
  await page.getByLabel('Network to configure').selectOption('demo');
  await button(page, 'Remove WebSocket URL 1').click();
  expect(otherChain.requests).toBe(0);

  await field(page, 'RPC URL 1').press('Enter');
  await expect(outcome(page)).toContainText('Not saved: an endpoint serves another chain');
  await expect(field(page, 'RPC URL 1')).toHaveAccessibleDescription(/serves chain 5, not/);
  await expect(field(page, 'RPC URL 1')).toHaveValue(otherChain.url);
  await expect(button(page, 'Save anyway')).toHaveCount(0);
  expect(await stored(page)).toBeUndefined();
  await expectAccessible(page);
});

test('saved endpoints are used at once and after a reload, until they are reset', async ({ page, faulty }) => {
  const { rpcUrls, wsUrls, bookSubgraphUrls } = faulty.network;
  await page.goto('/settings');
  await field(page, 'RPC URL 1').fill(` ${rpcUrls[0]} `);
  await field(page, 'WebSocket URL 1').fill(wsUrls[0]);
  await field(page, 'book subgraph URL 1').fill(bookSubgraphUrls[0]);
  await button(page, 'Test book subgraph URL 1').click();
  await expect(field(page, 'book subgraph URL 1')).toHaveAccessibleDescription(/Works: block .* behind the node/);
  await button(page, 'Test and save').press('Enter');
  await expect(outcome(page)).toContainText('Saved');
  await expect(button(page, 'Nothing to save')).toBeFocused();
  expect(await stored(page)).toEqual({ demo: { rpcUrls, wsUrls, bookSubgraphUrls } });
  await expect.poll(() => faulty.count().sockets).toBe(1);
  await expect(page.getByTestId('connection')).toHaveAttribute('data-state', 'socket');

  await page.reload();
  await expect(field(page, 'RPC URL 1')).toHaveValue(rpcUrls[0]);
  await expect.poll(() => faulty.count().sockets).toBe(1);
  await button(page, 'Reset to defaults').click();
  await expect(field(page, 'RPC URL 1')).toHaveValue('');
  await expect.poll(() => faulty.count().sockets).toBe(0);
  await expect(page.getByTestId('connection')).toHaveAttribute('data-state', 'socket');
  expect(await stored(page)).toEqual({});
});

test('a fallback that is only down can be saved anyway', async ({ page, chain, faulty, guard }) => {
  guard.expectError(/Failed to load resource/);
  faulty.faults.node = { fails: 'down' };
  await page.goto('/settings');
  await field(page, 'RPC URL 1').fill(chain.rpcUrl);
  await button(page, 'Add a fallback RPC URL').click();
  await page.keyboard.type(faulty.network.rpcUrls[0]);
  await page.keyboard.press('Enter');
  await expect(outcome(page)).toContainText('failed its test');
  expect(await stored(page)).toBeUndefined();
  await button(page, 'Save anyway').click();
  expect(await stored(page)).toEqual({ demo: { rpcUrls: [chain.rpcUrl, ...faulty.network.rpcUrls] } });
  await expect(page.getByTestId('connection')).toHaveAttribute('data-state', 'polling');
});

test('appearance, added tokens and the history cache, on a phone', async ({ page, chain }) => {
  const cachedEntries = () =>
    page.evaluate(async () => {
      if (!(await indexedDB.databases()).some(({ name }) => name === 'tidemark-history')) return 0;
      const result = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await result(indexedDB.open('tidemark-history'));
      return result(database.transaction('entries').objectStore('entries').count());
    });
  const token = await chain.deployToken({ symbol: 'WETH' });
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(`/trade/demo/${token.address}-USDC`);
  await button(page, 'Add to my tokens').click();
  await page.goto('/trade/demo/WETH-USDC');
  await expect.poll(cachedEntries).toBeGreaterThan(0);

  await page.goto('/settings');
  await button(page, 'Clear the history cache').click();
  await expect(page.getByRole('region', { name: 'History cache' })).toContainText('Cleared');
  expect(await cachedEntries()).toBe(0);
  await page.getByRole('radio', { name: 'Light' }).check();
  await page.getByRole('radio', { name: 'Blue and orange' }).check();
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'light');
  await expect(page.locator('html')).toHaveAttribute('data-colors', 'blue-orange');
  await expect(page.getByRole('region', { name: 'About' }).getByRole('link')).toHaveAttribute(
    'href',
    'https://www.tradingview.com/',
  );
  await expect(page.getByRole('region', { name: 'Your tokens' })).toContainText(/WETH\s*Unlisted/);
  await expectAccessible(page);
  await page.getByRole('button', { name: /^Remove WETH \(unlisted/ }).click();
  await expect(page.getByRole('region', { name: 'Your tokens' })).toContainText('You have added none');
});
