import { erc20Abi, parseEther, parseUnits } from 'viem';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { startFaultProxy } from '@/devnet/faults/proxy';
import { startTestRunner } from '@/devnet/runner/testing/runner';
import { startTestChain } from '@/devnet/testing/chain';
import { bookMarket } from '@/lib/networks/markets';
import { createSources } from '@/lib/sources/sources';
import { readTokenTotals } from './fees';
import { readFillHistory } from './fill-history';
import { readHoldings } from './holdings';
import { keepCurrent } from './keep-current';
import { readOpenOrders } from './open-orders';
import { readOrderHistory } from './order-history';
import { describeTokens } from './pairs';
import { readWholeList } from './paging';
import { readPositions } from './positions';
import { feesInQuote, readMarketStatistics } from './statistics';

const usdc = (text) => parseUnits(text, 6);
let chain, runner, proxy, network, rewind, alice, bob, WETH, USDC, market, copy, ids, afterFirstFill;
const opened = [];

function connect(changes = {}, timing = {}) {
  opened.push(createSources({ ...proxy.network, ...changes }, { timing: { backoff: 5, poll: 50, ...timing } }));
  return opened.at(-1);
}
const head = async () => Number(await chain.client.getBlockNumber());
const ask = async (weth, total) => (await chain.offer(alice, parseEther(weth), WETH, usdc(total), USDC)).id;
const take = (id, amount, taker = bob) => chain.onMarket(taker, 'buy', [id, amount]);

// Bob buys 1 WETH at 2,000 and 1 at 2,100 from Alice, and sells her 0.5 at 1,900. Fees are 0.002% and rebates 0.008%.
beforeAll(async () => {
  chain = await startTestChain({ keptStates: 16 });
  runner = await startTestRunner(chain);
  network = { ...chain.network, bookSubgraphUrls: [runner.url], poolSubgraphUrls: [] };
  proxy = await startFaultProxy(network);
  [alice, bob] = chain.users;
  ({ WETH, USDC } = chain.tokens);
  market = bookMarket(network, WETH, USDC);
  for (const user of [alice, bob]) await chain.approveAll(user);

  ids = { partly: await ask('2', '4000') };
  afterFirstFill = Number((await take(ids.partly, parseEther('1'))).blockNumber);
  await take((ids.filled = await ask('1', '2100')), parseEther('1'));
  ids.bid = (await chain.offer(alice, usdc('1900'), USDC, parseEther('1'), WETH)).id;
  await take(ids.bid, usdc('950'));
  await chain.onMarket(alice, 'cancel', [(ids.cancelled = await ask('1', '2500'))]);
  copy = await chain.deployToken({ symbol: 'USDC', decimals: 18 });
  await chain.mint(copy, alice, parseEther('500'));
  await chain.approve(alice, copy);
  ids.copy = (await chain.offer(alice, parseEther('100'), copy, usdc('100'), USDC)).id;
  await take(ids.copy, parseEther('10'));
  await runner.catchUp();
  rewind = await chain.checkpoint();
});

afterEach(async () => {
  opened.splice(0).forEach((sources) => sources.close());
  proxy.heal();
  await rewind();
  await runner.catchUp();
});

afterAll(async () => {
  await proxy?.close();
  await runner?.close();
  await chain?.close();
});

