import { chromium, type Browser, type Page } from '@playwright/test';
import { encodeFunctionData } from 'viem';
import { driveDemo, launchDemo, readDemoNetwork, type DemoDriver } from '@/devnet/testing/demo';
import { marketAbi } from '@/lib/book/abi';
import { readOrderBook } from '@/lib/book/read-book';
import { listedBookMarkets } from '@/lib/networks/markets';
import { createSources } from '@/lib/sources/sources';
import { findBrowser, BROWSER_FLAGS } from '@/scripts/browser.js';

export const TRADE_PAGE = '/trade/demo/WETH-USDC';

/** The production build on the demo, and a browser. */
export interface Stage {
  url: string;
  chain: DemoDriver;
  browser: Browser;
  /** With an empty cache. Close its context when done. */
  newPage: () => Promise<Page>;
  stop: () => Promise<void>;
}

export async function setStage(): Promise<Stage> {
  const { url = '', stop } = await launchDemo();
  const browser = await chromium.launch({ executablePath: await findBrowser({ whole: true }), args: BROWSER_FLAGS });
  return {
    url,
    chain: driveDemo(await readDemoNetwork(url)),
    browser,
    async newPage() {
      const context = await browser.newContext({ baseURL: url, viewport: { width: 1440, height: 900 } });
      // The TypeScript loader wraps named functions in this, also those that are sent to the page.
      await context.addInitScript('globalThis.__name = (value) => value');
      return context.newPage();
    },
    async stop() {
      await browser.close();
      await stop();
    },
  };
}

export async function reachBlock(page: Page, block?: bigint): Promise<void> {
  const attribute = block === undefined ? '[data-value]' : `[data-block="${block}"]`;
  await page
    .locator(`[data-testid^=ma-]:last-of-type${attribute}, [data-testid=ma-7200]${attribute}`)
    .first()
    .waitFor({ timeout: 180_000 });
}

/** Stops the simulation, and returns a function that mines one block with that many WETH-USDC fills in it. */
export async function takeOverMarket(chain: DemoDriver): Promise<(fills: number) => Promise<void>> {
  await chain.pause();
  const [market] = listedBookMarkets(chain.network);
  const account = chain.users[3];
  const book = market && (await readOrderBook(createSources(chain.network).client, market));
  const [bid] = book?.bids ?? [];
  if (!market || !bid || !account) throw new Error('The demo has no book to trade in.');
  await chain.approveAll(account);

  const size = 10n ** 16n;
  const [base, quote] = [market.base.address, market.quote.address];
  let count = 0n;
  return async (fills) => {
    // Each ask rests just above the best bid, and the bid after it in the batch takes all of it.
    const pairs = Array.from(
      { length: fills },
      () => (bid.quoteAmount * size) / bid.baseAmount + 100n + (count++ % 7n) * 100n,
    );
    const args = [
      pairs.flatMap((total) => [size, total]),
      pairs.flatMap(() => [base, quote]),
      pairs.flatMap((total) => [total, size]),
      pairs.flatMap(() => [quote, base]),
    ] as const;
    const data = encodeFunctionData({ abi: marketAbi, functionName: 'batchOffer', args });
    const receipt = await chain.mined(
      await chain.client.sendTransaction({ account, to: chain.book, data, gas: 100_000_000n }),
    );
    if (receipt.status !== 'success') throw new Error('A batch of trades reverted.');
  };
}
