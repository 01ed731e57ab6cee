import { SCRIPT_BUDGET_BYTES, weighScripts } from '@/bench/script-weight';
import { expectPageEqualsChain, openChart, takeFromBook } from './support/chart';
import { expect, test } from './support/fixtures';

test('the trade page loads at most 380 kB of JavaScript, gzipped, its worker included', async ({ page, chain }) => {
  // A moving chain could keep the network from ever being idle.
  await chain.pause();
  const weigh = weighScripts(page);
  await openChart(page);
  await expect(page.getByTestId('order-book')).toBeVisible();
  await takeFromBook(chain);
  await expectPageEqualsChain(page, chain);
  await page.waitForLoadState('networkidle');
  const { bytes, files } = await weigh();
  expect(files).toContain(page.workers()[0].url().split('#')[0]);
  expect(bytes).toBeLessThanOrEqual(SCRIPT_BUDGET_BYTES);
});
