import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { startTestRunner, type TestRunner } from '@/devnet/runner/testing/runner';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { deployEmitter } from './testing/emitter';
import { lower } from './testing/ids';

let chain: TestChain;
let runner: TestRunner;
let emitter: Awaited<ReturnType<typeof deployEmitter>>;
let rewind: () => Promise<void>;

beforeAll(async () => {
  chain = await startTestChain();
  emitter = await deployEmitter(chain);
  rewind = await chain.checkpoint();
});
beforeEach(async () => {
  await rewind();
  const source = { address: emitter.address };
  runner = await startTestRunner(chain, { sources: { RubiconMarket: source, UniswapV3Factory: source } });
}, 180_000);
afterEach(() => runner?.close());
afterAll(() => chain?.close());

describe("Rubicon's v1 events", () => {
  const BOOK = `{
    offers(orderBy: number) { number status remainingPayAmount }
    fills(orderBy: sequence) { amount0 amount1 fee rebate closedOffer }
  }`;

  test('fill the same entities as v2', async () => {
    await emitter.call('make', 255, 100, 2000);
    await emitter.call('make', 256, 50, 1500);
    await emitter.call('take', 255, 100, 2000, 4, true);
    await emitter.call('take', 256, 20, 600, 1, false);
    await emitter.call('kill', 256, 30, 900);

    expect(await runner.query(BOOK)).toEqual({
      offers: [
        { number: '255', status: 'FILLED', remainingPayAmount: '0' },
        { number: '256', status: 'CANCELLED', remainingPayAmount: '30' },
      ],
      fills: [
        { amount0: '100', amount1: '2000', fee: '4', rebate: '0', closedOffer: true },
        { amount0: '20', amount1: '600', fee: '1', rebate: '0', closedOffer: false },
      ],
    });
    const totals = await runner.query(`{
      markets { volume1 fees1 }
      positions(where: { account: "${chain.users[0]}", netBase_gt: 0 }) { netBase averageEntry quoteFeesPaid }
    }`);
    expect(totals).toEqual({
      markets: [{ volume1: '2600', fees1: '5' }],
      positions: [{ netBase: '120', averageEntry: '21.66666666666666666666666666666667', quoteFeesPaid: '5' }],
    });
  });

  test('an offer closes when its fills add up, or when it is deleted although they do not', async () => {
    await emitter.call('make', 1, 100, 2000);
    await emitter.call('takeEarly', 1, 60, 1200);
    await emitter.call('takeEarly', 1, 40, 800);
    await emitter.call('make', 2, 100, 2000);
    await emitter.call('take', 2, 99, 1980, 0, true);

    const { offers, fills } = await runner.query(BOOK);
    expect(offers.map(({ status }) => status)).toEqual(['FILLED', 'FILLED']);
    expect(fills.map(({ closedOffer }) => closedOffer)).toEqual([false, true, true]);
  });

  test('a v1 offer can be filled by v2, whose rebate is not taken for the missing fee of an earlier fill', async () => {
    await emitter.call('make', 1, 100, 2000);
    await emitter.call('takeEarly', 1, 60, 1200);
    await emitter.call('takeAfterUpgrade', 1, 40, 800, 2, 8);

    expect(await runner.query(BOOK)).toMatchObject({
      offers: [{ status: 'FILLED' }],
      fills: [
        { fee: '0', rebate: '0' },
        { fee: '2', rebate: '8' },
      ],
    });
  });

  test('a fill of nothing and the cancellation of an unknown offer do not stop indexing', async () => {
    await emitter.call('take', 1, 0, 0, 0, true);
    await emitter.call('kill', 2, 1, 1);
    expect(await runner.query(BOOK)).toEqual({ offers: [], fills: [] });
  });
});

describe('a new pool', () => {
  test('gets the logs of its block from before it was announced, and a nameless token is "unknown"', async () => {
    await emitter.call('announcePool', emitter.address, chain.tokens.WETH.address);
    expect((await runner.query('{ pools { tick token0 { symbol name decimals } token1 { id } } }')).pools).toEqual([
      {
        tick: '-7',
        token0: { symbol: 'unknown', name: 'unknown', decimals: '0' },
        token1: { id: lower(chain.tokens.WETH.address) },
      },
    ]);
  });

  test('announced twice, is followed once', async () => {
    await emitter.call('announcePool', emitter.address, chain.tokens.WETH.address);
    await emitter.call('announcePool', emitter.address, chain.tokens.WETH.address);
    await emitter.call('swapAt', [2n ** 96n]);
    expect(await runner.query('{ pools { txCount } }')).toEqual({ pools: [{ txCount: '1' }] });
  });

  test('is left out if a token does not tell its decimals', async () => {
    await emitter.call('announcePool', chain.book, chain.tokens.WETH.address);
    await emitter.call('announcePool', chain.users[1], chain.tokens.WETH.address);
    expect(await runner.query('{ pools { id } }')).toEqual({ pools: [] });
  });
});

test("a handler's failure discards its whole block, stops indexing, and says where", async () => {
  await emitter.call('announcePool', emitter.address, chain.tokens.WETH.address);
  await emitter.call('swapAt', [2n ** 96n]);
  const { blockNumber } = await emitter.call('swapAt', [2n ** 96n, 0n]);

  expect((await runner.failed).message).toContain(
    `handleSwap failed at block ${blockNumber}, log 1: attempted to divide`,
  );
  await expect(runner.catchUp()).rejects.toThrow('handleSwap failed');
  expect(await runner.post('{ swaps(subgraphError: allow) { logIndex } }')).toEqual({
    data: { swaps: [{ logIndex: '0' }] },
    errors: [{ message: 'indexing_error' }],
  });
});
