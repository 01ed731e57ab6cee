import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { MNEMONIC } from '@/devnet/chain/accounts';
import { ROOT } from '@/scripts/run.js';
import { expectPageEqualsChain, openChart } from './support/chart';
import { expect, test } from './support/desk';
import { serveFiles } from './support/file-server';
import { expectNoInjectedScript } from './support/policy';

const SECRET = 'a1b2c3d4e5f60718293a4b5c6d7e8f90';
const env = { ...process.env, RPC_URL: `http://127.0.0.1:9/${SECRET}`, GRAPH_API_KEY: SECRET };
const runExport = (...flags: string[]) =>
  promisify(execFile)(process.execPath, ['scripts/export.js', ...flags], { cwd: ROOT, env });

let folder: string;
let host: Awaited<ReturnType<typeof serveFiles>>;

test.beforeAll(async ({ demoUrl }) => {
  folder = mkdtempSync(join(tmpdir(), 'tidemark-export-'));
  await runExport('--out', folder, '--network', 'demo', '--port', new URL(demoUrl).port);
  host = await serveFiles(folder);
});

test.afterAll(() => {
  host?.close();
  rmSync(folder, { recursive: true });
});

test("the file of headers has the page's own policy, and forbids framing", () => {
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const [, policy] = /http-equiv="Content-Security-Policy" content="([^"]+'sha256-[^"]+)"/i.exec(read('index.html'));
  expect(read('_headers')).toContain(`/*\n  Content-Security-Policy: ${policy}; frame-ancestors 'none'\n`);
});

test("the export holds no secret of the server's and no key of the demo's, and overwrites no stranger's files", async () => {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const holding = (text: string) =>
    files
      .filter((file) => readFileSync(join(file.parentPath, file.name), 'utf8').includes(text))
      .map(({ name }) => name);
  expect(holding('"defaultNetwork": "demo"')).toEqual(['config.json']);
  expect(holding('lightweight-charts 5.')).toEqual(['licences.txt']);
  // The last is how the key of the demo wallet's account begins.
  expect([SECRET, MNEMONIC, '59c6995e998f97a5'].flatMap(holding)).toEqual([]);

  const mine = test.info().outputPath('index.html');
  writeFileSync(mine, 'mine');
  await expect(runExport('--out', join(mine, '..'))).rejects.toThrow('holds files that are not an export');
  expect(readFileSync(mine, 'utf8')).toBe('mine');
  writeFileSync(join(mine, '..', '.env'), '');
  await expect(runExport('--out', join(mine, '..'))).rejects.toThrow('holds .env, which would be served too');
});

test('on a plain file server: the chart, an order, and every page without a reload', async ({
  page,
  context,
  chain,
  desk,
  guard,
}) => {
  const asked = new Set<string>();
  context.on('request', (request) => asked.add(new URL(request.url()).port));

  await desk.open(`${host.url}/?interval=1h`);
  await expect(page).toHaveURL(`${host.url}/trade/demo/WETH-USDC?interval=1h`);
  await expectPageEqualsChain(page, chain);
  await page.evaluate(() => Object.assign(window, { sameDocument: true }));

  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('combobox').fill('WBTC-USDC');
  await page.getByRole('option', { name: /WBTC-USDC.*Order book/ }).click();
  await expect(page).toHaveTitle('WBTC-USDC · Tidemark');
  await desk.enter([], { Price: '1234', Amount: '0.01' });
  await desk.openReview();
  await desk.confirmAndCheck();
  const { id } = (await chain.readBook(chain.tokens.WBTC)).bids.find(({ quoteAmount }) => quoteAmount === 12_340_000n);
  await chain.onMarket(chain.users[2], 'cancel', [id]);

  for (const name of ['Pools', 'Portfolio', 'Safety', 'Settings']) {
    await page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name }).click();
    await expect(page.getByRole('heading', { level: 1, name })).toBeVisible();
    await expect(page).toHaveTitle(`${name} · Tidemark`);
  }
  await page.goBack();
  await expect(page.getByRole('heading', { level: 1, name: 'Safety' })).toBeVisible();

  expect(await page.evaluate(() => 'sameDocument' in window)).toBe(true);
  expect(host.missed).toEqual([]);
  expect(asked).not.toContain(new URL(process.env.E2E_URL).port);
  await expectNoInjectedScript(page, guard);
});

test('deep links open on each kind of host, and not in a frame', async ({ page, context, chain, guard }) => {
  await chain.pause();
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const query = '?interval=1h&ma=50';
  // By its tokens' addresses, a market has no file of its own.
  const byAddress = `/trade/demo/${chain.tokens.WETH.address}-USDC${query}`;
  guard.expectError(/status of 404.*\/trade\/demo\/0x/);

  for (const [fallback, path] of [
    ['404.html', byAddress],
    ['_redirects', byAddress],
    ['nothing', `/#${byAddress}`],
    ['nothing', `/pool/demo/${chain.network.pools[0].address.toLowerCase()}${query}`],
  ] as const) {
    host.fallback = fallback;
    await openChart(page, host.url + path);
    await expect(page).toHaveURL(host.url + path.replace('/#', ''));
    await expect(page.getByTestId('ma-50')).toBeVisible();
  }
  await expect(page).toHaveTitle('WETH-USDC · Tidemark');
  await page.getByRole('button', { name: 'Copy link' }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain(`${host.url}/#/pool/demo/0x`);

  // A page whose code does not arrive offers a reload, and spoils no other.
  guard.expectError(/Failed to load/);
  const link = (name: string) => page.getByRole('navigation', { name: 'Pages' }).getByRole('link', { name });
  await page.route('**/_next/static/chunks/**', (route) => route.abort());
  await link('Settings').click();
  await expect(page.getByRole('button', { name: 'Reload' })).toBeVisible();
  await page.unrouteAll();
  await link('Trade').click();
  await expect(page.getByTestId('order-book')).toBeVisible();

  await page.goto(`${host.url}/#//127.0.0.1/nowhere`);
  await expect(page.getByRole('heading', { name: 'Network not found' })).toBeVisible();

  writeFileSync(join(folder, 'framing.html'), '<link rel="icon" href="data:,"><iframe src="/settings/"></iframe>');
  await page.goto(`${host.url}/framing.html`);
  await expect(page.frameLocator('iframe').locator('html')).toHaveText('Tidemark does not run inside another page.');
});
