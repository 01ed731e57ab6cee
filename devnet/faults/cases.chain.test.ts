import { expect, test } from 'vitest';
import { openChart, openScreen, quickSources } from './testing/screen';
import { closing, eventually, proxyFor, shareWorld } from './testing/setup';
import { firstDifference, readPoolTruth } from './testing/truth';
import { ETHER } from './testing/world';

const world = shareWorld(async ({ trade, mine }) => {
  await trade(40);
  await mine(100);
});

async function open(options?, network = {}) {
  const proxy = await proxyFor(world);
  await world.runner.catchUp();
  const screen = closing(openScreen(world, { ...proxy.network, ...network }, options));
  await screen.settle();
  return { proxy, screen, status: screen.sources.status.get };
}

/** An ask of ours, far from the market, and a transaction that takes a tenth of it. */
async function rest(price = 3000) {
  const id = (await world.lastOfferId()) + 1n;
  await world.block(world.build.order(world.me, 'sell', price, 1));
  return { id, take: world.build.onMarket(world.other, 'buy', id, ETHER / 10n) };
}
const orderOf = (screen, id) => screen.orders.get().data.find((order) => order.id === id);

test('D1: a dropped socket shows as reconnecting, and a fill meanwhile is applied once', async () => {
  const { id, take } = await rest();
  const { proxy, screen, status } = await open({ timing: { poll: 60_000, silence: 60_000 } });
  await eventually(status).toMatchObject({ connection: 'socket' });
  proxy.faults.refuseSockets = true;
  proxy.dropSockets();
  await eventually(status).toMatchObject({ connection: 'reconnecting', reason: 'The socket closed.' });
  await world.block(take);
  await world.mine(2);
  proxy.heal();
  await eventually(status).toMatchObject({ connection: 'socket' });
  await screen.settle();
  expect(orderOf(screen, id).filledBase).toBe(ETHER / 10n);
  await eventually(() => screen.announced).toMatchObject([
    { id, payGem: world.book.base.address, taken: ETHER / 10n, closed: false },
  ]);
});

test('D1: a socket that goes silent is noticed and replaced', async () => {
  const { take } = await rest();
  const { proxy, screen, status } = await open();
  await eventually(status).toMatchObject({ connection: 'socket' });
  const seen = [];
  screen.sources.status.subscribe(() => seen.push(status()));
  proxy.silenceSockets();
  await world.block(take);
  await eventually(() => seen).toContainEqual(
    expect.objectContaining({ connection: 'reconnecting', reason: 'The socket went silent.' }),
  );
  await eventually(status).toMatchObject({ connection: 'socket' });
  await screen.settle();
  await eventually(() => screen.announced).toHaveLength(1);
});

test('a pushed trade is shown without waiting for any request, and called stale until it is confirmed', async () => {
  const { proxy, screen, status } = await open({ timing: { silence: 60_000 } });
  await eventually(proxy.count).toEqual({ sockets: 1, subscriptions: 4 });
  await eventually(status).toMatchObject({ connection: 'socket' });
  await world.block(world.build.swap(2001));
  await screen.settle();
  proxy.faults.node = { fails: 'down' };
  const block = await world.block(world.build.swap(2002));
  await eventually(() => screen.poolChart.trades.at(-1).block).toBe(block);
  await eventually(screen.poolChart.feed.status.get).toMatchObject({ state: 'stale' });
  proxy.heal();
  await screen.settle();
});

test('D2: after 300 blocks unseen there is no hole, and until then the data is kept and called stale', async () => {
  const { proxy, screen } = await open();
  const before = screen.book.get().data;
  proxy.faults = { node: { fails: 'down' }, refuseSockets: true };
  proxy.dropSockets();
  const stale = { state: 'stale', reason: 'The node could not be reached.', since: expect.any(Number) };
  for (const store of [screen.book, screen.orders, screen.fills, screen.chart.feed.status])
    await eventually(store.get).toMatchObject(stale);
  expect(screen.book.get().data).toBe(before);
  for (let part = 0; part < 3; part++) await world.trade(10).then(() => world.mine(90));
  proxy.heal();
  await screen.settle();
  expect(screen.chart.events.start).toBe(1);
});

test('D3: of two fills in a replaced block, one is gone and one is mined later', async () => {
  const [removed, moved] = [await rest(), await rest(3001)];
  const { screen } = await open();
  await world.block(removed.take, world.build.swap(2050));
  const from = await world.block(moved.take);
  await world.mine(2);
  await screen.settle();
  await eventually(() => screen.announced).toHaveLength(2);
  const { transactions } = await world.chain.client.getBlock({ blockNumber: BigInt(from) });
  const signed = await world.chain.rpc('eth_getRawTransactionByHash', transactions[0]);

  // The first fill's nonce goes to a transaction that does nothing, so the second can be mined again as it was.
  await world.reorg(4, [
    [{ from: world.other, to: world.other }, 0],
    [signed, 3],
  ]);
  await screen.settle();
  expect([removed, moved].map(({ id }) => orderOf(screen, id).filledBase)).toEqual([0n, ETHER / 10n]);
  expect(screen.chart.trades.at(-1).block).toBe(from + 2);
  expect(screen.chart.events).toMatchObject({ start: 1, rewind: expect.any(Number) });
  await world.block((await rest()).take);
  await eventually(() => screen.announced.at(-1).block).toBe(await world.height());
  expect(screen.announced).toHaveLength(3);
});

