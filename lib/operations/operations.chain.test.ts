import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { erc20Abi, parseEther, parseUnits, type Address } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { planPool } from '@/devnet/pools/moves';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { drivePositions } from '@/devnet/testing/positions';
import type { Network } from '@/lib/networks/types';
import { NEVER_TRIPPED, tripBreaker } from '@/lib/safety/breaker/state';
import { toFailure } from './failure';
import { findOperation } from './find';
import { runOperation } from './run';
import { carryOut } from './testing/carry-out';

let one: TestChain;
let two: TestChain;
let rewind: () => Promise<void>;
let account: Address;
const market = 'WETH-USDC';
const LONG_AGO = { number: 1, timestamp: 1_700_000_000 };

beforeAll(async () => {
  [one, two] = await Promise.all([startTestChain({ allOfUniswap: true }), startTestChain({ genesis: LONG_AGO })]);
  [account] = one.users;
  rewind = await one.checkpoint();
});
beforeEach(() => rewind());
afterAll(() => Promise.all([one.close(), two.close()]));

function configWith(changes: Partial<Network> = {}) {
  const networks = { one: { ...one.network, id: 'one', ...changes }, two: { ...two.network, id: 'two' } };
  return { version: 1 as const, defaultNetwork: 'one', networks };
}

const call = (name: string, input = {}, host = {}) =>
  runOperation(findOperation(name), input, { config: configWith(), ...host });
const failure = (...args: Parameters<typeof call>) =>
  call(...args).then(
    () => undefined,
    (error) => toFailure(error).error,
  );
const send = ({ data }) => carryOut(one, 1, data);

test('concurrent calls for two networks never mix, though both have the same chain id and addresses', async () => {
  await two.swapTo(3000);
  await two.client.mine({ blocks: 7 });
  await two.client.setBalance({ address: account, value: parseEther('42') });
  const truth = {
    one: {
      block: Number(await one.client.getBlockNumber()),
      price: 2000,
      ether: await one.client.getBalance({ address: account }),
    },
    two: { block: Number(await two.client.getBlockNumber()), price: 3000, ether: parseEther('42') },
  };
  const networks = Array.from({ length: 12 }, (_, index) => (index % 2 ? 'one' : 'two'));
  await Promise.all(
    networks.map(async (network) => {
      const [quote, balances] = await Promise.all([
        call('get-quote', { network, market, side: 'sell', amount: '0.001', route: 'pool' }),
        call('get-balances', { network, account }),
      ]);
      const { block, price, ether } = truth[network];
      for (const { meta } of [quote, balances])
        expect(meta).toMatchObject({ network, blockNumber: block, source: 'rpc' });
      expect(Number(quote.data.marketPrice)).toBeCloseTo(price, 3);
      expect(parseEther(balances.data.balances[0].inWallet)).toBe(ether);
    }),
  );
});

describe('with no subgraph', () => {
  test('orders come from the book and its logs, say what they lack, and page without a gap', async () => {
    const ladder = { market, account, side: 'sell', fromPrice: '2100', toPrice: '2300', count: 3, amount: '3' };
    await send(await call('build-ladder', ladder));
    await carryOut(
      one,
      2,
      (await call('build-limit-order', { market, account: one.users[1], side: 'buy', price: '2100', amount: '0.25' }))
        .data,
    );

    const { data, meta } = await call('get-orders', { account, limit: 2 });
    expect(data.orders).toMatchObject([
      { side: 'sell', price: '2100', amount: '1', filled: '0.25', remaining: '0.75', status: 'open' },
      { price: '2200', amount: '1', filled: '0' },
    ]);
    expect(meta).toMatchObject({
      source: 'rpc',
      warnings: [expect.stringMatching(/^Only open orders between listed tokens/)],
    });
    const rest = await call('get-orders', { account, cursor: data.next });
    expect(rest.data).toMatchObject({ orders: [{ price: '2300' }], next: null });
    expect((await failure('build-cancel-orders', { account: one.users[2], all: true })).message).toMatch(
      /may be missed/,
    );
    expect(await failure('get-orders', { account, status: 'filled' })).toMatchObject({ code: 'SUBGRAPH_UNAVAILABLE' });
  });

  test('averages, trades and candles are those of the swaps made, now and at a past block', async () => {
    const blocks = [];
    for (const price of [2010, 2020, 2060]) blocks.push(Number((await one.swapTo(price)).blockNumber));
    const pool = one.network.pools[0].address;
    const average = async (input) => (await call('get-moving-average', { market: pool, ...input })).data;
    expect(await average({ window: 2 })).toEqual({
      mean: expect.closeTo(2040, 4),
      count: 2,
      full: true,
      block: blocks[2],
    });
    expect(await average({ window: 2, block: blocks[1] })).toMatchObject({
      mean: expect.closeTo(2015, 4),
      block: blocks[1],
    });
    expect(await average({ window: 4, mode: 'entries' })).toMatchObject({
      mean: expect.closeTo(2030, 4),
      count: 3,
      full: false,
    });
    expect(await average({ window: 1, block: blocks[0] - 1 })).toMatchObject({ mean: null, count: 0 });

    const first = await call('get-trades', { market: pool, limit: 2 });
    const second = await call('get-trades', { market: pool, limit: 2, cursor: first.data.next });
    expect([...first.data.trades, ...second.data.trades].map(({ block }) => block)).toEqual(blocks.toReversed());
    expect([first.meta.source, second.data.next]).toEqual(['rpc', null]);
    const { candles } = (await call('get-candles', { market: pool, interval: '1d' })).data;
    expect([candles[0].open, candles.at(-1).close].map(Number)).toEqual([
      expect.closeTo(2010, 4),
      expect.closeTo(2060, 4),
    ]);
  });
});

