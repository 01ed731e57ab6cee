import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { newToken } from '@/devnet/pools/moves';
import { startPoolRunners } from '@/devnet/runner/testing/runner';
import { startTestChain } from '@/devnet/testing/chain';
import { findNetwork } from '@/lib/networks/markets';
import { createSources } from '@/lib/sources/sources';
import { findPools } from './find-pools';
import { findNewPools } from './new-pools';
import { checkAgainstMarket } from './positions/plan-parts';
import { readPoolState } from './state';
import { resolvePool } from './resolve-pool';
import { getPool } from './summary';
import { orient } from './tokens';

let chain, runner, WETH, USDC, WBTC, junk;
const realFetch = fetch;
const open = (network = chain.network) => createSources(network, { timing: { backoff: 1 } });

/** Records the node's requests, and refuses those that `refuse` gives an error for. The runner's come in batches. */
function watchNode(refuse = () => undefined) {
  const requests = [];
  vi.stubGlobal('fetch', (url, init) => {
    const request = JSON.parse(init.body);
    if (Array.isArray(request) && request.some(refuse)) return Promise.reject(new Error('Refused.'));
    if (request.method) requests.push(request);
    const error = request.method && refuse(request);
    return error ? Promise.resolve(Response.json({ jsonrpc: '2.0', id: request.id, error })) : realFetch(url, init);
  });
  return (method) => requests.filter((request) => request.method === method).map(({ params }) => params);
}

beforeAll(async () => {
  chain = await startTestChain({ allOfUniswap: true });
  runner = await startPoolRunners(chain);
  ({ WETH, USDC, WBTC } = chain.tokens);
  const { token, create } = newToken('Junk', 'JUNK');
  await chain.pools.play(create);
  junk = await chain.pools.open({ version: 2, base: token, quote: USDC }, 1, 1e9);
  await chain.pools.open({ version: 4, base: WETH, quote: USDC }, 2000, 1000);
  await runner.catchUp();
}, 300_000);
afterEach(() => vi.unstubAllGlobals());
afterAll(async () => {
  await runner?.close();
  await chain?.close();
});

test('a list is a few multicalls, all at the block that it names', async () => {
  const seen = watchNode();
  const { block, pools } = await findPools(open(runner.network));
  expect(pools).toHaveLength(3);
  const places = new Set(seen('eth_call').map(([{ to }, at]) => `${to} ${Number(at)}`));
  expect([...places]).toEqual([`${chain.network.multicall} ${block}`]);
  expect(seen('eth_call').length).toBeLessThan(20);
});

test('a billion real dollars beside a junk token rank below a thousand in a listed pair', async () => {
  const last = (await findPools(open(runner.network))).pools.at(-1);
  expect([last.pool.id, Math.round(last.valueLocked)]).toEqual([junk.id, 1e9]);
});

test("a node's internal error is not taken for a missing pool, and an unknown network has its code", async () => {
  watchNode(({ method }) => method === 'eth_call' && { code: -32603, message: 'internal error' });
  await expect(resolvePool(open(), junk.id)).rejects.toMatchObject({ code: 'RPC_ERROR' });
  const config = { networks: { demo: chain.network } };
  expect(() => findNetwork(config, 'solana')).toThrow(expect.objectContaining({ code: 'CHAIN_NOT_SUPPORTED' }));
});

test('without a subgraph, a second look for new pools reads only the latest blocks', async () => {
  await chain.client.mine({ blocks: 100 });
  const sources = open();
  const first = await findNewPools(sources);
  const seen = watchNode();
  const second = await findNewPools(sources);
  expect([first.pools.length, second.complete, second.pools]).toEqual([3, true, first.pools]);
  expect(seen('eth_getLogs').map(([{ fromBlock }]) => second.block - Number(fromBlock))).toEqual([32, 32, 32]);
});

test('a deposit is checked against the other pools, never its own', async () => {
  const sources = open();
  async function check(pool, slippageBps) {
    const block = Number(await chain.client.getBlockNumber());
    const state = await readPoolState(sources, pool, block);
    return checkAgainstMarket(sources, { ...pool, ...orient(chain.network, pool), ...state }, slippageBps, block);
  }
  const deepest = await chain.pools.open({ version: 3, base: WBTC, quote: USDC }, 62_400, 1e8);
  expect((await check(deepest, 50)).warnings).toEqual([expect.stringContaining('No other pool')]);
  await chain.pools.open({ version: 2, base: WBTC, quote: USDC }, 60_000, 1e5);
  expect(await check(deepest, 50)).toEqual({
    warnings: [expect.stringContaining('4.0% above')],
    summary: [{ label: 'Market price', value: expect.stringMatching(/60,000|59,999/) }],
  });
  expect((await check(deepest, 400)).warnings).toEqual([]);
});

test('a pool that is not indexed yet has no volume, and refused logs leave the indexed ones listed', async () => {
  await runner.catchUp();
  // The runner reads logs too, so it stays where it is.
  watchNode(({ method }) => method === 'eth_getLogs' && { code: -32601, message: 'method not found' });
  const sources = open(runner.network);
  const pool = await chain.pools.open({ version: 2, base: WETH, quote: USDC }, 2000, 1000);
  expect((await getPool(sources, junk)).day).toEqual({ volume: 0, fees: 0, feeYield: 0 });
  expect(await getPool(sources, pool)).toMatchObject({ day: undefined, unavailable: [] });
  const found = await findNewPools(sources);
  expect([found.pools.length, found.complete]).toEqual([5, false]);
});
