import { erc20Abi, parseAbi, parseEther, parseUnits, zeroAddress } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { UNISWAP } from '@/devnet/deploy/uniswap';
import { junkPool } from '@/devnet/pools/catalogue';
import { liquidityFor, newToken } from '@/devnet/pools/moves';
import { startPoolRunners } from '@/devnet/runner/testing/runner';
import { startTestChain } from '@/devnet/testing/chain';
import { priceToNumber } from '@/lib/amounts/price';
import { readTrades } from '@/lib/markets/read-trades';
import { resolveMarket } from '@/lib/markets/resolve';
import { rememberAnswers } from '@/lib/sources/remembered';
import { createSources } from '@/lib/sources/sources';
import { ETHER } from '@/lib/transactions/balances';
import { findPools, searchPools } from './find-pools';
import { getPoolHealth } from './health';
import { hookPermissions } from './hooks';
import { getLiquidityProfile } from './liquidity-profile';
import { findNewPools, onPoolCreation } from './new-pools';
import { DYNAMIC_FEE } from './pool';
import { resolvePool } from './resolve-pool';
import { getPool } from './summary';
import { quoteSwap } from './swap-quote';
import { getTokenPrice } from './token-price';
import { poolTradeSource } from './trade-source';

const [HOUR, DAY] = [3600, 86_400];
const NO_SUBGRAPHS = { bookSubgraphUrls: [], poolSubgraphUrls: [], v2SubgraphUrls: [], v4SubgraphUrls: [] };
let chain, runner, sources, pools, WETH, USDC, WBTC, KRILL;
const opened = [];

function open(changes = {}, timing = {}) {
  opened.push(createSources({ ...runner.network, ...changes }, { timing: { backoff: 1, poll: 50, ...timing } }));
  return opened.at(-1);
}
async function skip(seconds) {
  await chain.client.increaseTime({ seconds });
  await chain.client.mine({ blocks: 1 });
}
const ids = (list) => list.pools.map(({ pool }) => pool.id);
const near = (actual, expected, tolerance) => expect(Math.abs(actual / expected - 1)).toBeLessThan(tolerance);
const codeOf = (promise) => promise.then(String, ({ code }) => code);
const custodian = (pool) => (pool.version === 4 ? UNISWAP.poolManager : pool.id);
const heldBy = (pool, token) =>
  token === ETHER ? chain.client.getBalance({ address: custodian(pool) }) : chain.balanceOf(token, custodian(pool));

/** Runs `work`, then puts the chain back. */
async function briefly(work) {
  const id = await chain.client.snapshot();
  try {
    await work();
  } finally {
    await chain.client.revert({ id });
    await runner.catchUp();
    // The old ones would refuse a subgraph that has gone back.
    sources = open();
  }
}

// Eight days in which 1,000 USDC a day goes into each ether pool, then one in which ether rises by a tenth.
beforeAll(async () => {
  chain = await startTestChain({ allOfUniswap: true });
  runner = await startPoolRunners(chain);
  ({ WETH, USDC, WBTC, KRILL } = chain.tokens);
  const hooked = { fee: DYNAMIC_FEE, hooks: UNISWAP.feeHook };
  pools = {
    first: await chain.pools.find({ version: 3, base: WETH, quote: USDC, fee: 500 }),
    v2: await chain.pools.open({ version: 2, base: WETH, quote: USDC }, 2000, 4e6),
    v3: await chain.pools.open({ version: 3, base: WETH, quote: USDC }, 2000, 3e6),
    v4: await chain.pools.open({ version: 4, base: ETHER, quote: USDC, fee: 500 }, 2000, 2e6),
    hooked: await chain.pools.open({ version: 4, base: ETHER, quote: USDC, ...hooked }, 2000, 1e6),
  };
  const ether = Object.values(pools);
  pools.btc = await chain.pools.open({ version: 3, base: WBTC, quote: WETH }, 30, 100);
  await chain.pools.swapIn(pools.btc, WETH, 10n ** 12n);
  for (let day = 0; day < 8; day++) {
    for (const pool of ether) await chain.pools.swapIn(pool, USDC, parseUnits('1000', 6));
    await skip(DAY);
  }
  await skip(3 * HOUR);
  for (const pool of ether) await chain.pools.swapTo(pool, 2200);
  for (const pool of [pools.v3, pools.v4, pools.hooked]) {
    for (const range of [
      [2170, 2215],
      [2190, 2400],
      [2225, 2235],
    ]) {
      await chain.pools.provide(pool, range, liquidityFor(pool, 2200, 1e6));
    }
  }
  await chain.pools.play(...junkPool(chain.deployment.tokens));
  await skip(2 * HOUR);
  pools.young = await chain.pools.open({ version: 2, base: KRILL, quote: USDC }, 3e-8, 5000);
  await runner.catchUp();
  sources = open();
}, 300_000);

