import { describe, expect, test } from 'vitest';
import { memoryCache, openChart, quickSources } from '@/devnet/faults/testing/screen';
import { closing, eventually, proxyFor, shareWorld } from '@/devnet/faults/testing/setup';
import { candlesOf, firstDifference, readBookTrades, readPoolTruth } from '@/devnet/faults/testing/truth';
import { startWorld } from '@/devnet/faults/testing/world';
import { bookTradeSource } from '@/lib/book/trade-source';
import { bookMarket, poolMarket } from '@/lib/networks/markets';
import { poolTradeSource } from '@/lib/pools/trade-source';
import { loadCachedSpan } from './cached-trades';
import { readTrades } from './read-trades';

// Twenty minutes a block, so that a short chain has days of candles.
const OPTIONS = { spacing: 1200, genesis: { number: 5_000_000, timestamp: 1_750_000_000 } };
const world = shareWorld(async ({ trade, runner }) => {
  await trade(260);
  await runner.catchUp();
}, OPTIONS);

const NODE_ONLY = { bookSubgraphUrls: [], poolSubgraphUrls: [] };
// The subgraph runs in this process, so on a busy machine a reply can take seconds.
const sourcesOf = (network, options?) =>
  closing(quickSources(network, { ...options, timing: { timeout: 60_000, ...options?.timing } }));
const same = (actual, expected) => expect(firstDifference(actual, expected)).toBeUndefined();

async function truthOf(market, block?, of = world) {
  const head = block ?? (await of.height());
  return market.kind === 'pool' ? readPoolTruth(of, market, head) : (await readBookTrades(of, market, head)).chart;
}

async function loadChart(sources, market, options?) {
  const chart = openChart(sources, market, options);
  await closing(chart.feed).extend({ fromBlock: 0 });
  return chart;
}

describe.each([
  ['book', () => world.book],
  ['book, turned round', () => bookMarket(world.network, world.book.quote, world.book.base)],
  ['pool', () => world.pool],
  [
    'pool, turned round',
    () =>
      poolMarket(world.network, {
        address: world.pool.address,
        fee: 500,
        base: world.pool.quote,
        quote: world.pool.base,
      }),
  ],
])('%s', (_, marketOf) => {
  test.each([
    ['subgraph', {}],
    ['rpc', NODE_ONLY],
  ])('history by %s equals the chain, and starts at the first trade', async (source, change) => {
    const chart = await loadChart(sourcesOf({ ...world.network, ...change }), marketOf());
    const truth = await truthOf(marketOf());
    expect(truth.trades.length).toBeGreaterThan(50);
    same(chart.view(), truth);
    expect(chart.history.coverage).toEqual({
      fromBlock: truth.trades[0].block,
      fromTime: truth.trades[0].time,
      complete: true,
    });
    expect([chart.feed.status.get(), chart.broken]).toEqual([{ state: 'live', source }, []]);
  });

  test.each([3600, 86_400])("the subgraph's candles of %i s equal the chain's, page by page", async (seconds) => {
    const { feed } = await loadChart(sourcesOf(world.network), marketOf());
    const count = seconds === 3600 ? 20 : 1;
    let page = await feed.loadCandles({ seconds, before: 2e9, count });
    const { until, candles } = page;
    while (page.more) {
      expect(page.candles).toHaveLength(count);
      page = await feed.loadCandles({ seconds, before: candles[0].time, count });
      candles.unshift(...page.candles);
    }
    const final = await world.chain.client.getBlock({
      blockNumber: BigInt((await world.height()) - world.network.finalityDepth),
    });
    expect(until).toBe(Math.floor(Number(final.timestamp) / seconds) * seconds);
    expect(candles.length).toBeGreaterThan(count);
    same(
      candles,
      candlesOf(
        (await truthOf(marketOf())).trades.filter(({ time }) => time < until),
        seconds,
        marketOf(),
      ),
    );
  });

  test.each([5, 150])('a feed pinned %i blocks back ends there, and asks for no past state', async (back) => {
    const proxy = await proxyFor(world);
    const pinnedBlock = (await world.height()) - back;
    const chart = await loadChart(sourcesOf(proxy.network), marketOf(), { pinnedBlock });
    same(chart.view(), await truthOf(marketOf(), pinnedBlock));
    expect(proxy.count().sockets).toBe(0);
    expect(
      proxy.seen.subgraph.map(({ variables }) => Object.keys(variables.block ?? { number_gte: 0 })),
    ).toContainEqual(['number_gte']);
    expect(JSON.stringify(proxy.seen.subgraph.map(({ variables }) => variables))).not.toMatch(/"(hash|number)"/);
  });
});

