import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { concat, encodeErrorResult, parseAbi, size, toHex } from 'viem';
import { HOSTILE, MARKUP, steeringIn } from '@/lib/testing/hostile';
import { ROOT } from '@/scripts/run.js';
import { TRADE_PAGE } from './support/chart';
import { expect, test } from './support/desk';
import { serveFiles } from './support/file-server';
import { expectNoInjectedScript } from './support/policy';

const EVERYTHING = HOSTILE.slice(0, -1).join('') + 'W'.repeat(300);
const [SYMBOL, SYMBOL_SHOWN] = ['=1\u202e,\u001b[2J<b>\n@WWWWWWWW', '=1,[2J<b> @…'];

async function expectOnlyText(page: Page, shown: string | RegExp) {
  await expect(page.locator('body')).toContainText(shown);
  const { text, images, overflow } = await page.evaluate(() => ({
    text: document.title + document.body.innerText,
    images: document.querySelectorAll('img[src=x]').length,
    overflow: document.documentElement.scrollWidth - innerWidth,
  }));
  expect({ steering: steeringIn(text), images, overflow }).toEqual({ steering: [], images: 0, overflow: 0 });
  expect(text).not.toMatch(/W{201}/);
}

test('every reply has the headers, no injected script runs, and no page can be framed', async ({
  page,
  request,
  guard,
  demoUrl,
}) => {
  const paths = ['/', TRADE_PAGE, '/settings', '/nowhere', '/config.json', '/icon.svg', '/api/v1', '/api/v1/nothing'];
  const policies = new Set();
  for (const path of paths) {
    // A client's own policy must not choose the nonce.
    const reply = await request.get(path, {
      maxRedirects: 0,
      headers: { 'content-security-policy': "script-src 'nonce-chosen'" },
    });
    const { 'content-security-policy': policy, ...others } = reply.headers();
    expect(policy, path).toMatch(
      /^default-src 'none'; script-src 'self' 'nonce-\S{24}' 'sha256-\S+';.*ancestors 'none'$/,
    );
    expect(others, path).toMatchObject({
      'x-frame-options': 'DENY',
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'strict-origin',
      'permissions-policy': expect.stringContaining('camera=()'),
      'strict-transport-security': 'max-age=31536000',
    });
    expect(await reply.text()).not.toContain('nonce="chosen"');
    policies.add(policy);
  }
  expect(policies.size).toBe(paths.length);

  await page.goto('/settings');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Settings');
  // With a nonce, a file's compiled code would not last until the next visit.
  await expect(page.locator('script[src][nonce]')).toHaveCount(0);
  // Scripts are sent from memory, compressed, and are the ones that Next would send.
  const script = await page.locator('script[src]').first().getAttribute('src');
  const [ours, nexts] = await Promise.all(
    ['gzip', 'identity'].map((encoding) => request.get(script, { headers: { 'accept-encoding': encoding } })),
  );
  expect(await ours.text()).toBe(await nexts.text());
  expect(ours.headers()).toMatchObject({
    'content-encoding': 'gzip',
    'content-length': expect.any(String),
    'cache-control': nexts.headers()['cache-control'],
    'x-content-type-options': 'nosniff',
  });
  await expectNoInjectedScript(page, guard);

  const folder = test.info().outputPath();
  writeFileSync(
    join(folder, 'index.html'),
    `<link rel="icon" href="data:,"><iframe src="${demoUrl}/settings"></iframe>`,
  );
  const other = await serveFiles(folder);
  const refused = page.waitForEvent('requestfailed', (asked) => asked.url() === `${demoUrl}/settings`);
  await page.goto(other.url);
  expect((await refused).failure().errorText).toBe('net::ERR_BLOCKED_BY_RESPONSE');
  other.close();
});

test('the demo listens on 127.0.0.1 alone', ({ demoUrl }) => {
  test.skip(process.platform !== 'linux', "It reads the kernel's table of sockets.");
  const tables = ['/proc/net/tcp', '/proc/net/tcp6'].filter(existsSync).map((file) => readFileSync(file, 'utf8'));
  const listening = [...tables.join('').matchAll(/: (\w+):(\w{4}) 0+:0000 0A /g)];
  for (const offset of [0, 1, 2]) {
    const onPort = listening.filter(([, , port]) => parseInt(port, 16) === Number(new URL(demoUrl).port) + offset);
    expect(onPort.map(([, address]) => address)).toEqual(['0100007F']);
  }
});

test("the demo's wallet is gone on another network, and is not offered there", async ({ page, chain }) => {
  await chain.pause();
  const other = { ...chain.network, id: 'other', name: 'Other', demo: undefined };
  const json = { version: 1, defaultNetwork: 'demo', networks: { demo: chain.network, other } };
  await page.route('**/config.json', (route) => route.fulfill({ json }));
  const button = page.getByTestId('wallet-button');
  await page.goto('/settings');
  await button.click();
  await page.getByRole('button', { name: /^Demo wallet/ }).click();
  await expect(button).toContainText('0x');

  await page.getByLabel('Network', { exact: true }).selectOption('other');
  await expect(page.getByTestId('ticket-action')).toHaveText(/^Connect/);
  await button.click();
  await expect(page.getByRole('dialog')).toContainText(/No wallet/i);
  await expect(page.getByRole('button', { name: /^Demo wallet/ })).toHaveCount(0);
});

