import { readFile } from 'node:fs/promises';
import { expect, type Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { encodePacked, getAbiItem, keccak256 } from 'viem';
import type { DemoDriver } from '@/devnet/testing/demo';
import { marketEvents } from '@/lib/book/abi';
import type { Network } from '@/lib/networks/types';

export const TRADE_PAGE = '/trade/demo/WETH-USDC';

export function expectClose(actual: number | string, expected: number, tolerance = 1e-10) {
  expect(Math.abs(Number(actual) / expected - 1), `${actual} against ${expected}`).toBeLessThan(tolerance);
}

/** Waits for the legend to have a value, by default at any block. */
export async function averageOn(page: Page, window: number | string, block?: number) {
  const legend = page.getByTestId(`ma-${window}`);
  await expect(legend).toHaveAttribute('data-block', block === undefined ? /\d/ : String(block));
  const data = await legend.evaluate((element) => ({ ...element.dataset }));
  return { value: Number(data.value), block: Number(data.block), full: data.full === 'true' };
}

export async function openChart(page: Page, path = TRADE_PAGE) {
  await page.goto(path);
  await expect(page.locator('[data-testid^=ma-]').last()).toHaveAttribute('data-value', /\d/);
  await expect(page.getByTestId('chart')).toHaveAttribute('aria-busy', 'false');
}

/** The WETH-USDC book's trades, from the node's logs and none of the product's code. */
export async function bookTrades(chain: DemoDriver, block: number) {
  const [base, quote] = [chain.tokens.WETH.address, chain.tokens.USDC.address];
  const pair = [[base, quote] as const, [quote, base] as const].map((tokens) =>
    keccak256(encodePacked(['address', 'address'], tokens)),
  );
  const event = getAbiItem({ abi: marketEvents, name: 'emitTake' });
  const logs = await chain.client.getLogs({
    address: chain.book,
    event,
    args: { pair },
    fromBlock: 0n,
    toBlock: BigInt(block),
  });
  return logs.map(({ args, blockNumber, blockTimestamp }) => {
    const [baseAmount, quoteAmount] =
      args.pair === pair[0] ? [args.take_amt, args.give_amt] : [args.give_amt, args.take_amt];
    const price = (Number(quoteAmount) * 1e12) / Number(baseAmount);
    return { block: Number(blockNumber), time: Number(blockTimestamp), price, baseAmount, quoteAmount };
  });
}

export function averageOf(trades: { block: number; price: number }[], window: number, block: number) {
  const prices = new Map<number, number[]>();
  for (const trade of trades) {
    if (trade.block > block - window && trade.block <= block)
      prices.set(trade.block, [...(prices.get(trade.block) ?? []), trade.price]);
  }
  const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
  return mean([...prices.values()].map(mean));
}

/** The chain must be paused. Waits for the page to reach its head, and compares the price and both averages. */
export async function expectPageEqualsChain(page: Page, chain: DemoDriver) {
  const head = Number(await chain.client.getBlockNumber());
  const trades = await bookTrades(chain, head);
  await expect(async () => {
    for (const window of [300, 7200]) {
      const { value, full } = await averageOn(page, window, head);
      expect(full).toBe(true);
      expectClose(value, averageOf(trades, window, head));
    }
    expectClose(await page.getByTestId('last-price').getAttribute('data-value'), trades.at(-1).price);
  }).toPass({ timeout: 40_000 });
  return trades;
}

/** Buys a little WETH from the book, in a block of its own. */
export async function takeFromBook(chain: DemoDriver, amount = 10n ** 16n) {
  const { WETH, USDC } = chain.tokens;
  const taker = chain.users[3];
  await chain.approve(taker, USDC);
  return chain.onMarket(taker, 'buyAllAmount', [WETH.address, amount, USDC.address, 10n ** 12n]);
}

export async function save(page: Page, button: string) {
  await page.getByRole('button', { name: 'Share or export' }).click();
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: button }).click()]);
  await page.keyboard.press('Escape');
  return readFile(await file.path());
}

/** The bars in sight, as the CSV export gives them. */
export async function shownBars(page: Page): Promise<Record<string, string>[]> {
  return parse(await save(page, 'Save as CSV'), { columns: true });
}

/** A point of the chart, as shares of its width and height. */
export async function chartPoint(page: Page, across: number, down: number): Promise<[number, number]> {
  const { x, y, width, height } = await page.getByTestId('chart').boundingBox();
  return [x + width * across, y + height * down];
}

export async function drag(page: Page, from: [number, number], to: [number, number]) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 6 });
  await page.mouse.up();
}

/** Gives the page this network in place of the demo's own. */
export async function serveNetwork(page: Page, demo: Network) {
  await page.route('**/config.json', (route) =>
    route.fulfill({ json: { version: 1, defaultNetwork: 'demo', networks: { demo } } }),
  );
}