afterAll(async () => {
  opened.forEach((each) => each.close());
  await runner?.close();
  await chain?.close();
});

describe.each(['v2', 'v3', 'v4', 'hooked'])('the %s pool', (name) => {
  test('is found by its name, with or without a subgraph', async () => {
    const { base, quote, ...expected } = pools[name];
    for (const each of [sources, open(NO_SUBGRAPHS)]) {
      const found = await resolvePool(each, `0x${expected.id.slice(2).toUpperCase()}`);
      expect({ ...found, hooks: found.hooks.toLowerCase() }).toEqual(expected);
    }
  });

  test.each(['buy', 'sell'])('moves by two per cent when the size given for a %s is really swapped', async (side) => {
    const ratio = side === 'buy' ? 1.02 : 0.98;
    const pool = pools[name];
    const [paid, bought] = side === 'buy' ? [pool.quote, pool.base] : [pool.base, pool.quote];
    await briefly(async () => {
      // The hook sets its fee as a swap begins.
      await chain.pools.swapIn(pool, USDC, 10_000n);
      const before = await getLiquidityProfile(sources, pool);
      const held = await heldBy(pool, bought);
      await chain.pools.swapIn(pool, paid, before[side].paid);
      const after = await getLiquidityProfile(sources, pool);
      near(priceToNumber(after.price) / priceToNumber(before.price), ratio, 1e-9);
      near(Number(held - (await heldBy(pool, bought))), Number(before[side].received), 1e-9);
      if (pool.version > 2) expect(after.liquidity).not.toBe(before.liquidity);
    });
  });

  test('gives the same trades from its subgraph as from its logs, and candles that close at its price', async () => {
    const market = await resolveMarket(sources, pools[name].id);
    const [indexed, logged] = await Promise.all(
      [open({ finalityDepth: 2 }), open({ ...NO_SUBGRAPHS, finalityDepth: 2 })].map((each) =>
        readTrades(each, market, { fromBlock: 0 }),
      ),
    );
    expect([indexed.source, logged.source]).toEqual(['subgraph', 'rpc']);
    expect(indexed.trades).toEqual(logged.trades);
    expect(indexed.trades).toHaveLength(9);
    expect(indexed.trades[0]).toMatchObject({ side: 'buy', quoteAmount: 1_000_000_000n });
    // A V2 trade is priced midway through its move.
    near(indexed.trades[0].price, name === 'v2' ? 2000 * (1 + 997 / 4e6) : 2000, name === 'v2' ? 1e-6 : 0.003);

    const subgraph = { 2: sources.v2Subgraph, 3: sources.poolSubgraph, 4: sources.v4Subgraph }[market.version];
    for (const seconds of [HOUR, DAY]) {
      const candles = [];
      let page = await poolTradeSource(market).readCandles(subgraph, { seconds, before: 2e9, count: 4 });
      for (; page; page = await page.next?.()) candles.push(...page.rows);
      expect(candles).toHaveLength(9);
      near(candles[0].close, 2200, 0.001);
      expect(candles[1].quoteVolume).toBe(1000);
    }
  });

  test("reports the last day's volume and fees", async () => {
    const market = await resolveMarket(sources, pools[name].id);
    const { trades } = await readTrades(open(NO_SUBGRAPHS), market, { entries: 1 });
    const { day, source, providerFee } = await getPool(sources, pools[name]);
    expect(source).toBe('rpc+subgraph');
    expect({ v2: [3000], v3: [3000], v4: [500], hooked: [1500, 2500] }[name]).toContain(providerFee);
    near(day.volume, Number(trades.at(-1).quoteAmount) / 1e6, 1e-9);
    near(day.fees, (day.volume * providerFee) / 1e6, 1e-9);
  });
});

