import { parseEther } from 'viem';
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { artifact } from '../contracts/artifacts';
import { startTestChain, type TestChain } from '../testing/chain';
import { startTestRunner, type TestRunner } from './testing/runner';

const EVERYTHING = `{
  _meta { block { number hash } }
  swaps { id sqrtPriceX96 }
  pools { id sqrtPrice volumeToken0 poolDayData { high low txCount } }
  tokens { id }
  fills { id sequence fee }
  offers { id status remainingPayAmount }
  positions { id netBase cost }
  marketDays { traderCount volume0 }
}`;

let chain: TestChain;
let rewind: () => Promise<void>;
const runners: TestRunner[] = [];

beforeAll(async () => {
  chain = await startTestChain();
  for (const user of chain.users.slice(0, 2)) await chain.approveAll(user);
  await chain.offer(chain.users[0], parseEther('10'), chain.tokens.WETH, 20_000_000_000n, chain.tokens.USDC);
  rewind = await chain.checkpoint();
});
beforeEach(() => rewind());
afterEach(() => Promise.all(runners.splice(0).map((runner) => runner.close())));
afterAll(() => chain?.close());

async function start(options?: Parameters<typeof startTestRunner>[1]) {
  const runner = await startTestRunner(chain, options);
  runners.push(runner);
  return runner;
}

const buy = (amount: string) => chain.onMarket(chain.users[1], 'buy', [1n, parseEther(amount)]);

async function expectSameAsFresh(runner: TestRunner) {
  const state = await runner.query(EVERYTHING);
  expect(state).toEqual(await (await start()).query(EVERYTHING));
  return state;
}

test('D3: a reorg that drops a fill and a new pool leaves what a fresh start would find', async () => {
  const runner = await start();
  await buy('1');
  await chain.swapTo(2500);
  const dropped = await buy('2');
  const args = [chain.tokens.WBTC.address, chain.tokens.WETH.address, 3000];
  await chain.send(chain.admin, {
    ...artifact('UniswapV3Factory'),
    address: chain.deployment.uniswapV3.factory,
    functionName: 'createPool',
    args,
  });
  expect(await runner.query(EVERYTHING)).toMatchObject({
    fills: { length: 2 },
    pools: { length: 2 },
    swaps: { length: 1 },
  });

  await chain.rpc('anvil_reorg', 3, []);
  await buy('3');
  expect(await expectSameAsFresh(runner)).toMatchObject({
    offers: [{ remainingPayAmount: String(parseEther('6')) }],
    pools: { length: 1 },
    swaps: [],
  });

  // As on Graph Node, the orphan's hash still answers, with the new chain's state at its height.
  const block = `block: { hash: "${dropped.blockHash}" }`;
  expect(await runner.query(`{ _meta(${block}) { block { hash } } fills(${block}) { amount1 } }`)).toEqual({
    _meta: { block: { hash: dropped.blockHash } },
    fills: [{ amount1: String(parseEther('1')) }],
  });
});

test('follows a chain that gets shorter', async () => {
  const runner = await start();
  await buy('1');
  await runner.catchUp();
  await rewind();
  expect((await expectSameAsFresh(runner)).fills).toEqual([]);
});

test('prunes old history, and meets a reorg deeper than what is left by starting again', async () => {
  const runner = await start({ historyLimit: 30 });
  const { blockNumber } = await buy('1');
  for (let count = 0; count < 5; count++) await buy('1');
  await expect(runner.query(`{ fills(block: { number: ${blockNumber} }) { id } }`)).rejects.toThrow(
    'only has data starting at block number',
  );
  expect((await expectSameAsFresh(runner)).fills).toHaveLength(6);

  await rewind();
  await buy('2');
  expect((await expectSameAsFresh(runner)).fills).toHaveLength(1);
});

test('crosses long empty stretches, and knows their blocks by hash', async () => {
  await buy('1');
  await chain.client.mine({ blocks: 1100 });
  const { blockNumber } = await buy('2');
  const { hash } = await chain.client.getBlock({ blockNumber: blockNumber - 500n });

  const found = await (await start()).query(`{ now: fills { id } then: fills(block: { hash: "${hash}" }) { id } }`);
  expect(found).toMatchObject({ now: { length: 2 }, then: { length: 1 } });
});

test('waits for a start block that the chain has not reached', async () => {
  const startBlock = Number(await chain.client.getBlockNumber()) + 2;
  const sources = { RubiconMarket: { address: chain.book, startBlock }, UniswapV3Factory: { startBlock } };
  const runner = await start({ sources });
  await buy('1');
  expect((await runner.post('{ fills { id } }')).errors[0].message).toContain('has not started syncing yet');
  await buy('2');
  expect(await runner.query('{ fills { amount1 } }')).toEqual({ fills: [{ amount1: String(parseEther('2')) }] });
});

test('refuses to place a data source that the manifest does not have', async () => {
  await expect(start({ sources: { Market: {} } })).rejects.toThrow('The subgraph has no data source named Market.');
});
