import type { Page } from '@playwright/test';
import { erc721Abi } from 'viem';
import { artifact } from '@/devnet/contracts/artifacts';
import type { DemoDriver } from '@/devnet/testing/demo';
import { drivePools } from '@/devnet/testing/pools';
import { expectAccessible } from './support/axe';
import { expect, test } from './support/desk';

const TAB = '/portfolio/demo?tab=liquidity';
const rows = (page: Page) => page.getByRole('list', { name: 'Liquidity positions' }).getByRole('listitem');

/** The manager's own record. */
async function liquidityOf({ client, network }: DemoDriver, id: bigint) {
  const manager = { address: network.uniswapV3.positionManager, abi: artifact('NonfungiblePositionManager').abi };
  return ((await client.readContract({ ...manager, functionName: 'positions', args: [id] })) as bigint[])[7];
}

test('opens, adds to, collects from and removes a position, each as the review said', async ({
  page,
  chain,
  desk,
  wallet,
}) => {
  const { WETH, USDC } = chain.tokens;
  const form = page.getByRole('dialog').filter({ has: page.getByLabel('Slippage limit') });
  const toReview = () => form.getByRole('button', { name: 'Review' }).click();
  await desk.open(TAB);
  await page.getByRole('button', { name: 'New position' }).click();
  await page.getByRole('button', { name: 'WETH-USDC 0.05%' }).click();

  await form.getByLabel('High price').fill('100');
  await expect(form).toContainText('The high price must be above the low price.');
  await form.getByLabel('Low price').fill('50');
  await expect(form.getByLabel('WETH to deposit')).toBeDisabled();
  await form.getByRole('radio', { name: '±20%' }).check();
  await form.getByLabel('WETH to deposit').fill('999999');
  await expect(form.getByRole('button', { name: 'Not enough WETH' })).toBeVisible();
  await form.getByLabel('WETH to deposit').fill('2');
  await expect(form.getByLabel('USDC to deposit')).toHaveValue(/^\d{4}\.\d+$/);
  await expectAccessible(page);
  await toReview();
  await expect(desk.review.getByTestId('step')).toHaveCount(3);
  expect(await desk.confirmAndCheck()).toHaveLength(2);

  const row = rows(page).first();
  await expect(row).toContainText('In range');
  const id = BigInt(String(await row.getByText(/^#\d+$/).textContent()).slice(1));
  const manager = { address: chain.network.uniswapV3.positionManager, abi: erc721Abi };
  expect(await chain.client.readContract({ ...manager, functionName: 'ownerOf', args: [id] })).toBe(wallet.address);
  await expect(row.getByRole('button', { name: /^Collect/ })).toBeDisabled();
  const opened = await liquidityOf(chain, id);

  const pools = drivePools(chain);
  await pools.swapIn(await pools.find({ version: 3, base: WETH, quote: USDC, fee: 500 }), USDC, 5_000_000_000n);
  await row.getByRole('button', { name: /^Add/ }).click();
  await form.getByLabel('USDC to deposit').fill('1000');
  await toReview();
  await desk.confirmAndCheck();
  expect(await liquidityOf(chain, id)).toBeGreaterThan(opened);

  await row.getByRole('button', { name: /^Collect/ }).click();
  expect(await desk.confirmAndCheck()).toEqual([expect.stringMatching(/^\+0\.\d+ USDC$/)]);
  await expect(row.getByTestId('Unclaimed fees')).toContainText('$0.00');

  await row.getByRole('button', { name: /^Remove/ }).click();
  await toReview();
  expect(await desk.confirmAndCheck()).toHaveLength(2);
  expect(await liquidityOf(chain, id)).toBe(0n);
  await expect(page.getByText('No open position')).toBeVisible();
  await page.getByLabel(/Show \d+ closed/).check();
  await expect(row).toContainText('Empty');
});

test("shows the demo wallet's positions to anyone, on a phone too, and finds one by its id", async ({
  page,
  chain,
}) => {
  await chain.pause();
  await page.goto(`${TAB}&account=${chain.users[0]}`);
  for (const version of ['V3', 'V4']) {
    for (const status of ['In range', 'Out of range']) {
      await expect(rows(page).filter({ hasText: version }).filter({ hasText: status }).first()).toBeVisible();
    }
  }
  await expect(page.getByTestId('liquidity-totals')).toHaveText(/^Value \$[\d,.]+Unclaimed fees \$[1-9][\d,.]+$/);
  await expect(rows(page).getByRole('button')).toHaveCount(0);
  await expectAccessible(page);
  await page.setViewportSize({ width: 390, height: 844 });
  await expectAccessible(page);

  await page.getByRole('button', { name: 'Find by id' }).click();
  const dialog = page.getByRole('dialog');
  async function find(id: string) {
    await dialog.getByLabel('Position id').fill(id);
    await page.keyboard.press('Enter');
  }
  await find('1.5');
  await expect(dialog).toContainText('An id is a whole number');
  await find('99999');
  await expect(dialog).toContainText('There is no Uniswap V3 position 99999');
  await dialog.getByRole('radio', { name: 'Uniswap V4' }).check();
  await find('#1');
  await expect(dialog.getByTestId('position-v4-1').getByRole('img')).toHaveAccessibleName(
    /^From [\d,.]+ to [\d,.]+ USDC/,
  );
  await expectAccessible(page);
});