describe('figures', () => {
  test('a position goes by average cost, and a copy of a listed token is marked and is never the quote', async () => {
    const { block, rows } = await readPositions(connect(), bob);
    expect(block).toBe(await head());
    expect(rows).toMatchObject([
      {
        market: { id: 'WETH-USDC' },
        netBase: parseEther('1.5'),
        realisedProfit: usdc('-75'),
        unrealisedProfit: usdc('-225'),
        feesPaid: { base: parseEther('0.00005'), quote: usdc('0.41') },
      },
      { market: { base: { address: copy.address, unlisted: true }, quote: USDC }, netBase: parseEther('10') },
    ]);
    const { averageEntry, lastPrice } = rows[0];
    expect(averageEntry.numerator).toBe(2050n * averageEntry.denominator);
    expect(lastPrice.numerator).toBe(1900n * lastPrice.denominator);
    expect((await readPositions(connect(), alice)).rows[0]).toMatchObject({
      netBase: parseEther('-1.5'),
      realisedProfit: usdc('75'),
      unrealisedProfit: usdc('225'),
      rebatesEarned: { base: parseEther('0.00004'), quote: usdc('0.328') },
    });
  });

  test('balances equal the chain, and what is in orders equals what the market holds', async () => {
    const { balances } = await readHoldings(connect(), alice, { tokens: [copy] });
    expect(balances[0].inWallet).toBe(await chain.client.getBalance({ address: alice }));
    expect(balances).toHaveLength(network.tokens.length + 2);
    for (const { token, ...figures } of balances.slice(1)) {
      const [inWallet, inOrders] = [await chain.balanceOf(token, alice), await chain.balanceOf(token, chain.book)];
      expect(figures).toEqual({ inWallet, inOrders, total: inWallet + inOrders });
    }
  });

  test('fills carry the fee or the rebate of their role, and add up to the totals', async () => {
    const sources = connect();
    expect((await readFillHistory(sources, bob, { market })).rows).toMatchObject([
      { side: 'sell', role: 'taker', quoteAmount: usdc('950'), feeToken: WETH, feePaid: parseEther('0.00005') },
      { side: 'buy', quoteAmount: usdc('2100'), feeToken: USDC, feePaid: usdc('0.21'), rebateEarned: 0n },
      { side: 'buy', block: afterFirstFill, feePaid: usdc('0.2') },
    ]);
    expect((await readFillHistory(sources, alice, { side: 'buy' })).rows).toMatchObject([
      { role: 'maker', offerId: ids.bid, feePaid: 0n, rebateEarned: parseEther('0.00004') },
    ]);
    expect((await readFillHistory(sources, alice, { role: 'taker' })).rows).toEqual([]);
    const { rows } = await readTokenTotals(sources, bob);
    expect(rows.find(({ token }) => token.address === USDC.address)).toMatchObject({
      feesPaid: usdc('0.411'),
      sold: usdc('4110'),
    });
    expect(rows.at(-1).token.unlisted).toBe(true);
  });

  test('orders filter by status and side, and a refunded crumb counts as filled', async () => {
    const crumb = await ask('1', '2200');
    await take(crumb, parseEther('0.999'));
    await runner.catchUp();
    const idsOf = async (filter) => (await readOrderHistory(connect(), alice, filter)).rows.map(({ id }) => id);
    expect(await idsOf({ status: 'filled' })).toEqual([crumb, ids.filled]);
    expect(await idsOf({ status: 'cancelled' })).toEqual([ids.cancelled]);
    expect(await idsOf({ status: 'open', market })).toEqual([ids.bid, ids.partly]);
    expect(await idsOf({ side: 'buy' })).toEqual([ids.bid]);
  });

  test('statistics total the days, with zeros for those without trades', async () => {
    const { days, largestPositions } = await readMarketStatistics(connect(), market, { days: 5 });
    const total = (read) => days.reduce((sum, day) => sum + read(day), 0n);
    expect(days.map(({ start }) => (start - days[0].start) / 86_400)).toEqual([0, 1, 2, 3, 4]);
    expect(days[0]).toMatchObject({ fillCount: 0, volume: { base: 0n, quote: 0n } });
    expect([total((day) => day.volume.base), total((day) => day.volume.quote)]).toEqual([
      parseEther('2.5'),
      usdc('5050'),
    ]);
    expect(total(feesInQuote)).toBe(usdc('0.082') + usdc('0.0202'));
    expect(new Map(largestPositions.map(({ account, netBase }) => [account, netBase]))).toEqual(
      new Map([
        [alice, parseEther('-1.5')],
        [bob, parseEther('1.5')],
      ]),
    );
  });

  test('a contract that does not describe itself is shown in base units', async () => {
    const tokenAt = await describeTokens(connect(), [network.multicall]);
    expect(tokenAt(network.multicall)).toMatchObject({ decimals: 0, unlisted: true });
  });
});

describe('pages', () => {
  test('stay at the block of the first, whatever happens meanwhile', async () => {
    const sources = connect();
    const first = await readOrderHistory(sources, alice, { limit: 2, side: 'sell' });
    await take(ids.partly, parseEther('0.5'));
    await ask('1', '2600');
    await runner.catchUp();
    const second = await readOrderHistory(sources, alice, { limit: 2, side: 'sell', cursor: first.next });
    expect([...first.rows, ...second.rows].map(({ id }) => id)).toEqual([
      ids.copy,
      ids.cancelled,
      ids.filled,
      ids.partly,
    ]);
    expect(second).toMatchObject({ block: first.block, next: undefined });
    expect(second.rows[1].filledBase).toBe(parseEther('1'));
  });

  test('keep both roles of a trade with oneself, and a whole list has each row once', async () => {
    await take(ids.partly, parseEther('0.25'), alice);
    await runner.catchUp();
    const sources = connect();
    const { rows } = await readWholeList((page) => readFillHistory(sources, alice, { ...page, limit: 1 }));
    expect(rows.map(({ role, offerId }) => [role, offerId])).toEqual([
      ['maker', ids.partly],
      ['taker', ids.partly],
      ...[ids.copy, ids.bid, ids.filled, ids.partly].map((id) => ['maker', id]),
    ]);
  });

  test('D3: refuse a cursor whose block was reorganised away, or that is damaged', async () => {
    await ask('1', '2600');
    await runner.catchUp();
    const sources = connect();
    const { next } = await readOrderHistory(sources, alice, { limit: 1 });
    await rewind();
    await ask('1', '2700');
    await runner.catchUp();
    await expect(readOrderHistory(sources, alice, { cursor: next })).rejects.toThrow(/reorganised/);
    await expect(readOrderHistory(sources, alice, { cursor: next.slice(0, 30) })).rejects.toMatchObject({
      code: 'INVALID_INPUT',
    });
  });
});

