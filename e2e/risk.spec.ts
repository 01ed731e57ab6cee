import type { Page } from '@playwright/test';
import { formatUnits, getAddress, parseEther } from 'viem';
import { USERS } from '@/devnet/chain/accounts';
import { driveLending } from '@/devnet/testing/lending';
import { expectAccessible } from './support/axe';
import { expect, test } from './support/desk';

const openTab = (page: Page, name: string) => page.getByRole('tab', { name, exact: true }).click();
const checked = (page: Page) => page.getByRole('region', { name: 'What was checked' }).getByRole('listitem');

test('shows the demo wallet’s three loans in every tab, on a phone too', async ({ page, chain }) => {
  await chain.pause();
  await page.goto(`/safety/demo?account=${USERS[0]}`);
  const rows = page.getByRole('table', { name: 'Positions' }).getByRole('row');
  await expect(rows.filter({ hasText: 'Morpho WETH/USDC 86%' })).toContainText('Loop');
  const { health } = await driveLending(chain).aaveAccount(USERS[0]);
  await expect(rows.filter({ hasText: 'Aave V3' }).getByTestId('health')).toHaveAttribute(
    'data-value',
    formatUnits(health, 18),
  );
  await expect(checked(page)).toHaveText(['Wallet', 'Order book', 'Uniswap liquidity', 'Aave V3', 'Morpho Blue']);
  await expect(page.getByRole('list', { name: 'Next actions' })).toContainText(/Repay about [\d,]+ USDC to Morpho/);
  await expect(page.getByRole('button', { name: /^Repay/ })).toHaveCount(0);
  await expectAccessible(page);

  await page.setViewportSize({ width: 390, height: 844 });
  await openTab(page, 'Exposure');
  await expect(page.getByRole('list', { name: 'By protocol' })).toContainText('Morpho Blue');
  await expectAccessible(page);

  await openTab(page, 'Stress test');
  const scenarios = page.getByRole('list', { name: 'Scenarios' }).getByRole('listitem');
  await expect(scenarios).toContainText(['Now', 'ETH −20%', 'ETH −40%', 'ETH −60%']);
  await expect(scenarios.last()).toContainText('Morpho WETH/USDC 86%');
  await page.getByLabel('Moves in ETH').fill('-100');
  await expect(page.getByText('A move must be from -99% to +500%, and -100 is not.')).toBeVisible();
  await page.getByLabel('Moves in ETH').fill('-5, +250');
  await page.keyboard.press('Enter');
  await expect(scenarios).toContainText(['Now', 'ETH −5%', 'ETH +250%']);
  await expectAccessible(page);

  await openTab(page, 'Unwind');
  await expect(page.getByTestId('Transactions')).toContainText('Simulated in order, and passed');
  await expect(page.getByRole('list', { name: 'Steps on Demo' })).toContainText('Swap at most');
  await expectAccessible(page);
});

test('sees a liquidation coming, repays to a target, and unwinds the loan', async ({ page, chain, desk, wallet }) => {
  const lending = driveLending(chain);
  await lending.setPrice('WETH', 2500);
  try {
    await lending.openMorpho(wallet.address, 'WETH', '10', '12900');
    await desk.open('/safety/demo?tab=liquidations');
    const loan = page.getByTestId('liquidation-risk');
    await expect(loan).toContainText('Low urgency');
    await expect(loan.getByTestId('liquidation-price')).toHaveText('1,500.00 USDC');

    await page.getByRole('button', { name: 'Move the ETH feed' }).click();
    await page.getByLabel('Price of ETH').fill('1600');
    await page.keyboard.press('Enter');
    await desk.confirm();
    await expect(loan).toContainText('Critical urgency');
    await expect(loan.getByTestId('health')).toHaveText('1.06');
    await expectAccessible(page);

    await loan.getByRole('button', { name: /^Repay/ }).click();
    await expect(page.getByRole('dialog')).toContainText('1.06 → 1.60');
    await page.getByRole('button', { name: 'Review', exact: true }).click();
    await desk.confirmAndCheck();
    await expect(loan.getByTestId('health')).toHaveText('1.60');

    await page.goto('/safety/demo?tab=unwind&category=lending');
    await page.getByRole('button', { name: 'Review 3 steps' }).click();
    await desk.confirm();
    await expect(page.getByText('Nothing to unwind')).toBeVisible();
    expect(await lending.morphoPosition(wallet.address, 'WETH')).toMatchObject({ borrowShares: 0n, collateral: 0n });
  } finally {
    await lending.setPrice('WETH', 0);
  }
});

test('R1: a protocol that cannot be read makes the risk unknown, never safe', async ({ page, chain }) => {
  await chain.pause();
  const account = getAddress(`0x${'5afe'.repeat(10)}`);
  await chain.client.setBalance({ address: account, value: parseEther('1') });
  await page.goto(`/safety/demo?account=${account}`);
  await expect(page.getByTestId('Overall risk')).toContainText('Safe');
  await expect(page.getByTestId('Lowest health factor')).toContainText('No debt');

  await page.route(chain.rpcUrl, (route) =>
    route.request().postData()?.includes('eth_getLogs')
      ? route.fulfill({ json: { id: 1, error: { code: -32601, message: 'Logs are not served' } } })
      : route.fallback(),
  );
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(page.getByTestId('Overall risk')).toContainText('Unknown');
  await expect(page.getByTestId('Lowest health factor')).toContainText('Unknown');
  await expect(checked(page).last()).toHaveText('Morpho Blue: incomplete');
  await openTab(page, 'Liquidations');
  await expect(page.getByText('Nothing was found, but not everything could be checked.')).toBeVisible();
});

test('adds up all networks, and names one that does not answer', async ({ page, chain }) => {
  await chain.pause();
  await page.route('**/config.json', async (route) => {
    const config = await (await route.fetch()).json();
    config.networks.twin = { ...config.networks.demo, id: 'twin', name: 'Twin' };
    config.networks.stray = { ...config.networks.demo, id: 'stray', name: 'Stray', chainId: 5 };
    await route.fulfill({ json: config });
  });
  await page.goto(`/safety/demo?account=${USERS[0]}&tab=exposure`);
  await page.getByRole('radio', { name: 'All networks' }).click();
  const networks = page.getByRole('list', { name: 'By network' }).getByRole('listitem');
  await expect(networks).toHaveText([/50\.0%/, /50\.0%/]);
  await expect(page.getByTestId('risk-doubt')).toHaveText(/^Stray could not be read\. The node serves chain 31337/);
  await expectAccessible(page);
});
