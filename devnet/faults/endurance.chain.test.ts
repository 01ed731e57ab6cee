import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test, vi } from 'vitest';
import { watchOrderBook } from '@/lib/book/watch-book';
import { watchMakerFills } from '@/lib/book/watch-maker-fills';
import { watchOpenOrders } from '@/lib/book/watch-orders';
import { watchRecentFills } from '@/lib/markets/account-fills';
import { openTradeFeed } from '@/lib/markets/trade-feed';
import { listedMarkets } from '@/lib/networks/markets';
import { quickSources } from './testing/screen';
import { closing, proxyFor, shareWorld } from './testing/setup';

const world = shareWorld(({ trade }) => trade(20));

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** Not `expect.poll`, which holds on to its callback, and so to each closed page, until the test ends. */
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

async function heapSize() {
  for (let pass = 0; pass < 3; pass++) await setTimeout(20).then(() => collect());
  return process.memoryUsage().heapUsed;
}

function openPage(sources, market) {
  const page = { block: 0 };
  const feed = openTradeFeed(sources, market, { onEvent: ({ head }) => (page.block = head?.block ?? page.block) });
  const parts = [feed];
  if (market.kind === 'book') {
    const book = watchOrderBook(sources, market);
    parts.push(book, watchOpenOrders(sources, market, world.me, book), watchRecentFills(sources, market, world.me));
  }
  parts.push({ close: watchMakerFills(sources, world.book.address, world.me, () => undefined) });
  void feed.extend({ entries: 10 });
  return Object.assign(page, { close: () => parts.forEach((part) => part.close()) });
}

test('D8: over 10,000 blocks and 50 market switches, sockets, subscriptions and memory level off', async () => {
  // The runner shares this heap, and an index is meant to grow.
  await world.runner.close();
  const proxy = await proxyFor(world);
  const sources = closing(quickSources({ ...proxy.network, bookSubgraphUrls: [], poolSubgraphUrls: [] }));
  const stopHeads = sources.followHeads();
  const markets = listedMarkets(world.network);
  let early;

  for (let switches = 1; switches <= 50; switches++) {
    const page = openPage(sources, markets[switches % markets.length]);
    for (let burst = 0; burst < 2; burst++) {
      await world.trade(1);
      await world.mine(99);
      const height = await world.height();
      await until(() => expect(page.block).toBe(height));
    }
    await until(() => expect(proxy.count()).toEqual({ sockets: 1, subscriptions: 3 }));
    page.close();
    proxy.seen.node.length = 0;
    if (switches === 15) early = await heapSize();
  }
  // Keeping only the headers of the 7,000 blocks since then would take 5 MB.
  expect((await heapSize()) - early).toBeLessThan(2_500_000);

  stopHeads();
  await until(() => expect(proxy.count()).toEqual({ sockets: 0, subscriptions: 0 }));
  await setTimeout(300);
  proxy.seen.node.length = 0;
  await world.mine(1);
  await setTimeout(500);
  expect(proxy.seen.node).toEqual([]);
});