test("V4's pools together hold what the manager does, less the fees that it keeps for them", async () => {
  const both = await Promise.all([pools.v4, pools.hooked].map((pool) => getPool(sources, pool)));
  expect(both[0].holdings[0] + both[1].holdings[0]).toBeLessThanOrEqual(await heldBy(pools.v4, ETHER));
  near(Number(both[0].holdings[0] + both[1].holdings[0]), Number(await heldBy(pools.v4, ETHER)), 1e-12);
  const fees = Number((await heldBy(pools.v4, USDC)) - both[0].holdings[1] - both[1].holdings[1]) / 1e6;
  expect(fees).toBeGreaterThan(100);
  expect(fees).toBeLessThan(200);
  expect(hookPermissions(pools.hooked.hooks)).toEqual(['after initialize', 'before swap']);
  expect(hookPermissions(zeroAddress)).toEqual([]);
});

test('a V2 or V4 pool is never quoted as the V3 pool of the same fee', async () => {
  const order = { side: 'buy', amount: parseEther('1'), slippageBps: 50 };
  for (const { id } of [pools.v2, pools.v4]) {
    expect(await codeOf(quoteSwap(sources.client, await resolveMarket(sources, id), order, 1))).toBe('ORDER_REFUSED');
  }
});

describe('finding pools', () => {
  test('a pair gives every version by value locked, ether and WETH alike', async () => {
    const { first, v2, v3, v4, hooked } = pools;
    const found = await findPools(sources, { token: 'usdc', other: 'ETH' });
    expect(ids(found)).toEqual([first, v2, v3, v4, hooked].map(({ id }) => id));
    expect(found).toMatchObject({ unavailable: [], block: Number(await chain.client.getBlockNumber()) });
    expect(ids(await findPools(sources, { token: WBTC.address }))).toEqual([pools.btc.id]);
    expect(ids(await findPools(sources, { limit: 2 }))).toEqual([first.id, v2.id]);
  });

  test('a junk token that claims a trillion ranks by its 250 USDC', async () => {
    const last = (await findPools(sources, { token: 'USDC' })).pools.at(-1);
    expect(last.base).toMatchObject({ symbol: 'MOON', unlisted: true });
    expect(last.claimedValue).toBeGreaterThan(5e11);
    near(last.valueLocked, 250, 1e-6);
  });

  test('a search takes a symbol, a pair, a token or a pool', async () => {
    const {
      pools: [junk],
      tokens,
    } = await searchPools(sources, 'moo');
    expect(tokens).toEqual([junk.base]);
    expect(ids(await searchPools(sources, junk.base.address))).toEqual([junk.pool.id]);
    expect(ids(await searchPools(sources, ' wbtc / eth '))).toEqual([pools.btc.id]);
    expect(ids(await searchPools(sources, 'wb'))).toEqual([pools.btc.id]);
    expect(ids(await searchPools(sources, pools.hooked.id))).toEqual([pools.hooked.id]);
    expect(ids(await searchPools(sources, '%'))).toEqual([]);
  });

  test('a token that copies a listed symbol, or burns all gas, spoils nothing', () =>
    briefly(async () => {
      const [copy, burner] = [newToken('Copy', 'USDC'), newToken('Burner', 'BURN')];
      await chain.pools.play(copy.create, burner.create);
      const fake = await chain.pools.open({ version: 3, base: WETH, quote: copy.token }, 1e9, 1e9);
      await chain.pools.open({ version: 3, base: burner.token, quote: WETH }, 1, 1);
      await runner.catchUp();
      await chain.client.setCode({ address: burner.token.address, bytecode: '0xfe' });
      const found = await findPools(sources, { token: 'WETH' });
      expect(found.pools).toHaveLength(7);
      expect(ids(found).at(-1)).toBe(fake.id);
      near(found.pools.at(-1).valueLocked, 2200, 1e-6);
    }));

  test('each failure has its code', async () => {
    expect(await codeOf(findPools(sources, { token: 'MOON' }))).toBe('TOKEN_NOT_FOUND');
    expect(await codeOf(searchPools(sources, chain.users[0]))).toBe('TOKEN_NOT_FOUND');
    expect(await codeOf(findPools(sources, { token: 'ETH', other: 'WETH' }))).toBe('INVALID_INPUT');
    expect(await codeOf(findPools(sources, { limit: 0 }))).toBe('INVALID_INPUT');
    expect(await codeOf(findNewPools(sources, { hours: NaN }))).toBe('INVALID_INPUT');
    for (const name of ['pool', USDC.address, chain.users[0], `0x${'ab'.repeat(32)}`]) {
      expect(await codeOf(resolvePool(sources, name))).toBe('POOL_NOT_FOUND');
    }
    const { address } = await chain.deployToken({ symbol: 'ALONE' });
    expect(await codeOf(getTokenPrice(sources, { token: address }))).toBe('POOL_NOT_FOUND');
    expect(await codeOf(getPool(open({ rpcUrls: [`${runner.url}-gone`] }), pools.v3))).toBe('RPC_ERROR');
  });
});

