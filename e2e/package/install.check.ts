import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test as base, expect, type Page } from '@playwright/test';
import { driveDemo, freePorts, readDemoNetwork } from '@/devnet/testing/demo';
import { ROOT } from '@/scripts/run.js';
import { expectPageEqualsChain, openChart, TRADE_PAGE } from '../support/chart';
import { serveFiles } from '../support/file-server';
import { Guard } from '../support/guard';
import { newProject, type Project } from './project';

const BUILD_TOOLS =
  /(^|node_modules\/)(solc|typescript|tsx|esbuild|node-gyp|hardhat|@uniswap|@aave|@morpho-org|@graphprotocol) /;
const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];
const LIST_TOOLS = [
  {
    id: 1,
    method: 'initialize',
    params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'test', version: '1' } },
  },
  { method: 'notifications/initialized' },
  { id: 2, method: 'tools/list' },
];

const test = base.extend<{ project: Project }>({
  project: async ({ context }, use) => {
    const [project, guard] = [newProject(), new Guard()];
    guard.watch(context);
    await use(project);
    project.remove();
    expect(guard.problems).toEqual([]);
  },
});

async function expectCommandsToWork(project: Project, page: Page, url: string) {
  const { port } = new URL(url);
  const chain = driveDemo(await readDemoNetwork(url));
  await chain.pause();
  await openChart(page, url + TRADE_PAGE);
  await expectPageEqualsChain(page, chain);
  const picture = await fetch(`${url}/api/picture/demo/WETH-USDC`);
  expect([picture.status, picture.headers.get('content-type')]).toEqual([200, 'image/png']);
  for (const path of [
    '/api/v1',
    '/api/v1/openapi.json',
    '/pools/demo',
    '/portfolio/demo',
    '/safety/demo',
    '/settings',
  ]) {
    expect((await fetch(url + path)).status, path).toBe(200);
  }

  expect(await project.tidemark('--help')).toContain('get-order-book');
  const asks = (await chain.readBook(chain.tokens.WETH)).asks.map(({ id }) => String(id));
  const printed = await project.tidemark('get-order-book', '--market', 'WETH-USDC', '--port', port, '--json');
  const served = await (await fetch(`${url}/api/v1/get-order-book?network=demo&market=WETH-USDC`)).text();
  for (const reply of [printed, served]) expect(String(JSON.parse(reply).data.asks[0].id)).toBe(asks[0]);

  const mcp = project.spawn('mcp', '--port', port);
  let replies = '';
  mcp.child.stdout.on('data', (text) => (replies += text));
  for (const message of LIST_TOOLS) mcp.child.stdin.write(`${JSON.stringify({ jsonrpc: '2.0', ...message })}\n`);
  await expect.poll(() => replies).toContain('"build-limit-order"');
  mcp.child.stdin.end();
  await mcp.stop();

  const alert = '--kind price --market WETH-USDC --direction above --price 1'.split(' ');
  await project.tidemark('set-alert', ...alert, '--port', port);
  const watch = project.spawn('watch', '--port', port);
  await watch.printed(/^\{.*WETH-USDC.*\}$/m);
  await watch.stop();

  const chunks = join(project.folder, 'node_modules/tidemark/.next/static/chunks');
  const [chunk] = readdirSync(chunks);
  chmodSync(join(chunks, chunk), 0o444);
  await project.tidemark('export', '--network', 'demo', '--port', port);
  expect(statSync(join(project.folder, 'out/_next/static/chunks', chunk)).mode & 0o200, 'writable').toBe(0o200);
  const host = await serveFiles(join(project.folder, 'out'));
  await openChart(page, host.url + TRADE_PAGE);
  await page.close();
  host.close();
}

async function expectPackageToWork(project: Project, page: Page) {
  const installed = project.listInstalled();
  expect(installed.filter((entry) => BUILD_TOOLS.test(entry))).toEqual([]);
  const licences = readFileSync(join(project.folder, 'node_modules/tidemark/THIRD-PARTY-LICENSES.txt'), 'utf8');
  for (const name of [
    'viem',
    'lightweight-charts',
    'zod',
    '@uniswap/v3-core',
    '@aave/core-v3',
    '@morpho-org/morpho-blue',
  ]) {
    expect(licences).toMatch(new RegExp(`^${name} \\d`, 'm'));
  }

  writeFileSync(join(project.folder, '.env'), 'PUBLIC_RPC_URL_BASE=http://127.0.0.1:9/from-the-project\n');
  const demo = project.spawn('start', '--port', String(await freePorts()));
  const [, url] = await demo.printed(/Ready: (\S+)\s/);
  try {
    expect(await (await fetch(`${url}/config.json`)).text()).toContain('from-the-project');
    await expectCommandsToWork(project, page, url);
  } finally {
    await demo.stop();
  }
  await expect.poll(() => fetch(url).then(Boolean, () => false)).toBe(false);
  expect(project.listInstalled()).toEqual(installed);
}

test('from the tarball, every command works and nothing is written among the packages', async ({ project, page }) => {
  const tarball = (await project.npm(['pack', '--pack-destination', project.folder], ROOT)).trim().split('\n').at(-1);
  await project.npm([...INSTALL, `./${tarball}`]);
  await expectPackageToWork(project, page);
});

test('from a git URL, the last commit does the same', async ({ project, page }) => {
  await project.npm([...INSTALL, `git+${pathToFileURL(ROOT).href.replace(/\/$/, '')}`]);
  await expectPackageToWork(project, page);
});
