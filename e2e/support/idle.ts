import { expect, type Page } from '@playwright/test';
import type { DemoDriver } from '@/devnet/testing/demo';

const STEP_MS = 5000;

/** A headless browser hides no tab by itself. */
export function hide(page: Page) {
  return page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    document.dispatchEvent(new Event('visibilitychange'));
  });
}

/**
 * Pauses the chain, so call it before the page opens. The returned function lets the page's time pass, with a block every five seconds, and
 * counts its subgraph queries. They are timed in the page, so the count is the same however slow the machine.
 */
export async function countQueries(page: Page, chain: DemoDriver) {
  await chain.pause();
  await page.clock.install();
  await page.addInitScript(() => {
    const send = window.fetch;
    window.queryTimes = [];
    window.fetch = (url, request) => {
      if (String(request?.body).includes('"query":')) window.queryTimes.push(Date.now());
      return send(url, request);
    };
  });

  return async function queriesIn(seconds: number) {
    const [before, start] = await page.evaluate(() => [window.queryTimes.length, Date.now()]);
    for (let passed = 0; passed < seconds * 1000; passed += STEP_MS) {
      await chain.rpc('evm_mine');
      const head = String(await chain.client.getBlockNumber());
      await expect(page.getByTestId('head-block')).toHaveAttribute('data-block', head);
      await page.clock.fastForward(STEP_MS);
    }
    const times: number[] = await page.evaluate(() => window.queryTimes);
    return times.slice(before).filter((time) => time < start + seconds * 1000).length;
  };
}
