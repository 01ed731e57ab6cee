import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { launchDemo } from '@/devnet/testing/demo';
import { expectAccessible } from './support/axe';
import { expect, test } from './support/fixtures';

test('the reference leads to a live answer, on a desk and on a phone', async ({ page }) => {
  await page.goto('/api/v1');
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await page.getByRole('navigation').getByRole('link', { name: 'get-order-book' }).click();
  const operation = page.locator('#get-order-book');
  await operation.getByText('What it answers').click();
  await expect(operation.getByRole('rowheader', { name: /bids\[\]\.\s?price/ })).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

  const [response] = await Promise.all([
    page.waitForResponse(/get-order-book\?/),
    operation.getByText('Try get-order-book').click(),
  ]);
  expect((await response.json()).data.bids.length).toBeGreaterThan(0);
});

test('the served app answers MCP as it does REST, and refuses in the envelope', async ({ request, chain, demoUrl }) => {
  await chain.pause();
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StreamableHTTPClientTransport(new URL(`${demoUrl}/api/mcp`)));
  const input = { market: 'WETH-USDC', block: Number(await chain.client.getBlockNumber()) };
  const { structuredContent } = await client.callTool({ name: 'get-order-book', arguments: input });
  await client.close();
  expect(structuredContent).toEqual(await (await request.get('/api/v1/get-order-book', { params: input })).json());

  for (const [response, status, code] of [
    [await request.get('/api/v1/%E0%A4%A'), 404, 'OPERATION_NOT_FOUND'],
    [await request.put('/api/v1/get-order-book'), 405, 'METHOD_NOT_ALLOWED'],
    [await request.post('/api/v1/build-limit-order', { data: 'x'.repeat(300_000) }), 413, 'BODY_TOO_LARGE'],
    [await request.get('/api/v1/get-networks', { headers: { host: 'rebound.example' } }), 403, 'ORIGIN_NOT_ALLOWED'],
  ] as const) {
    expect([response.status(), (await response.json()).error.code]).toEqual([status, code]);
  }
});

test('a client has one allowance for REST, MCP and pictures, whatever address it claims', async ({
  request,
  chain,
}) => {
  const app = await launchDemo(['--network', 'base'], { env: { API_RATE_LIMIT: '3', RPC_URL: chain.rpcUrl } });
  try {
    const paths = ['v1/none', 'mcp', 'picture/none/none'];
    const statuses = [];
    for (const [index, path] of [...paths, ...paths].entries()) {
      const response = await request.get(`${app.url}/api/${path}`, {
        headers: { 'x-forwarded-for': `192.0.2.${index}` },
      });
      statuses.push(response.status());
    }
    expect(statuses).toEqual([404, 405, 404, 429, 429, 429]);
    expect((await request.get(`${app.url}/config.json`)).status()).toBe(200);
  } finally {
    await app.stop();
  }
});
