import { formatUnits } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, it, onTestFinished } from 'vitest';
import { startFaultProxy, type FaultProxy } from '@/devnet/faults/proxy';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { drivePositions } from '@/devnet/testing/positions';
import { createSources } from '@/lib/sources/sources';
import { sendPlan, usdc, weth } from '@/lib/transactions/testing/desk';
import { buildAction } from './actions';
import { createEngine } from './engine/engine';
import { readAlert } from './read-alert';
import { toSubject } from './subject';
import { verifyAlert } from './verify';

const timing = { poll: 40, backoff: 10, maxBackoff: 40, silence: 100 };
const PATIENCE = { timeout: 60_000, interval: 10 };

let chain: TestChain;
let proxy: FaultProxy;
let rewind: () => Promise<void>;
let account, other, pool;

beforeAll(async () => {
  chain = await startTestChain({ allOfUniswap: true, lending: true });
  [account, other] = chain.users;
  pool = chain.network.pools[0].address;
  for (const token of [chain.tokens.WETH, chain.tokens.USDC])
    for (const user of [account, other]) await chain.approve(user, token);
  proxy = await startFaultProxy(chain.network);
  rewind = await chain.checkpoint();
});
beforeEach(async () => {
  proxy.heal();
  await rewind();
});
afterAll(async () => {
  await proxy?.close();
  await chain?.close();
});

const blockOf = async (mining: Promise<{ blockNumber: bigint }>) => Number((await mining).blockNumber);
const swapTo = (price: number) => blockOf(chain.swapTo(price));

/** The engine over alerts by name, with a store that outlives it. */
async function watch(named: Record<string, object>, { settles = true } = {}) {
  const alerts = Object.fromEntries(
    Object.entries(named).map(([name, fields]) => [name, readAlert({ network: 'demo', ...fields })]),
  );
  const [progress, found, reasons] = [{}, [], []];
  let engine, sources;
  function start() {
    sources = createSources({ ...proxy.network, wsUrls: [] }, { timing });
    engine = createEngine({
      timing,
      lookBack: Infinity,
      sourcesOf: () => sources,
      progressOf: (id) => progress[id] && JSON.parse(progress[id]),
      commit(id, next, findings) {
        progress[id] = JSON.stringify(next);
        found.push({ id, ...findings });
      },
    });
    engine.statuses.subscribe(() => reasons.push(...statuses().flatMap(({ reason }) => reason ?? [])));
    engine.watch(Object.values(alerts).map(toSubject));
  }
  function stop() {
    engine.close();
    sources.close();
  }
  const statuses = () => Object.values(engine.statuses.get());
  async function settle() {
    const block = Number(await chain.client.getBlockNumber());
    await expect.poll(statuses, PATIENCE).toMatchObject(Object.keys(alerts).map(() => ({ state: 'checked', block })));
  }
  const all = (name: string, what = 'fired') =>
    found.filter(({ id }) => id === alerts[name].id).flatMap((each) => each[what] ?? []);

  start();
  onTestFinished(stop);
  if (settles) await settle();
  return {
    all,
    settle,
    statuses,
    reasons,
    blocks: (name: string) => all(name).map(({ block }) => block),
    /** All that happens meanwhile is seen at once, by a new engine. */
    async closedDuring<T>(meanwhile: () => Promise<T>) {
      stop();
      const result = await meanwhile();
      start();
      await settle();
      return result;
    },
    async act(name: string, signer = account) {
      const plan = await buildAction(sources, { account: signer }, alerts[name]);
      return { plan, ...(await sendPlan({ chain }, plan)) };
    },
    verify: (fields: object) => verifyAlert(sources, readAlert({ network: 'demo', ...fields })),
  };
}

it('fires on a price and on an average once for each crossing, also of those that came and went unseen', async () => {
  for (const price of [2010, 2005, 2000]) await swapTo(price);
  const engine = await watch({
    price: { kind: 'price', market: pool, direction: 'above', price: '2100' },
    already: { kind: 'price', market: pool, direction: 'above', price: '1000' },
    either: { kind: 'average', market: pool, window: 3, mode: 'entries' },
    down: { kind: 'average', market: pool, window: 4, direction: 'below' },
  });
  const rose = await swapTo(2150);
  await swapTo(2200);
  await engine.settle();
  expect(engine.all('price')).toMatchObject([
    { block: rose, title: expect.stringMatching(/WETH-USDC.* rose to 2,100/) },
  ]);

  const [fell, roseAgain, fellAgain] = await engine.closedDuring(async () => [
    await swapTo(1900),
    await swapTo(2300),
    await swapTo(2090),
  ]);
  expect(engine.blocks('price')).toEqual([rose, roseAgain]);
  expect(engine.all('already')).toMatchObject([{ title: expect.stringContaining('is at or above 1,000') }]);
  // The means of the last three are 2051.7, 2116.7, 2083.3, 2133.3 and 2096.7.
  expect(engine.blocks('either')).toEqual([rose, fell, roseAgain, fellAgain]);
  expect(engine.blocks('down')).toEqual([fell, fellAgain]);

  // 2150 is above the mean of 2110. A block later 1900 has left the window, and with no trade it is below 2180.
  const last = await swapTo(2150);
  await engine.settle();
  await chain.rpc('anvil_mine', 4);
  await engine.settle();
  expect(engine.blocks('down')).toEqual([fell, fellAgain, last + 1]);
  expect(engine.statuses()[3].text).toBe('No trade in the window');
});