test('failures have a code, name their field, and never hold an endpoint', async () => {
  const order = { market, account, side: 'buy', price: '1500', amount: '1' };
  for (const [name, input, code, field] of [
    ['build-limit-order', { ...order, network: 'three' }, 'CHAIN_NOT_SUPPORTED', 'network'],
    ['build-limit-order', { ...order, market: 'NOPE-USDC' }, 'TOKEN_NOT_FOUND', 'market'],
    ['build-limit-order', { ...order, market: 'WBTC-USDC', amount: '1.000000001' }, 'INVALID_INPUT', 'amount'],
    ['build-limit-order', { ...order, price: '0' }, 'INVALID_INPUT', 'price'],
    ['build-limit-order', { ...order, amount: '1e12' }, 'INSUFFICIENT_BALANCE', undefined],
    ['build-cancel-orders', { account, orders: '999' }, 'ORDER_NOT_FOUND', 'orders'],
    [
      'build-open-position',
      { account, pool: market, widthBps: 100, fullRange: true, baseAmount: 1 },
      'INVALID_INPUT',
      'lowPrice',
    ],
    ['get-order-book', { market: one.network.pools[0].address }, 'INVALID_INPUT', 'market'],
    ['get-order-book', { market, block: 1e9 }, 'BLOCK_NOT_AVAILABLE', 'block'],
    ['get-pool', { pool: account }, 'POOL_NOT_FOUND', 'pool'],
    ['manage-liquidity', { account, position: 77 }, 'POSITION_NOT_FOUND', 'position'],
  ]) {
    expect(await failure(name, input), `${name} ${JSON.stringify(input)}`).toEqual({
      code,
      field,
      message: expect.any(String),
    });
  }
  // The chain's own server, at a path that it does not serve.
  const config = configWith({ rpcUrls: [`${one.rpcUrl}/v2/secret-api-key`] });
  const failures = await Promise.all(
    Object.entries({ 'build-limit-order': order, 'get-trades': { market } }).map(([name, input]) =>
      failure(name, input, { config }),
    ),
  );
  for (const { code, message } of failures) {
    expect(code).toBe('RPC_ERROR');
    expect(message).not.toMatch(/secret|127\.0\.0\.1/);
  }
});

test('a node that has had no new block for long is called stuck', async () => {
  const warningsOf = async ({ network: { rpcUrls } }) =>
    (await call('get-order-book', { market }, { config: configWith({ rpcUrls, demo: undefined }) })).meta.warnings;
  await one.client.mine({ blocks: 1 });
  expect([await warningsOf(one), await warningsOf(two)]).toEqual([undefined, [expect.stringMatching(/may be stuck/)]]);
});