describe("a token's price", () => {
  test('comes from the deepest pool, with its change and volume', async () => {
    const found = await getTokenPrice(sources, { token: 'ETH' });
    expect(found.legs.map(({ pool }) => pool.id)).toEqual([pools.first.id]);
    near(priceToNumber(found.price), 2200, 1e-9);
    near(found.change, 0.1, 0.01);
    // 1e18 of liquidity gives up 1e18 (1/√2000 − 1/√2200) × 1e6 wei between the two prices.
    near(found.volume, 1e6 * (2200 ** 0.5 - 2000 ** 0.5), 0.01);
  });

  test('goes through WETH, and past a pool with one false side however large', () =>
    briefly(async () => {
      const bait = await chain.pools.open({ version: 3, base: WBTC, quote: USDC, fee: 500 }, 100, 10);
      await chain.pools.provide(bait, [98, 99.8], liquidityFor(bait, 100, 1e10));
      const found = await getTokenPrice(sources, { token: 'WBTC' });
      expect(found.legs.map(({ pool }) => pool.id)).toEqual([pools.btc.id, pools.first.id]);
      near(priceToNumber(found.price), 66_000, 1e-6);
      near(priceToNumber((await getTokenPrice(sources, { token: 'ETH', quote: 'WBTC' })).price), 1 / 30, 1e-6);
    }));
});

test("R3: value and yield come from the pool's balances when the subgraph overstates them", () =>
  briefly(async () => {
    const { v3 } = pools;
    const before = await getPool(sources, v3);
    await chain.client.impersonateAccount({ address: v3.id });
    await chain.client.setBalance({ address: v3.id, value: parseEther('1') });
    for (const token of [WETH, USDC]) {
      const args = [chain.admin, ((await heldBy(v3, token)) * 3n) / 8n];
      await chain.send(v3.id, { address: token.address, abi: erc20Abi, functionName: 'transfer', args });
    }
    const held = Number(await heldBy(v3, USDC)) / 1e6 + (Number(await heldBy(v3, WETH)) / 1e18) * 2200;
    const { poolHourDatas } = await runner.query(
      `{ poolHourDatas(where: { pool: "${v3.id}" }, orderBy: periodStartUnix, orderDirection: desc, first: 1) { tvlUSD } }`,
    );
    near(Number(poolHourDatas[0].tvlUSD), held * 1.6, 1e-6);
    const after = await getPool(sources, v3);
    near(after.valueLocked, held, 1e-9);
    near(after.day.feeYield, (before.day.fees * 365) / held, 1e-9);
  }));

