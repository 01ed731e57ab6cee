import type { Page } from '@playwright/test';
import { demoPools, launch, STARTING_PRICES } from '@/devnet/pools/catalogue';
import type { DemoDriver } from '@/devnet/testing/demo';
import { drivePools } from '@/devnet/testing/pools';
import { expectAccessible } from './support/axe';
import { openChart, serveNetwork } from './support/chart';
import { expect, test } from './support/fixtures';
import { countQueries } from './support/idle';

const POOLS_PAGE = '/pools/demo';
const rowsOf = (page: Page, name = 'Pools') => page.getByRole('table', { name, exact: true }).locator('tbody tr');
const numberIn = (text: string) => Number(text.replace(/[^\d.]/g, ''));

async function demoPool(chain: DemoDriver, matches) {
  return drivePools(chain).find(demoPools(chain.tokens).find(matches));
}

test.beforeEach(async ({ chain }) => {
  await chain.pause();
  await chain.indexed();
});

test('the list ranks every version by real value, a search narrows it, and new pools arrive live', async ({
  page,
  chain,
}) => {
  await page.goto(POOLS_PAGE);
  const rows = rowsOf(page);
  await expect(rows.first().getByRole('link')).toHaveAttribute(
    'data-pool',
    chain.network.pools[0].address.toLowerCase(),
  );
  await expect(rows.last()).toContainText(/MOON-USDC.*Unlisted.*\$250\.00/);
  for (const kind of ['V2 · 0.3%', 'V3 · 0.3%', 'V4 · 0.05%', 'V4 · dynamic fee']) {
    await expect(rows.filter({ hasText: `ETH-USDC${kind}` })).toHaveCount(1);
  }
  await expect(page.getByTestId('token-price')).toContainText('From WETH-USDC V3 · 0.05%');

  const newest = rowsOf(page, 'Pools, newest first').first();
  await expect(newest).toBeVisible();
  await drivePools(chain).play(...launch(chain.tokens, 50, STARTING_PRICES));
  await expect(newest).toContainText(/CORAL5-ETH.*V4/);
  await expectAccessible(page);

  const search = page.getByRole('searchbox');
  await search.fill('wbtc/eth');
  await expect(rows).toHaveCount(1);
  await expect(page).toHaveURL(/\?q=wbtc%2Feth$/);
  await search.fill('wbtc/nothing');
  await expect(page.getByText('"nothing" is not a listed token on Demo.')).toBeVisible();
  await page.getByRole('button', { name: 'KRILL' }).press('Enter');
  await expect(page.getByTestId('token-price')).toContainText('From KRILL-WETH V2 · 0.3%, then WETH-USDC');
  await rows.first().getByRole('link').press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toContainText('KRILL-WETH');
});

for (const version of [2, 4]) {
  test(`a V${version} pool has a live chart, figures and a score, and offers no swap`, async ({ page, chain }) => {
    const pool = await demoPool(chain, (each) => each.version === version && (version === 2 || each.fee > 1e6));
    await openChart(page, `/pool/demo/${pool.id}`);
    await expect(page.getByTestId('health')).toHaveAttribute('data-score', /^\d+$/);
    await expect(page.getByTestId('depth')).toContainText('USDC');
    await expect(page.getByTestId('no-swap')).toContainText(`this is a V${version} pool`);
    await expect(rowsOf(page, 'V3 pools of this pair')).toHaveCount(2);
    if (version === 4) await expect(page.getByTestId('hook')).toContainText('before swap');

    const shown = async () => Number(await page.getByTestId('last-price').getAttribute('data-value'));
    const before = numberIn(await page.getByTestId('pool-figures').locator('dd').first().textContent());
    const { blockNumber } = await drivePools(chain).swapTo(pool, before * 1.01);
    const newest = page.getByTestId('recent-trades').locator('tbody tr').first();
    await expect(newest).toHaveAttribute('data-block', String(blockNumber));
    // A V2 trade is priced midway through its move.
    await expect.poll(async () => (await shown()) / before).toBeCloseTo(version === 2 ? 1.005 : 1.01, 4);
    if (version === 4) await expectAccessible(page);
  });
}

test("with no subgraph, the chain's figures show and the rest is marked unavailable", async ({ page, chain }) => {
  const pool = await demoPool(chain, ({ young }) => young);
  await page.goto(`/pool/demo/${pool.id}`);
  await expect(page.getByTestId('health')).toContainText('it takes 7 days of history');
  await serveNetwork(page, { ...chain.network, v4SubgraphUrls: [] });
  await page.reload();
  await expect(page.getByTestId('pool-figures')).toContainText(/Value locked\$2\.\d\dM24h volumeUnavailable/);
  await expect(page.getByTestId('source')).toContainText('node only');
});

test('an idle list asks the three subgraphs at most twice a minute in all', async ({ page, chain }) => {
  const queriesIn = await countQueries(page, chain);
  await page.goto(POOLS_PAGE);
  await expect(rowsOf(page).first()).toBeVisible();
  await expect(rowsOf(page, 'Pools, newest first').first()).toBeVisible();
  await expect(page.getByTestId('token-price')).toContainText('From');
  const idle = await queriesIn(120);
  expect(idle).toBeGreaterThan(0);
  expect(idle).toBeLessThanOrEqual(4);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("the list and a pool's details fit", async ({ page }) => {
    await page.goto(POOLS_PAGE);
    await expect(rowsOf(page).first()).toBeVisible();
    await expectAccessible(page);
    await rowsOf(page).first().getByRole('link').tap();
    await page.getByRole('navigation', { name: 'Panels' }).getByRole('button', { name: 'Pool' }).tap();
    await expect(page.getByTestId('health')).toHaveAttribute('data-score', /\d/);
    await expectAccessible(page);
  });
});
