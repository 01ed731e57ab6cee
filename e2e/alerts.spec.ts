import { readFile } from 'node:fs/promises';
import type { Page } from '@playwright/test';
import { parseUnits } from 'viem';
import { expectAccessible } from './support/axe';
import { expect, test } from './support/desk';
import { hide } from './support/idle';

// Not the desk's usual account, so that its position is this test's alone.
test.use({ walletOptions: { onDemoChain: true, account: 2 } });

const ALERTS = '/safety/demo?tab=alerts';
const bell = (page: Page) => page.getByRole('link', { name: /^Alerts:/ });
const upload = (page: Page, content: string) =>
  page
    .locator('input[type=file]')
    .setInputFiles({ name: 'a.json', mimeType: 'application/json', buffer: Buffer.from(content) });

test('a price alert fires once among tabs and over a reload, and its action opens in the review', async ({
  page,
  context,
  chain,
  desk,
  wallet,
}) => {
  // A headless browser has nowhere to show a notification, so each is handed to the test.
  const notified: string[] = [];
  await context.exposeFunction('noteNotification', (title: string) => notified.push(title));
  await context.addInitScript(() => {
    function Notification(title: string) {
      window.noteNotification(title);
    }
    Object.defineProperty(Notification, 'permission', { get: () => localStorage.getItem('permission') ?? 'default' });
    Notification.requestPermission = async () =>
      navigator.userActivation.isActive && localStorage.setItem('permission', 'granted');
    window.Notification = Notification;
  });
  const { WBTC, WETH } = chain.tokens;
  const [maker, taker] = [chain.users[3], chain.users[2]];
  for (const token of [WBTC, WETH]) await chain.approve(maker, token);
  for (const buyer of [taker, wallet.address]) await chain.approve(buyer, WETH);
  const size = parseUnits('0.01', 8);
  async function trade(price: number, buyer = taker) {
    const { id } = await chain.offer(maker, size, WBTC, parseUnits(String(price), 16), WETH);
    await chain.onMarket(buyer, 'buy', [id, size]);
  }
  await trade(30, wallet.address);

  await desk.open();
  await expect(bell(page)).toHaveCount(0);
  await page.getByRole('button', { name: 'Set a price alert' }).click();
  const form = page.getByRole('dialog', { name: 'New alert' });
  await expect(form).toContainText('Last price 30.0');
  await expect(form.getByRole('textbox', { name: 'Price' })).toBeFocused();
  await page.keyboard.type('28,5');
  await expect(form.getByRole('radio', { name: 'At or below' })).toBeChecked();
  await form.getByLabel('Prepared action').selectOption('close');
  await expectAccessible(page);
  await form.getByRole('button', { name: 'Set alert' }).click();
  await expect(bell(page)).toHaveAccessibleName('Alerts: 1 set');

  const second = await context.newPage();
  await second.goto(ALERTS);
  const row = second.getByTestId('alert');
  await expect(row).toContainText('Last price 30.0');
  await trade(28);
  await trade(27);
  await expect(row).toContainText('Last price 27.0');
  await expect(bell(page)).toHaveAccessibleName('Alerts: 1 set, 1 fired');
  await expect(second.getByTestId('toast')).toContainText('WBTC-WETH fell to 28.5');
  await expect(desk.toast('fell to')).toHaveCount(0);

  await second.reload();
  await expect(row).toContainText('Last price 27.0');
  await row.getByRole('button', { name: 'Acknowledge' }).click();
  await expect(bell(page)).toHaveAccessibleName('Alerts: 1 set');
  expect(notified).toEqual(['WBTC-WETH fell to 28.5']);

  // The tab that stays in sight takes over.
  const leader = () =>
    second.evaluate(async () => (await navigator.locks.query()).held.find(({ name }) => name === 'tidemark.alerts'));
  const hiding = (await leader()).clientId;
  await hide(second);
  await expect.poll(async () => (await leader())?.clientId ?? hiding).not.toBe(hiding);
  await trade(29);
  await trade(28.5);
  await expect.poll(() => notified).toHaveLength(2);
  await second.close();
  await chain.offer(maker, parseUnits('28', 18), WETH, parseUnits('1', 8), WBTC);
  await chain.indexed();
  const before = await chain.balanceOf(WBTC, wallet.address);
  await desk.toast('fell to').getByRole('button', { name: 'Review closing' }).click();
  await expect(desk.review).toContainText('Long 0.01 WBTC');
  await desk.confirm();
  await expect(bell(page)).toHaveAccessibleName('Alerts: 1 set');
  expect(await chain.balanceOf(WBTC, wallet.address)).toBeLessThan(before);
});

test('on a phone: import, unknown, export and clear, with notifications denied', async ({ page, context, chain }) => {
  await chain.pause();
  await context.addInitScript(() => Object.defineProperty(Notification, 'permission', { value: 'denied' }));
  await page.setViewportSize({ width: 390, height: 844 });
  await page.goto(ALERTS);
  await expect(page.getByText('Alerts need an open tab')).toContainText('Notifications are blocked');
  await expect(page.getByText('No alerts')).toBeVisible();

  const account = chain.network.demo.wallet;
  const alerts = [
    {
      network: 'demo',
      kind: 'health',
      account,
      loan: 'aave-v3',
      below: '50',
      action: { kind: 'close' },
      note: '<b>Mine</b>',
    },
    { network: 'mars', kind: 'fill', account },
  ];
  const file = (fields: object) => JSON.stringify({ format: 'tidemark-alerts', version: 1, alerts, ...fields });
  await upload(page, file({ rpcUrls: ['http://127.0.0.1:1'] }));
  await expect(page.getByTestId('import-result')).toContainText(
    'Nothing was imported from a.json. rpcUrls: There is no',
  );
  await upload(page, file({}));
  const rows = page.getByTestId('alert');
  await expect(rows).toContainText([
    /Note: <b>Mine<\/b>.*Health factor is below 50/,
    /Unknown.*There is no network "mars"/,
  ]);
  await expect(bell(page)).toHaveAccessibleName('Alerts: 2 set, 1 fired, 1 cannot be checked');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await expectAccessible(page);
  await page.getByTestId('toast').getByRole('button', { name: 'Acknowledge' }).click();

  const saving = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Export' }).click();
  const exported = await readFile(await (await saving).path(), 'utf8');
  expect(JSON.parse(exported).alerts).toMatchObject(alerts);
  await rows
    .last()
    .getByRole('button', { name: /^Clear/ })
    .click();
  await expect(rows).toHaveCount(1);
  await upload(page, exported);
  await expect(page.getByTestId('import-result')).toContainText(
    'Imported 1 alert from a.json. You had 1 of its alerts already.',
  );
});