test("the protocol's share is not counted as the providers' fees", () =>
  briefly(async () => {
    const abi = parseAbi(['function setFeeProtocol(uint8, uint8)']);
    await chain.send(chain.admin, { address: pools.v3.id, abi, functionName: 'setFeeProtocol', args: [4, 4] });
    const { day } = await getPool(sources, pools.v3);
    near(day.fees, day.volume * 0.003 * 0.75, 1e-9);
  }));

test('a week of history gives a score in every version, and less gives none', async () => {
  for (const pool of [pools.v2, pools.v3, pools.v4]) {
    const { score, parts, measures } = await getPoolHealth(sources, pool);
    expect(score).toBe(Math.round(Object.values(parts).reduce((sum, part) => sum + part) / 5));
    // One move of nearly a tenth in a week.
    near(measures.volatility, Math.log(1.1) * Math.sqrt(365 / 7), 0.1);
    expect(parts.spread === 100).toBe(pool.version === 2);
  }
  const young = await getPoolHealth(sources, pools.young);
  expect([young.score, young.reading]).toEqual([undefined, expect.stringContaining('7 days')]);
});

test("with the subgraphs down, the chain's figures stand and the rest is missing, not zero", async () => {
  const gone = [`${runner.url}-gone`];
  const down = open({ poolSubgraphUrls: gone, v2SubgraphUrls: gone, v4SubgraphUrls: [] });
  const found = await findPools(down, { token: 'ETH', other: 'USDC' });
  const whole = await findPools(sources, { token: 'ETH', other: 'USDC' });
  expect(found.pools).toEqual(whole.pools.slice(0, 4).map((pool) => ({ ...pool, day: undefined })));
  expect(found.source).toBe('rpc');
  expect(found.unavailable).toEqual(
    [/V2 .* unavailable/, /V3 .* unavailable/, /No V4/].map((text) => expect.stringMatching(text)),
  );
  const price = await getTokenPrice(down, { token: 'WETH' });
  expect([Math.round(priceToNumber(price.price)), price.change, price.volume]).toEqual([2200, undefined, undefined]);
  expect(await codeOf(getPoolHealth(down, pools.v3))).toBe('SUBGRAPH_UNAVAILABLE');
});

describe('new pools', () => {
  test('are limited by age and by value, with or without a subgraph', async () => {
    for (const each of [sources, open(NO_SUBGRAPHS)]) {
      const symbols = async (query) => (await findNewPools(each, query)).pools.map(({ base }) => base.symbol);
      expect(await symbols({ hours: 24 })).toEqual(['KRILL', 'MOON']);
      expect(await symbols({ hours: 1 })).toEqual(['KRILL']);
      expect(await symbols({ hours: 24, minValue: 1000 })).toEqual(['KRILL']);
    }
  });

  test('of every version arrive from the logs, with no further query', () =>
    briefly(async () => {
      const plain = open();
      const page = rememberAnswers(plain);
      const askedAt = () => [plain.v2Subgraph, plain.poolSubgraph, plain.v4Subgraph].map((each) => each.askedAt());
      await findNewPools(page);
      const asked = askedAt();
      let heard = 0;
      const stop = onPoolCreation(page, () => heard++);
      await expect.poll(() => plain.status.get().head, { timeout: 20_000 }).toBeDefined();
      for (const version of [2, 3, 4]) {
        const before = heard;
        const { id } = await chain.pools.open({ version, base: KRILL, quote: WETH }, 1e-11, 1);
        await expect.poll(() => heard, { timeout: 20_000 }).toBeGreaterThan(before);
        expect(ids(await findNewPools(page))).toContain(id);
      }
      stop();
      expect(askedAt()).toEqual(asked);
    }));
});
