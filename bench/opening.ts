import type { Page } from '@playwright/test';
import { median, ms, type Result } from './measure';
import { SCRIPT_BUDGET_BYTES, weighScripts } from './script-weight';
import { reachBlock, TRADE_PAGE, type Stage } from './stage';

const VISITS = 7;

declare global {
  var chartPainted: Promise<number>;
}

/** From the start of the navigation to the end of the first frame that has the 24-hour average. */
function noteFirstChart(): void {
  globalThis.chartPainted = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector('[data-testid=ma-7200][data-full=true]')) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
    });
    observer.observe(document, { subtree: true, childList: true, attributeFilter: ['data-full'] });
  });
}

async function visit(page: Page): Promise<number> {
  await page.goto(TRADE_PAGE, { waitUntil: 'commit' });
  const time = await page.evaluate(() => globalThis.chartPainted);
  await page.waitForLoadState('networkidle');
  await page.goto('about:blank');
  return time;
}

export async function opening(stage: Stage): Promise<Result[]> {
  const [first, second]: [number[], number[]] = [[], []];
  for (let count = 0; count < VISITS; count++) {
    const page = await stage.newPage();
    await page.addInitScript(noteFirstChart);
    await page.goto('about:blank');
    first.push(await visit(page));
    second.push(await visit(page));
    await page.context().close();
  }
  const result = (what: string, times: number[], limit: number): Result => ({
    what,
    measured: `${ms(median(times))} (${ms(Math.min(...times))} to ${ms(Math.max(...times))})`,
    target: ms(limit),
    holds: median(times) <= limit,
  });
  return [
    result('Opening the trade page with an empty cache', first, 1500),
    result('Opening it a second time', second, 600),
  ];
}

export async function scriptWeight(stage: Stage): Promise<Result[]> {
  const page = await stage.newPage();
  const weigh = weighScripts(page);
  await page.goto(TRADE_PAGE, { waitUntil: 'networkidle' });
  await reachBlock(page);
  const { bytes } = await weigh();
  await page.context().close();
  const kB = (size: number): string => `${Math.round(size / 1000)} kB`;
  return [
    {
      what: 'JavaScript for the trade page, gzipped, worker included',
      measured: kB(bytes),
      target: kB(SCRIPT_BUDGET_BYTES),
      holds: bytes <= SCRIPT_BUDGET_BYTES,
    },
  ];
}