it('R1, D3, D6: is unknown while the node is down, misses nothing that a replica hid, and takes back what a reorg removed', async () => {
  await swapTo(2001);
  const engine = await watch({ price: { kind: 'price', market: pool, direction: 'below', price: '1900' } });
  proxy.faults.node = { fails: 'down' };
  await expect
    .poll(engine.statuses, PATIENCE)
    .toMatchObject([{ state: 'unknown', reason: expect.stringContaining('node') }]);
  const unseen = await swapTo(1850);
  await swapTo(2000);
  proxy.heal();
  await engine.settle();
  expect(engine.blocks('price')).toEqual([unseen]);

  await proxy.freezeReplica({ hidesLag: true });
  const hidden = await swapTo(1800);
  await engine.settle();
  expect(engine.blocks('price')).toEqual([unseen]);
  proxy.heal();
  await expect.poll(() => engine.blocks('price'), PATIENCE).toEqual([unseen, hidden]);

  await chain.rpc('anvil_reorg', 1, []);
  await expect.poll(() => engine.all('price', 'undone'), PATIENCE).toMatchObject([{ id: engine.all('price')[1].id }]);
  await expect
    .poll(engine.statuses, PATIENCE)
    .toMatchObject([{ met: false, text: expect.stringContaining('2,000.00') }]);
  await expect(engine.verify({ kind: 'price', market: 'NOPE-USDC', direction: 'below', price: '1' })).rejects.toThrow(
    'NOPE',
  );
});

it('D7: does not call a price safe that it could not find, and fires at the next trade', async () => {
  await swapTo(1400);
  await chain.rpc('anvil_mine', 70);
  proxy.faults.badBlock = Number(await chain.client.getBlockNumber()) - 69;
  const engine = await watch(
    { price: { kind: 'price', market: pool, direction: 'below', price: '1500' } },
    { settles: false },
  );
  await expect
    .poll(engine.statuses, PATIENCE)
    .toMatchObject([{ state: 'unknown', reason: expect.stringContaining('last trade') }]);
  const next = await swapTo(1390);
  await engine.settle();
  expect(engine.blocks('price')).toEqual([next]);
});

it('fires at each fill of the orders that it names, and at a fill of exactly its price', async () => {
  const { WETH, USDC } = chain.tokens;
  const [near, far] = [
    await chain.offer(account, weth('2'), WETH, usdc('4200.2'), USDC),
    await chain.offer(account, weth('1'), WETH, usdc('2200'), USDC),
  ];
  const action = { kind: 'order', market: 'WETH-USDC', side: 'buy', amount: '0.5', price: '2000.1' };
  const engine = await watch({
    any: { kind: 'fill', account, action },
    one: { kind: 'fill', account, market: 'WETH-USDC', order: String(far.id) },
    elsewhere: { kind: 'fill', account, market: 'WBTC-USDC' },
    exact: { kind: 'price', market: 'WETH-USDC', direction: 'above', price: '2100.1' },
  });
  const asked = { kind: 'fill', account, order: String(far.id) };
  expect(await engine.verify({ ...asked, market: 'eth-usdc' })).toMatchObject({ market: 'WETH-USDC' });
  for (const wrong of [{ order: '999' }, { account: other }, { market: 'WBTC-USDC' }]) {
    await expect(engine.verify({ ...asked, ...wrong })).rejects.toMatchObject({ code: 'ORDER_NOT_FOUND' });
  }
  const take = (id: bigint, amount: string) => blockOf(chain.onMarket(other, 'buy', [id, weth(amount)]));
  const first = await take(near.id, '1');
  await take(far.id, '1');
  await chain.onMarket(account, 'cancel', [near.id]);
  await engine.settle();
  expect(engine.all('any')).toMatchObject([
    {
      title: `Order ${near.id} partly filled`,
      detail: expect.stringMatching(/^Traded [\d.]+ WETH for [\d,.]+ USDC\.$/),
    },
    { title: `Order ${far.id} filled` },
  ]);
  expect([engine.blocks('one'), engine.blocks('elsewhere'), engine.blocks('exact')]).toEqual([
    [first + 1],
    [],
    [first],
  ]);

  await expect(engine.act('any', other)).rejects.toMatchObject({ code: 'WALLET_MISMATCH' });
  expect((await engine.act('any')).offers).toMatchObject([{ pay_amt: usdc('1000.05'), buy_amt: weth('0.5') }]);
});