describe('as of a block', () => {
  test('gives the position, price and orders of then, also once the node has dropped that state', async () => {
    await chain.client.mine({ blocks: 40 });
    const [sources, asOf] = [connect(), { block: afterFirstFill }];
    const { block, rows } = await readPositions(sources, bob, asOf);
    expect(block).toBe(afterFirstFill);
    expect(rows).toMatchObject([{ netBase: parseEther('1'), realisedProfit: 0n, unrealisedProfit: 0n }]);
    expect(await readOpenOrders(sources, alice, asOf)).toMatchObject({
      block,
      source: 'subgraph',
      rows: [{ id: ids.partly, baseAmount: parseEther('1'), filledBase: parseEther('1') }],
    });
    await expect(readHoldings(sources, bob, asOf)).rejects.toThrow(/archive node/);
  });

  test('gives the balances of then', async () => {
    const [block, before] = [await head(), await chain.balanceOf(USDC, bob)];
    await chain.send(bob, { address: USDC.address, abi: erc20Abi, functionName: 'transfer', args: [alice, 7n] });
    const { balances } = await readHoldings(connect(), bob, { block });
    expect(balances.find(({ token }) => token.symbol === 'USDC').inWallet).toBe(before);
  });

  test('names a block that is to come, not yet indexed, or pruned', async () => {
    const failure = (sources, block) =>
      readPositions(sources, bob, { block }).catch(({ code, message }) => `${code} ${message}`);
    expect(await failure(connect(), (await head()) + 5)).toMatch(/^BLOCK_NOT_AVAILABLE .* does not exist yet/);
    await proxy.stallSubgraph(afterFirstFill);
    expect(await failure(connect(), afterFirstFill + 1)).toMatch(
      `not indexed yet: the subgraph has reached block ${afterFirstFill}`,
    );
    proxy.heal();
    expect(await failure(connect(), chain.deployment.startBlock - 1)).toMatch(
      /^BLOCK_NOT_AVAILABLE .* pruned or never indexed. Its history starts/,
    );
  });
});

describe('with a subgraph that lags or is missing', () => {
  test('D4: a cancelled order does not come back, and a new one shows', async () => {
    const stalledAt = await head();
    await proxy.stallSubgraph(stalledAt);
    await chain.onMarket(alice, 'cancel', [ids.bid]);
    const fresh = await ask('1', '2600');
    const sources = connect();
    expect((await readOpenOrders(sources, alice)).rows.map(({ id, filledBase }) => [id, filledBase])).toEqual([
      [fresh, undefined],
      [ids.copy, parseEther('10')],
      [ids.partly, parseEther('1')],
    ]);
    const history = await readOrderHistory(sources, alice);
    expect(history.block).toBe(stalledAt);
    expect(history.rows.find(({ id }) => id === ids.bid).status).toBe('closed');
  });

  test.each(['missing', 'down'])('open orders come from the node when it is %s, and the rest fails', async (how) => {
    proxy.faults.subgraph = { fails: 'down' };
    const sources = connect(how === 'missing' ? { bookSubgraphUrls: [] } : {});
    const { source, rows } = await readOpenOrders(sources, alice, { tokens: [copy] });
    expect([source, ...rows.map(({ id }) => id)]).toEqual(['rpc', ids.copy, ids.bid, ids.partly]);
    for (const read of [readPositions, readFillHistory, readOrderHistory, readTokenTotals]) {
      await expect(read(sources, alice)).rejects.toMatchObject({ code: 'SUBGRAPH_UNAVAILABLE' });
    }
  });
});

test("a taker's fill is followed at once, but another's account stops causing queries when it never rests", async () => {
  const sources = connect();
  const [own, watched] = [true, false].map((isOwn) => {
    const seen = { activity: -1, reads: 0, block: 0 };
    const readSubgraph = async () => {
      seen.reads++;
      seen.block = (await readPositions(sources, bob)).block;
    };
    const nothing = async () => undefined;
    const onActivity = (block) => (seen.activity = block);
    return {
      seen,
      stop: keepCurrent(sources, {
        account: bob,
        own: isOwn,
        onActivity,
        readSubgraph,
        readNode: nothing,
        readOldest: nothing,
      }),
    };
  });
  await readPositions(sources, bob);
  await vi.waitUntil(async () => own.seen.activity === (await head()), 30_000);
  const reads = [];
  for (let fill = 0; fill < 7; fill++) {
    const block = Number((await take(ids.partly, parseEther('0.01'))).blockNumber);
    await vi.waitUntil(() => own.seen.block >= block && watched.seen.activity >= block, 60_000);
    reads.push(watched.seen.reads);
  }
  [own, watched].forEach(({ stop }) => stop());
  expect(reads[4]).toBeGreaterThan(0);
  expect(reads[6]).toBe(reads[4]);
});
