import { SCRIPT_BUDGET_BYTES, weighScripts } from '@/bench/script-weight';
import { openChart } from './support/chart';
import { expect, test } from './support/fixtures';

test('the trade page loads at most 380 kB of JavaScript, gzipped, its worker included', async ({ page }) => {
  const weigh = weighScripts(page);
  await openChart(page);
  await expect(page.getByTestId('order-book')).toBeVisible();
  await page.waitForLoadState('networkidle');
  const { bytes, files } = await weigh();
  expect(files).toContain(page.workers()[0].url().split('#')[0]);
  expect(bytes).toBeLessThanOrEqual(SCRIPT_BUDGET_BYTES);
});