it('checks an unlisted token that a prepared order would buy', async () => {
  const lure = await chain.deployToken({ symbol: 'LURE' });
  await chain.mint(lure, other, weth('1000'));
  await chain.approve(other, lure);
  // Nobody bids for it, so it cannot be sold.
  await chain.offer(other, weth('1000'), lure, usdc('1000'), chain.tokens.USDC);
  const action = { kind: 'order', market: `${lure.address}-USDC`, side: 'buy', amount: '100' };
  const { plan } = await (await watch({ bait: { kind: 'fill', account, action } })).act('bait');
  expect(plan.confirmation).toContain('I accept that I may lose all that I pay for LURE');
});

it('fires as a V3 or V4 position leaves its range, and closes the first', async () => {
  const { WETH, USDC } = chain.tokens;
  const positions = drivePositions(chain);
  await positions.fund(USDC);
  await chain.mint(WETH, chain.admin, weth('100'));
  await positions.fund(WETH);
  const v3 = await chain.pools.open({ version: 3, base: WETH, quote: USDC, fee: 10_000 }, 2000, 10_000);
  const v4 = await chain.pools.open({ version: 4, base: WETH, quote: USDC, fee: 3000 }, 2000, 10_000);
  const open = async (plan) => String(await positions.open(plan, [1800, 2200], account, { price: 2000, worth: 1000 }));
  const engine = await watch({
    v3: { kind: 'range', position: await open(v3), action: { kind: 'close' } },
    v4: { kind: 'range', version: 4, position: await open(v4) },
  });
  const move = (plan, price: number) => blockOf(chain.pools.swapTo(plan, price));
  const [above, , , below] = await engine.closedDuring(async () => [
    await move(v3, 2400),
    await move(v3, 2500),
    await move(v3, 2000),
    await move(v4, 1500),
  ]);
  expect(engine.all('v3')).toMatchObject([{ block: above, detail: expect.stringContaining('went above') }]);
  expect(engine.all('v4')).toMatchObject([{ block: below, detail: expect.stringContaining('went below') }]);

  const { reverted, changes } = await engine.act('v3');
  expect([reverted, changes.every((change) => change > 0n)]).toEqual([false, true]);
  await move(v3, 2400);
  await engine.settle();
  expect([engine.all('v3').length, engine.statuses()[0].text]).toEqual([1, 'It holds no liquidity']);
});

it('R1: fires on a health factor that dips for one block, repays to the target, closes, and owns up to a gap', async () => {
  const { lending } = chain;
  await lending.setPrice('WETH', 2000);
  const aave = await lending.openAave(account, { WETH: '10' }, { USDC: '10000' });
  const morpho = await lending.openMorpho(account, 'WETH', '10', '10000');
  const engine = await watch({
    aave: { kind: 'health', account, loan: aave, below: '1.3', action: { kind: 'repay', targetHealth: '1.6' } },
    morpho: { kind: 'health', account, loan: morpho, below: '1.3', action: { kind: 'close' } },
  });
  const [dip, theirs] = await engine.closedDuring(async () => {
    const seen = [await blockOf(lending.setPrice('WETH', 1400)), (await lending.aaveAccount(account)).health];
    await lending.setPrice('WETH', 2000);
    return seen;
  });
  expect(engine.all('aave')).toMatchObject([{ block: dip, value: formatUnits(theirs, 18) }]);
  expect(engine.blocks('morpho')).toEqual([dip]);

  await lending.setPrice('WETH', 1300);
  await engine.act('aave');
  const health = Number(formatUnits((await lending.aaveAccount(account)).health, 18));
  expect([health >= 1.6, health < 1.61]).toEqual([true, true]);
  await engine.act('morpho');
  expect(await lending.morphoPosition(account, 'WETH')).toMatchObject({ borrowShares: 0n, collateral: 0n });
  await engine.settle();
  expect(engine.statuses()).toMatchObject([{ met: false }, { met: false, text: 'No debt' }]);
  expect([engine.blocks('aave').length, engine.blocks('morpho').length]).toEqual([2, 2]);

  const last = Number(await chain.client.getBlockNumber());
  await engine.closedDuring(() => chain.rpc('anvil_mine', 80));
  expect(engine.reasons.join()).toContain('catching up');
  const [gap] = engine.all('aave', 'gap');
  // The demo's node keeps the state of 64 blocks.
  expect(gap.fromBlock).toBeLessThanOrEqual(last + 1);
  expect(gap.toBlock - last).toBeOneOf([15, 16, 17]);
});
