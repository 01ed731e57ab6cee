import { parseEther, parseUnits } from 'viem';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { startFaultProxy } from '@/devnet/faults/proxy';
import { startTestRunner } from '@/devnet/runner/testing/runner';
import { startTestChain } from '@/devnet/testing/chain';
import { createSources } from '@/lib/sources/sources';
import { findOperation } from './find';
import { runOperation } from './run';

let chain, runner, proxy, alice, bob;

beforeAll(async () => {
  chain = await startTestChain({ lending: true });
  runner = await startTestRunner(chain);
  proxy = await startFaultProxy({ ...chain.network, bookSubgraphUrls: [runner.url] });
  proxy.network.poolSubgraphUrls = [];
  [alice, bob] = chain.users;
  for (const user of [alice, bob]) await chain.approveAll(user);
});
afterEach(() => proxy.heal());
afterAll(async () => {
  await proxy?.close();
  await runner?.close();
  await chain?.close();
});

const head = async () => Number(await chain.client.getBlockNumber());

async function call(name: string, input: object, network = proxy.network, tamper = (_client) => {}) {
  const sources = createSources(network, { timing: { backoff: 5 } });
  tamper(sources.client);
  const config = { version: 1, defaultNetwork: 'demo', networks: { demo: network } };
  return runOperation(findOperation(name), input, { config, sourcesOf: () => sources }).finally(sources.close);
}

test('D4: behind a lagging subgraph, orders are those of the book, and its own answers say how old they are', async () => {
  const { WETH, USDC } = chain.tokens;
  const ask = async (price: string) => (await chain.offer(alice, parseEther('1'), WETH, parseUnits(price, 6), USDC)).id;
  const [cancelled, taken] = [await ask('2300'), await ask('2100')];
  await runner.catchUp();
  const indexed = await head();
  await proxy.stallSubgraph(indexed);
  await chain.onMarket(alice, 'cancel', [cancelled]);
  await chain.onMarket(bob, 'buy', [taken, parseEther('0.25')]);
  const fresh = await ask('2200');
  await chain.client.mine({ blocks: 20 });
  await runner.catchUp();

  const warnings = ['The subgraph is 23 blocks behind the chain.'];
  const { data, meta } = await call('get-orders', { account: alice });
  expect(meta).toMatchObject({ blockNumber: await head(), source: 'rpc+subgraph', warnings });
  expect(data.orders).toMatchObject([
    { id: String(fresh), price: '2200', filled: '0', status: 'open' },
    { id: String(taken), amount: '1', filled: '0.25', remaining: '0.75', status: 'open' },
    { id: String(cancelled), filled: null, remaining: '0', status: 'closed' },
  ]);
  const pages = [];
  for (let cursor; cursor !== null; cursor = pages.at(-1).next) {
    pages.push((await call('get-orders', { account: alice, status: 'open', limit: 1, cursor })).data);
  }
  expect(pages.flatMap(({ orders }) => orders)).toEqual(data.orders.slice(0, 2));

  expect((await call('get-fills', { account: bob })).meta).toMatchObject({
    blockNumber: indexed,
    source: 'subgraph',
    warnings,
  });
  const past = await call('get-orders', { account: alice, block: indexed });
  expect(past.data.orders).toMatchObject([{ filled: '0', status: 'open' }, { status: 'open' }]);
  expect(past.meta).toEqual({ protocol: meta.protocol, network: 'demo', blockNumber: indexed, source: 'subgraph' });
});

test('the book is read again when the node answers for one block from two states', async () => {
  const before = await chain.client.getBlock();
  const { id } = await chain.offer(alice, parseEther('1'), chain.tokens.WETH, parseUnits('9000', 6), chain.tokens.USDC);
  let spy;
  const { data } = await call('get-order-book', { market: 'WETH-USDC' }, chain.network, (client) => {
    const { multicall } = client;
    spy = vi
      .spyOn(client, 'multicall')
      .mockImplementationOnce((calls) => multicall({ ...calls, blockHash: before.hash }));
  });
  expect(data.asks.at(-1)).toMatchObject({ id: String(id), owner: alice });
  expect(spy).toHaveBeenCalledTimes(2);
});

test('D7: history that cannot be read is called incomplete, never ended', async () => {
  const pool = chain.network.pools[0].address;
  const lost = Number((await chain.swapTo(2010)).blockNumber);
  await chain.client.mine({ blocks: chain.network.finalityDepth + 5 });
  await chain.swapTo(2000);
  proxy.faults.badBlock = lost;
  const warnings = [expect.any(String)];
  expect(await call('get-trades', { market: pool })).toMatchObject({
    data: { trades: [{ block: await head() }], next: expect.any(String), complete: false },
    meta: { source: 'rpc', warnings },
  });
  expect(await call('get-candles', { market: pool })).toMatchObject({
    data: { more: true, complete: false },
    meta: { warnings },
  });
  const average = await call('get-moving-average', { market: pool, window: (await head()) - lost + 1 });
  expect(average).toMatchObject({ data: { count: 1, full: false }, meta: { warnings } });
});

test('R1: guard-loan repays the weakest loan, and a lender that cannot be read is never "nothing to do"', async () => {
  expect((await call('guard-loan', { account: bob })).data).toMatchObject({
    transactions: [],
    title: expect.stringMatching(/^No debt/),
  });
  await chain.lending.openAave(bob, { WETH: '10' }, { USDC: '12000' });
  await chain.lending.openMorpho(bob, 'WETH', '10', '1000');
  expect((await call('guard-loan', { account: bob })).data).toMatchObject({
    steps: { health: { loan: { id: 'aave-v3' } } },
    addsRisk: false,
  });
  await expect(call('guard-loan', { account: bob, below: 1.7 })).rejects.toMatchObject({ field: 'targetHealth' });

  const broken = { ...proxy.network, aave: { ...proxy.network.aave, pool: chain.book } };
  await expect(call('guard-loan', { account: bob }, broken)).rejects.toMatchObject({ code: 'RPC_ERROR' });
});

test('execute-swap does not buy an unlisted token that the node will not test', async () => {
  const token = await chain.deployToken({ symbol: 'NEW' });
  await chain.mint(token, alice, parseEther('1000'));
  await chain.approve(alice, token);
  await chain.offer(alice, parseEther('1000'), token, parseUnits('1000', 6), chain.tokens.USDC);
  await chain.offer(alice, parseUnits('900', 6), chain.tokens.USDC, parseEther('1000'), token);
  const swap = { account: bob, market: `${token.address}-USDC`, side: 'buy', amount: '10' };
  expect((await call('execute-swap', swap)).data.steps.token).toMatchObject({ honeypot: false });

  const sources = createSources(chain.network);
  const { request } = sources.client;
  const refusing = (asked) => (asked.method === 'eth_simulateV1' ? request({ method: 'eth_unknown' }) : request(asked));
  const config = { version: 1, defaultNetwork: 'demo', networks: { demo: chain.network } };
  const host = { config, sourcesOf: () => ({ ...sources, client: { ...sources.client, request: refusing } }) };
  await expect(runOperation(findOperation('execute-swap'), swap, host).finally(sources.close)).rejects.toMatchObject({
    code: 'SIMULATION_UNAVAILABLE',
    message: expect.stringContaining('can be sold again'),
  });
});