test('D3: an old order that was cancelled before the page opened comes back with its history', async () => {
  const { id, take } = await rest();
  await world.block(take);
  await world.mine(70);
  await world.block(world.build.onMarket(world.me, 'cancel', id));
  const { screen } = await open();
  await world.reorg(1, []);
  await screen.settle();
  expect(orderOf(screen, id).filledBase).toBe(ETHER / 10n);
});

test('a reorg deeper than the finality depth starts the feed again', async () => {
  await world.trade(20);
  const { screen } = await open(undefined, { finalityDepth: 8 });
  await world.reorg(20);
  await screen.settle();
  expect(screen.chart.events.start).toBe(2);
});

test('D4: a subgraph 500 blocks behind is shown as such, and a cancelled order does not come back', async () => {
  const { id, take } = await rest();
  await world.runner.catchUp();
  const proxy = await proxyFor(world);
  const stalledAt = await world.height();
  await proxy.stallSubgraph(stalledAt);
  await world.block(take, world.build.swap(2003));
  await world.block(world.build.onMarket(world.me, 'cancel', id));
  await world.trade(10);
  await world.mine(488);

  const screen = closing(openScreen(world, proxy.network));
  await screen.settle();
  expect(screen.sources.status.get().bookSubgraph).toEqual({ state: 'ok', block: stalledAt, lag: 500 });
  expect(screen.chart.feed.status.get().source).toBe('subgraph');
  expect(orderOf(screen, id)).toBeUndefined();
});

test.each([
  ['says that it lacks them', false],
  ['answers that there are none', true],
])('D6: logs of the last two blocks arrive from a replica that at first %s', async (_, hidesLag) => {
  const { proxy, screen } = await open(undefined, { wsUrls: [] });
  await proxy.freezeReplica({ hidesLag });
  await world.block(world.build.swap(2004));
  const head = await world.block(world.build.swap(2005));
  await eventually(() => screen.sources.status.get().head.block).toBe(head);
  await eventually(() => proxy.hits.replica).toBeGreaterThan(8);
  if (!hidesLag) await eventually(screen.poolChart.feed.status.get).toMatchObject({ state: 'stale' });
  expect(screen.poolChart.trades.at(-1).block).toBeLessThan(head - 1);
  proxy.heal();
  await screen.settle();
});

test.each([
  ['ranges above 10 blocks', { maxRange: 10 }],
  ['more than a few logs', { maxLogs: 5, untimedLogs: true }],
])('D7: with only a node that refuses %s, history loads newest first, with progress', async (_, faults) => {
  const proxy = await proxyFor(world);
  proxy.faults = faults;
  const chart = openChart(closing(quickSources({ ...proxy.network, poolSubgraphUrls: [] })), world.pool);
  await closing(chart.feed).extend({ fromBlock: 0 });
  expect(firstDifference(chart.view(), await readPoolTruth(world, world.pool, await world.height()))).toBeUndefined();
  expect(chart.broken).toEqual([]);
  const progress = chart.statuses.flatMap(({ progress }) => progress ?? []);
  expect(progress.length).toBeGreaterThan(2);
  expect(progress).toEqual([...progress].sort((a, b) => a - b));
  expect(chart.feed.status.get()).toEqual({ state: 'live', source: 'rpc' });
  expect(proxy.hits[Object.keys(faults)[0]]).toBeLessThan(25);
});

test('D7: a range that is always refused makes history incomplete, never empty, and is tried again', async () => {
  const proxy = await proxyFor(world);
  proxy.faults.badBlock = 30;
  const chart = openChart(closing(quickSources({ ...proxy.network, poolSubgraphUrls: [] })), world.pool);
  await closing(chart.feed).extend({ fromBlock: 0 });
  expect(chart.feed.status.get()).toMatchObject({
    state: 'live',
    incomplete: 'The node answered: backend response too large',
  });
  expect(chart.history.coverage).toMatchObject({ fromBlock: 31, complete: false });
  proxy.heal();
  await eventually(() => chart.history.coverage.complete).toBe(true);
  expect(chart.feed.status.get().incomplete).toBeUndefined();
});

test('a node that never answers gives failures, not empty lists, and they clear when it does', async () => {
  const proxy = await proxyFor(world);
  proxy.faults.node = { fails: 'garbage' };
  const screen = closing(openScreen(world, proxy.network));
  await screen.loaded;
  const failed = { state: 'failed', reason: 'The node sent a reply that could not be read.' };
  for (const watch of [screen.book, screen.orders, screen.fills]) await eventually(watch.get).toEqual(failed);
  expect(screen.chart.feed.status.get()).toMatchObject(failed);
  expect(screen.chart.events).toEqual({});
  proxy.heal();
  await screen.settle();
});