test('one read gives the trades up to a block, and refuses a block that is not there', async () => {
  const [sources, head] = [sourcesOf(world.network), await world.height()];
  const read = await readTrades(sources, world.pool, ({ block }) => ({ fromBlock: block - 100 }));
  expect(read).toMatchObject({ head: { block: head }, source: 'subgraph', incomplete: undefined });
  expect(read.coverage.fromBlock).toBeLessThanOrEqual(head - 100);
  same(
    read.trades,
    (await truthOf(world.pool)).trades.filter(({ block }) => block >= read.coverage.fromBlock),
  );
  await expect(readTrades(sources, world.pool, {}, head + 1)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  const { feed } = await loadChart(sources, world.pool, { pinnedBlock: head + 1 });
  expect(feed.status.get()).toMatchObject({
    state: 'failed',
    reason: `There is no block ${head + 1}: the chain is at block ${head}.`,
  });
});

test("a lagging subgraph's unfinished candle is left out", async () => {
  const proxy = await proxyFor(world);
  const { trades } = await truthOf(world.pool);
  await proxy.stallSubgraph(trades[30].block);
  const { feed } = await loadChart(sourcesOf(proxy.network), world.pool);
  const { candles, until } = await feed.loadCandles({ seconds: 3600, before: 2e9, count: 500 });
  expect(until).toBe(Math.floor(trades[30].time / 3600) * 3600);
  same(
    candles,
    candlesOf(
      trades.filter(({ time }) => time < until),
      3600,
      world.pool,
    ),
  );
});

describe('beyond the reach of the node', () => {
  // By this block time, seven days are 84 blocks.
  const SLOW = { blockTime: 7200 };

  test('it says that a subgraph is needed, and how to add one', async () => {
    const { feed, history } = await loadChart(sourcesOf({ ...world.network, ...NODE_ONLY, ...SLOW }), world.pool);
    expect(feed.status.get().incomplete).toBe('Trades older than 7 days need a subgraph. Add one in Settings.');
    expect(history.coverage.complete).toBe(false);
    await expect(feed.loadCandles({ seconds: 3600, before: 2e9, count: 5 })).rejects.toMatchObject({
      code: 'SUBGRAPH_UNAVAILABLE',
    });
  });

  test('a bad key is named, and history goes on once the subgraph is back', async () => {
    const proxy = await proxyFor(world);
    proxy.faults.subgraph = { fails: 'bad key' };
    const chart = await loadChart(sourcesOf({ ...proxy.network, ...SLOW }), world.pool);
    expect(chart.feed.status.get()).toMatchObject({
      source: 'rpc',
      incomplete: expect.stringContaining('refused the API key'),
    });
    proxy.heal();
    await eventually(chart.feed.status.get).toEqual({ state: 'live', source: 'subgraph' });
    same(chart.view(), await truthOf(world.pool));
  });
});

describe('the cache', () => {
  const historyQueries = (proxy) => proxy.seen.subgraph.filter(({ query }) => /PoolSwaps|MarketFills/.test(query));

  async function visit(historyCache, market, of = world) {
    const proxy = await proxyFor(of);
    const chart = await loadChart(sourcesOf(proxy.network, { historyCache }), market);
    chart.feed.close();
    same(chart.view(), await truthOf(market, undefined, of));
    return historyQueries(proxy).map(({ variables }) => Number(variables.from) > 0);
  }

  test.each(['book', 'pool'])('a later visit to a %s fetches only what is new', async (kind) => {
    const cache = memoryCache();
    expect(await visit(cache, world[kind])).toEqual([false]);
    await world.trade(10);
    expect(await visit(cache, world[kind])).toEqual([]);
    await world.trade(10);
    await world.mine(110);
    await world.runner.catchUp();
    expect(await visit(cache, world[kind])).toEqual([true]);
  });

  test.each(['book', 'pool'])('with the head known, a %s is brought up to date as it is loaded', async (kind) => {
    const historyCache = memoryCache();
    await visit(historyCache, world[kind]);
    await world.trade(10);
    const sources = sourcesOf({ ...world.network, ...NODE_ONLY }, { historyCache });
    closing({ close: sources.followHeads() });
    await eventually(() => sources.heads.get().head?.number).toBe(await world.height());

    const source = (kind === 'book' ? bookTradeSource : poolTradeSource)(world[kind]);
    const final = (await world.height()) - world.network.finalityDepth;
    const span = await loadCachedSpan(sources, world[kind], source);
    expect(span.toBlock).toBe(final);
    same(span.trades, (await truthOf(world[kind], final)).trades);
    same((await loadChart(sources, world[kind])).view(), await truthOf(world[kind]));
  });

  test.each(['{"version":1', 'null', '{"version":2}', '{"version":1,"rows":[[1,1,1,1,"x"]]}'])(
    '%s in it costs only speed',
    async (text) => {
      expect(await visit({ read: async () => text, write: async () => undefined }, world.pool)).toEqual([false]);
    },
  );

  test('a restarted chain with the same id and genesis shows nothing stale', async () => {
    const cache = memoryCache();
    const restarted = closing(await startWorld({ ...OPTIONS, seed: 2 }));
    await restarted.trade(20);
    await restarted.mine(70);
    await restarted.runner.catchUp();
    const genesisOf = async ({ chain }) => (await chain.client.getBlock({ blockNumber: 5_000_000n })).hash;
    expect([await genesisOf(restarted), restarted.pool.address]).toEqual([await genesisOf(world), world.pool.address]);
    // In turn the cached block is on the other chain with another hash, and beyond its head.
    for (const of of [restarted, world, restarted]) expect(await visit(cache, of.pool, of)).toEqual([false]);
    expect(cache.entries.size).toBe(1);
  });
});

test('a new market starts at its first trade, also when that is reorganised away', async () => {
  const young = closing(await startWorld(OPTIONS));
  const chart = await loadChart(sourcesOf(young.network), young.pool);
  expect([chart.trades, chart.history.coverage.complete]).toEqual([[], true]);
  const first = await young.block(young.build.swap(2001));
  await young.mine(3);
  await eventually(() => chart.history.coverage).toMatchObject({ fromBlock: first, complete: true });
  await young.reorg(4, [[young.build.swap(2002), 2]]);
  const truth = await truthOf(young.pool, undefined, young);
  await eventually(() => chart.history.coverage).toMatchObject({ fromBlock: truth.trades[0].block, complete: true });
  await eventually(() => firstDifference(chart.view(), truth)).toBeUndefined();
  expect(chart.broken).toEqual([]);
});

test('D5: paging drops and repeats nothing, even where a block holds more than a page', async () => {
  const busy = closing(await startWorld());
  const swaps = (count) =>
    busy.build.bundle(Array.from({ length: count }, (_, index) => busy.build.swap(2001 + (index % 2) / 100)));
  for (const count of [...Array(9).fill(350), 1200, ...Array(9).fill(350)]) await busy.block(swaps(count));
  await busy.mine(70);
  await busy.runner.catchUp();
  const proxy = await proxyFor(busy);
  // So that the node cannot make up for the subgraph.
  proxy.faults.badBlock = 10;
  const { trades } = await readTrades(sourcesOf(proxy.network), busy.pool, {
    fromBlock: 0,
  });
  expect(trades).toHaveLength(7500);
  same(trades, (await truthOf(busy.pool, undefined, busy)).trades);
});
