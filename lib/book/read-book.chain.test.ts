import { numberToHex } from 'viem';
import { expect, test } from 'vitest';
import { quickSources } from '@/devnet/faults/testing/screen';
import { closing, eventually, proxyFor, shareWorld } from '@/devnet/faults/testing/setup';
import { readBookTruth } from '@/devnet/faults/testing/truth';
import { DOLLAR, ETHER } from '@/devnet/faults/testing/world';
import { bookMarket } from '@/lib/networks/markets';
import { bookLogDecoder } from './events';
import { readBookTerms, readOrderBook } from './read-book';
import { watchOrderBook } from './watch-book';
import { watchOpenOrders } from './watch-orders';

const world = shareWorld(({ trade }) => trade(20));
const sourcesOf = (network) => closing(quickSources(network, { timing: { timeout: 60_000 } }));
const truth = async () => readBookTruth(world, world.book, await world.height());
const withoutRouter = (market) => ({ ...market, network: { ...market.network, bookRouter: undefined } });

test('the book at a past block is the book as it was, with or without a router', async () => {
  const { client } = sourcesOf(world.network);
  const { book } = await truth();
  await world.trade(5);
  expect(book.bids.length * book.asks.length).toBeGreaterThan(0);
  expect(await readOrderBook(client, world.book, book.block)).toEqual(book);
  expect(await readOrderBook(client, withoutRouter(world.book), book.block)).toEqual(book);
});

test('an empty book is empty, and one that cannot be read is an error', async () => {
  const { client } = sourcesOf(world.network);
  const unused = bookMarket(world.network, world.chain.tokens.WBTC, world.chain.tokens.KRILL);
  for (const market of [unused, withoutRouter(unused)])
    expect(await readOrderBook(client, market)).toMatchObject({ bids: [], asks: [] });
  await expect(readOrderBook(client, withoutRouter({ ...unused, address: world.me }))).rejects.toMatchObject({
    code: 'RPC_ERROR',
    message: expect.stringContaining('The order book could not be read.'),
  });
});

test("the terms are the contract's", async () => {
  const set = (...call) => world.build.onMarket(world.chain.admin, ...call);
  const { base, quote } = world.book;
  await world.block(
    set('setFeeBPS', 3n),
    set('setMakerFee', 38n),
    set('setMinSell', base.address, 11n),
    set('setMinSell', quote.address, 7n),
  );
  const terms = await readBookTerms(sourcesOf(world.network).client, world.book);
  expect(terms).toEqual({ protocolFee: 3n, makerRebate: 38n, minBase: 11n, minQuote: 7n });
});

test("a block's logs are sifted for one market's events", async () => {
  const { build, me, other } = world;
  const offerId = (await world.lastOfferId()) + 1n;
  const blockNumber = await world.block(build.order(me, 'buy', 1000, 2));
  await world.block(build.onMarket(other, 'buy', offerId, 500n * DOLLAR), build.swap(2001));
  await world.block(build.onMarket(me, 'cancel', offerId));
  const logs = await world.chain.client.getLogs({ fromBlock: BigInt(blockNumber) });
  const offer = { offerId, side: 'buy', maker: me };
  expect(logs.map(bookLogDecoder(world.book)).filter(Boolean)).toEqual([
    { type: 'offer', ...offer, baseAmount: 2n * ETHER, quoteAmount: 2000n * DOLLAR },
    { type: 'take', ...offer, taker: other, baseAmount: ETHER / 2n, quoteAmount: 500n * DOLLAR },
    { type: 'cancel', ...offer, baseAmount: (3n * ETHER) / 2n, quoteAmount: 1500n * DOLLAR },
  ]);
  for (const change of [{ address: me }, { base: world.chain.tokens.WBTC }]) {
    expect(logs.map(bookLogDecoder({ ...world.book, ...change })).filter(Boolean)).toEqual([]);
  }
});

test('an offer that vanishes with no event leaves the book and the orders, and the other side keeps its identity', async () => {
  await world.block(world.build.order(world.me, 'sell', 5000, 1));
  const id = await world.lastOfferId();
  const sources = sourcesOf(world.network);
  const book = closing(watchOrderBook(sources, world.book));
  const orders = closing(watchOpenOrders(sources, world.book, world.me, book));
  await eventually(() => orders.get().data?.[0]?.id).toBe(id);
  const { bids } = book.get().data;
  await world.block(world.build.onMarket(world.chain.admin, 'cancelBlacklistedOffer', id));
  await eventually(() => orders.get().data.map((order) => order.id)).not.toContain(id);
  expect(book.get().data).toEqual((await truth()).book);
  expect(book.get().data.bids).toBe(bids);
});

test("2,000 offers load whole where the router's call exceeds the node's gas cap", async () => {
  const { WBTC: base, USDC: quote } = world.chain.tokens;
  const market = bookMarket(world.network, base, quote);
  await world.chain.rpc('evm_setAutomine', true);
  await world.chain.approve(world.me, base);
  await world.chain.rpc('evm_setAutomine', false);
  // Each is better than the last, so that none has to be sorted past the others.
  const asks = Array.from({ length: 1500 }, (_, index) => [
    10_000n,
    base.address,
    9n * DOLLAR - BigInt(index),
    quote.address,
  ]);
  const bids = Array.from({ length: 500 }, (_, index) => [
    6n * DOLLAR + BigInt(index),
    quote.address,
    10_000n,
    base.address,
  ]);
  await world.block(world.build.onMarket(world.chain.admin, 'setMinSell', base.address, 1n));
  const columns = [0, 1, 2, 3].map((column) => [...asks, ...bids].map((offer) => offer[column]));
  await world.block({ ...world.build.onMarket(world.me, 'batchOffer', ...columns), gas: numberToHex(9e8) });

  const proxy = await proxyFor(world);
  proxy.faults.gasCap = 10_000_000;
  const book = await readOrderBook(sourcesOf(proxy.network).client, market);
  expect([book.asks.length, book.bids.length]).toEqual([1500, 500]);
  expect(book).toEqual(await readOrderBook(sourcesOf(world.network).client, market));
  expect(book.asks.map(({ quoteAmount }) => quoteAmount)).toEqual(asks.map((offer) => offer[2]).reverse());
  expect(new Set([...book.asks, ...book.bids].map(({ owner }) => owner))).toEqual(new Set([world.me]));
  expect(proxy.seen.node.filter(({ params }) => params[0]?.data && !params[0].to)).toHaveLength(4);
  expect(proxy.seen.node.length).toBeLessThan(30);
});
