import type { Page } from '@playwright/test';
import { encodeFunctionData, erc20Abi, maxUint160, maxUint256, maxUint48 } from 'viem';
import { testToken } from '@/devnet/safety/test-tokens';
import { permit2Abi } from '@/lib/safety/approvals/permit2';
import { expectAccessible } from './support/axe';
import { expect, test } from './support/desk';

const rowsOf = (page: Page, name: string) => page.getByRole('table', { name }).locator('tbody tr');
const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });

test.describe('with a wallet that takes batches', () => {
  test.use({ walletOptions: { onDemoChain: true, account: 3, batching: true } });

  test('R2: approvals are listed, revoked for one confirmation, and read back', async ({
    page,
    desk,
    chain,
    wallet,
  }) => {
    const { network, tokens, users } = chain;
    const [spender] = users;
    await chain.approve(wallet.address, tokens.USDC, maxUint256, spender);
    await chain.approve(wallet.address, tokens.WBTC, 1n, spender);
    const args = [tokens.WETH.address, spender, maxUint160, maxUint48];
    await chain.send(wallet.address, { address: network.permit2, abi: permit2Abi, functionName: 'approve', args });

    await desk.open('/safety/demo?tab=approvals');
    const rows = rowsOf(page, 'Approvals').filter({ hasText: spender });
    await expect(rows).toHaveText([
      /USDC.*Plain account.*Unlimited.*Critical/,
      /WETH.*Via Permit2/,
      /WBTC.*0\.0₇1 WBTC.*High/,
    ]);
    for (const row of await rows.all()) await row.getByRole('checkbox').check();
    await expectAccessible(page);
    await button(page, 'Revoke 3').click();
    await expect(desk.review.getByTestId('step')).toHaveCount(3);
    await expect(desk.review.getByText('Approve without limit')).toBeHidden();
    await desk.confirm();

    const results = page.getByRole('region', { name: 'Read back from the chain' }).getByRole('listitem');
    await expect(results).toHaveText([/^Revoked/, /^Revoked/, /^Revoked/]);
    expect(wallet.prompts.map(({ method }) => method)).toEqual(['wallet_sendCalls']);
    await expect(rows).toHaveCount(0);
    await page.getByLabel('Show revoked and expired').click();
    await expect(rows).toHaveText([/Revoked/, /Revoked/, /Revoked/]);
  });
});

test('a honeypot is found on the safety page and in the ticket, and buying it must be accepted', async ({
  page,
  desk,
}) => {
  await desk.open('/safety/demo?tab=token');
  await button(page, 'TOLL takes a tax').click();
  await expect(page.getByTestId('Sell tax')).toContainText('8%');
  await button(page, 'POT cannot be sold').click();
  await expect(page.getByTestId('Largest share sold')).toContainText('0%It is a honeypot');
  await expect(page.getByTestId('verdict')).toHaveText('Dangerous');
  await expectAccessible(page);

  await rowsOf(page, 'Markets').getByRole('link').click();
  await expect(desk.ticket.getByTestId('token-check')).toContainText(/Dangerous.*It cannot be sold/);
  await desk.enter(['Buy'], { Amount: '10' });
  await desk.openReview();
  await expect(desk.reviewButton).toHaveText('Accept the risk to continue');
  await desk.review.getByLabel(/I may lose all that I pay for POT/).check();
  await expect(desk.reviewButton).toHaveText(/^Confirm/);
});

test('the breaker stops an open review from another tab, survives a reload, and lets an order be cancelled', async ({
  page,
  context,
  desk,
  wallet,
}) => {
  await desk.rest('bid', '0.01', '0.1', wallet.address);
  await desk.open();
  await desk.enter([], { Price: '9', Amount: '0.01' });
  await desk.openReview();

  const other = await context.newPage();
  await other.goto('/safety/demo?tab=breaker');
  await other.getByLabel('Reason, for the log').fill('<b>Odd prices</b>');
  await button(other, 'Trip the breaker').click();
  await expect(desk.reviewButton).toHaveText('Stopped by the circuit breaker');
  await expectAccessible(other);

  await page.reload();
  await expect(page.getByTestId('breaker-banner')).toContainText('“<b>Odd prices</b>”');
  await expect(desk.button).toHaveText('Stopped by the circuit breaker');
  await desk.orders.getByRole('button', { name: /^Cancel/ }).click();
  await desk.confirm();
  await expect(desk.toast('Cancelled')).toBeVisible();
  expect(wallet.prompts).toHaveLength(1);

  await button(other, 'Reset for All networks').click();
  await expect(page.getByTestId('breaker-banner')).toBeHidden();
  await expect(rowsOf(other, 'Breaker log')).toHaveText([/Reset/, /Tripped.*Odd prices/]);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("another account's approvals are shown, and any transactions are simulated", async ({ page, chain }) => {
    await chain.pause();
    await page.goto(`/safety/demo?tab=approvals&account=${chain.users[0]}`);
    await expect(page.getByRole('list', { name: 'Approvals' })).toContainText(/USDC.*Critical/);
    await expect(page.getByText('Connect this account’s wallet to revoke.')).toBeVisible();

    await page.getByRole('tab', { name: 'Simulate' }).tap();
    await button(page, 'Try an example').tap();
    await expect(page.getByTestId('Result')).toContainText('Succeeds');
    await expect(page.getByRole('list', { name: 'Balance changes' })).toContainText(/This account.*ETH.*−0\.01.*−\$\d/);
    for (const summary of await page.getByTestId('simulated').last().locator('summary').all()) await summary.tap();
    await expect(page.getByTestId('simulated').last()).toContainText(/Swap in Uniswap V3 WETH-USDC.*Slot in USDC/);
    await expectAccessible(page);

    await page.getByRole('radio', { name: 'JSON' }).check();
    const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [chain.book, 1n] });
    await page.getByRole('textbox').fill(JSON.stringify({ to: testToken('POT').address, data }));
    await button(page, 'Simulate').tap();
    await expect(page.getByTestId('simulated')).toContainText(/Reverts.*Selling opens soon/);
  });
});