test('hostile tokens, revert reasons and links stay text in pages, CSV, pictures and the terminal', async ({
  page,
  request,
  chain,
  desk,
  demoUrl,
}) => {
  const [account, linked] = [chain.users[2], encodeURIComponent(EVERYTHING)];
  const token = await chain.deployToken({ symbol: SYMBOL, name: EVERYTHING });
  await chain.mint(token, account, 10n ** 18n);
  await chain.approve(account, token);
  // It copies the rest of its own code, and reverts with that.
  const reason = encodeErrorResult({ abi: parseAbi(['error Error(string)']), args: [EVERYTHING] });
  const refuser = `0x${'bad0'.repeat(10)}` as const;
  const bytecode = concat(['0x61', toHex(size(reason), { size: 2 }), '0x80600c6000396000fd', reason]);
  await chain.client.setCode({ address: refuser, bytecode });
  await chain.client.mine({ blocks: 1 });

  const tidemark = (...args: string[]) =>
    promisify(execFile)(process.execPath, ['bin/tidemark.js', ...args, '--port', new URL(demoUrl).port], { cwd: ROOT })
      .catch((failure) => failure)
      .then(({ stdout, stderr }) => stdout + stderr);
  const transactions = [{ to: refuser, data: '0x12345678' }];
  const printing = Promise.all([
    tidemark('check-token', '--token', token.address),
    tidemark('simulate-transactions', '--input', JSON.stringify({ account, transactions })),
    tidemark(HOSTILE.slice(0, 4).join('')),
  ]);

  await desk.open(`/trade/demo/${token.address}-USDC?type=${linked}`);
  await page.getByRole('button', { name: 'Add to my tokens' }).click();
  await expectOnlyText(page, SYMBOL_SHOWN);
  await expect(page.getByTestId('link-problems')).toContainText(MARKUP);

  await page.goto(`/portfolio/demo?side=${linked}&market=${linked}`);
  const exporting = page.getByRole('button', { name: 'Export balances as CSV' });
  const [file] = await Promise.all([page.waitForEvent('download'), exporting.click()]);
  await expectOnlyText(page, SYMBOL_SHOWN);
  const cells: string[] = parse(readFileSync(await file.path()), { bom: true }).flat();
  expect(cells.join()).toContain(MARKUP);
  expect(cells.filter((cell) => /^\s*[=+@]/.test(cell) || steeringIn(cell).length > 0)).toEqual([]);

  await page.goto(`/safety/demo?tab=simulate&token=${linked}`);
  await page.getByRole('textbox', { name: 'To', exact: true }).fill(refuser);
  await page.keyboard.press('Enter');
  await expectOnlyText(page, MARKUP);

  for (const [path, shown] of [
    [`/safety/demo?tab=token&token=${token.address}`, SYMBOL_SHOWN],
    [`/safety/demo?tab=approvals&account=${account}`, SYMBOL_SHOWN],
    [`/trade/demo/${linked}`, MARKUP],
    [`/pools/${linked}`, MARKUP],
  ]) {
    await page.goto(path);
    await expectOnlyText(page, shown);
  }

  const picture = await request.get(`/api/picture/demo/${token.address}-USDC?type=${linked}`);
  expect((await picture.body()).subarray(1, 4).toString()).toBe('PNG');
  const refusal = await request.get(`/api/picture/demo/${linked}`);
  expect(refusal.headers()['content-type']).toMatch(/^text\/plain/);
  for (const [index, printed] of [...(await printing), await refusal.text()].entries()) {
    expect(printed).toContain(index === 0 ? SYMBOL_SHOWN : MARKUP);
    expect(steeringIn(printed)).toEqual([]);
    expect(printed).not.toMatch(/^Success: sent/m);
  }
});

test('on every page a crash stays in its panel, and a dialog that cannot load just closes', async ({
  page,
  chain,
  guard,
}) => {
  await chain.pause();
  guard.expectError(/Broken on purpose|Failed to load/);
  // React makes every element through this, so a panel that draws the named ones crashes.
  await page.addInitScript(() => {
    const create = document.createElement.bind(document);
    const [, section] = location.pathname.split('/');
    const broken = { settings: ['input'], trade: ['dl'], pool: ['dl'] }[section] ?? ['table', 'dl'];
    document.createElement = (name: string) => {
      if (broken.includes(name) && !('mended' in window)) throw new Error('Broken on purpose.');
      return create(name);
    };
  });
  const crashed = page.getByRole('alert').filter({ hasText: 'Broken on purpose.' });
  const account = `account=${chain.users[0]}`;
  const chart = page.locator('[data-testid=ma-300][data-value]');
  const heading = page.getByRole('heading', { level: 1 });

  for (const [path, survivor] of [
    ['/settings', heading],
    ['/pools/demo', heading],
    [`/portfolio/demo?${account}`, heading],
    [`/safety/demo?tab=approvals&${account}`, heading],
    [`/pool/demo/${chain.network.pools[0].address}`, chart],
    [TRADE_PAGE, chart],
  ] as const) {
    await page.goto(path);
    await expect(crashed.first(), path).toBeVisible();
    await expect(survivor, path).toBeVisible();
  }
  await page.evaluate(() => Object.assign(window, { mended: true }));
  await crashed.first().getByRole('button', { name: 'Try again' }).click();
  await expect(page.getByTestId('last-price')).toHaveAttribute('data-value', /\d/);

  await page.route('**/_next/static/chunks/**', (route) => route.abort());
  await page.keyboard.press('Control+k');
  await page.getByTestId('wallet-button').click();
  await expect(page.getByTestId('toast').filter({ hasText: /Could not show the (search|wallets)/ })).toHaveCount(2);
  await expect(chart).toBeVisible();
});