test('a tripped breaker stops new risk on its network, and lets a cancellation through', async () => {
  const order = { market, account, side: 'buy', price: '1500', amount: '1' };
  await send(await call('build-limit-order', order));
  const breaker = tripBreaker(NEVER_TRIPPED, { network: 'one', reason: 'Lunch', time: 1 });
  const host = { local: { read: async () => ({ breaker }) } };
  expect(await failure('build-limit-order', order, host)).toMatchObject({
    code: 'CIRCUIT_BREAKER_TRIPPED',
    message: expect.stringContaining('Lunch'),
  });
  expect((await call('build-limit-order', { ...order, network: 'two' }, host)).data.addsRisk).toBe(true);
  await send(await call('build-cancel-orders', { account, all: true }, host));
  expect((await call('get-orders', { account })).data.orders).toEqual([]);
});

describe('manage-liquidity', () => {
  async function open(prices: [number, number], worth = 10_000) {
    const { WETH, USDC } = one.tokens;
    const positions = drivePositions(one);
    await positions.fund(WETH, USDC);
    const pool = planPool({ version: 3, base: WETH, quote: USDC, fee: one.network.pools[0].fee });
    const position = String(await positions.open(pool, prices, account, { price: 2000, worth }));
    // With an empty wallet, only the old position can pay for the new one.
    for (const token of [WETH, USDC]) {
      const args = [one.admin, await one.balanceOf(token, account)];
      await one.send(account, { address: token.address, abi: erc20Abi, functionName: 'transfer', args });
    }
    return position;
  }

  test.each([
    ['below', [1700, 1800]],
    ['above', [2200, 2400]],
  ])('moves a position that is %s the price, with nothing but its own proceeds', async (_, prices) => {
    const position = await open(prices);
    const reply = await call('manage-liquidity', { account, position, widthBps: 500 });
    expect(Object.keys(reply.data.steps)).toEqual(['read', 'remove', 'mix', 'quote', 'swap', 'open']);
    expect(reply.data.simulated).toBe(true);
    await send(reply);

    const { positions } = (await call('get-liquidity-positions', { account })).data;
    expect(positions).toMatchObject([{ inRange: true }]);
    const [{ lowPrice, highPrice, valueUsd }] = positions;
    expect(Math.abs(lowPrice / 1900 - 1) + Math.abs(highPrice / 2100 - 1)).toBeLessThan(0.003);
    expect(valueUsd / reply.data.steps.read.position.valueUsd).toBeGreaterThan(0.98);
  });

  test('refuses a swap that moves the pool too far, and if allowed centres on the price that it leaves', async () => {
    const large = { account, position: await open([1700, 1800], 4e6), widthBps: 200 };
    expect(await failure('manage-liquidity', large)).toMatchObject({ code: 'IMPACT_TOO_HIGH' });
    await send(await call('manage-liquidity', { ...large, maxImpactBps: 1000 }));
    const [{ price, lowPrice, highPrice }] = (await call('get-liquidity-positions', { account })).data.positions;
    expect(Number(price)).toBeGreaterThan(2100);
    expect([lowPrice / price, highPrice / price]).toEqual([expect.closeTo(0.98, 2), expect.closeTo(1.02, 2)]);
  });

  test('leaves one in range alone unless forced, and is stopped by the breaker and for a stranger', async () => {
    const position = await open([1990, 2500]);
    const { data } = await call('manage-liquidity', { account, position });
    expect(data).toMatchObject({
      transactions: [],
      title: `Position ${position} is in range, so there is nothing to do.`,
    });
    const forced = { account, position, force: 'true' };
    expect(await failure('manage-liquidity', { ...forced, account: one.users[1] })).toMatchObject({
      field: 'position',
    });
    const local = { read: async () => ({ breaker: tripBreaker(NEVER_TRIPPED, { reason: 'Stop', time: 1 }) }) };
    expect(await failure('manage-liquidity', forced, { local })).toMatchObject({ code: 'CIRCUIT_BREAKER_TRIPPED' });
    await send(await call('manage-liquidity', forced));
    expect(await one.balanceOf(one.tokens.USDC, account)).toBeLessThan(parseUnits('200', 6));
  });
});

test('a process that has served its calls exits by itself, whether they worked, failed or were abandoned', async () => {
  const config = configWith({ bookSubgraphUrls: [`${one.rpcUrl}/no-subgraph`] });
  const { stdout } = await promisify(execFile)(
    process.execPath,
    ['--import', 'tsx', 'lib/operations/testing/serve-and-exit.ts', JSON.stringify(config)],
    // Below the limits of a history read and of a call, whose timers would otherwise end unnoticed.
    { timeout: 35_000 },
  );
  expect(JSON.parse(stdout)).toEqual(['rpc', 'SUBGRAPH_UNAVAILABLE', 'TIMED_OUT']);
});
