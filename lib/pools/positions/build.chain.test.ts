import { erc20Abi, erc721Abi, type Address } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import type { TestPool } from '@/devnet/testing/pools';
import { drivePositions } from '@/devnet/testing/positions';
import type { PoolMarket } from '@/lib/networks/types';
import { checkPlan } from '@/lib/safety/check-plan';
import { simulate } from '@/lib/safety/simulate';
import { createSources, type Sources } from '@/lib/sources/sources';
import { isProven, type Plan } from '@/lib/transactions/plan';
import { at, carryOut, describeSteps, usdc, weth, type Desk } from '@/lib/transactions/testing/desk';
import { marketOfPool } from '../resolve-pool';
import { buildAddLiquidity, buildOpenPosition, readPoolForDeposit } from './build-deposit';
import { buildCollectFees, buildRemoveLiquidity } from './build-withdrawal';
import { isClosed } from './position';
import { largestDeposit, type Deposit } from './quotes';
import { fullRange, rangeForPrices } from './range';
import { readLiquidityPositions } from './read';

const venues: Record<string, { pool: TestPool; market: PoolMarket }> = {};
let chain: TestChain;
let sources: Sources;
let rewind: () => Promise<void>;
let account: Address;

beforeAll(async () => {
  chain = await startTestChain({ allOfUniswap: true });
  [sources, [account]] = [createSources(chain.network), chain.users];
  const { WETH, USDC } = chain.tokens;
  const LOW = await drivePositions(chain).tokenBelow(USDC);
  await chain.mint(LOW, account, weth('1000'));
  for (const [name, base] of Object.entries({ token1: WETH, token0: LOW })) {
    const pool = await chain.pools.open({ version: 3, base, quote: USDC }, 2000, 1e6);
    venues[name] = { pool, market: marketOfPool(chain.network, pool) };
  }
  rewind = await chain.checkpoint();
});
beforeEach(() => rewind());
afterAll(async () => {
  sources.close();
  await chain.close();
});

const ONE: Deposit = { amount: weth('1'), unit: 'base', slippageBps: 50 };
const between = ({ baseIsToken0, base, quote }: PoolMarket, low: string, high: string) =>
  rangeForPrices({ baseIsToken0, base, quote, tickSpacing: 60 }, { low: at(low), high: at(high) });
const planOpen = (market: PoolMarket, low = '1800', high = '2300', deposit: Partial<Deposit> = {}) =>
  buildOpenPosition(sources, market, { account }, { ...between(market, low, high), ...ONE, ...deposit });
const newest = async () => (await readLiquidityPositions(sources, account)).rows[0];

/** Balances move by what the plan says, within its gas limits, and each step leaves its proof. */
async function send(plan: Plan) {
  const { receipts } = await carryOut({ chain } as Desk, plan);
  expect(plan.steps.map(({ proof }, index) => isProven(receipts[index].logs, proof))).not.toContain(false);
}

async function outcome({ network, steps }: Plan) {
  const transactions = steps.map(({ transaction }) => transaction);
  const result = await simulate(sources.client, { network, account, transactions });
  return result.state === 'reverts' ? result.reason : result.state;
}

describe.each(['token1', 'token0'])('where the base is %s', (order) => {
  it('opens, adds, collects and removes, each to the unit', async () => {
    const { pool, market } = venues[order];
    const opening = await planOpen(market);
    expect(describeSteps(opening)).toEqual([
      expect.stringMatching(/^Approve 1 /),
      expect.stringMatching(/^Approve 1,\d{3}\.\d+ USDC/),
      expect.stringMatching(/^Deposit at most 1 .* and 1,\d{3}\.\d+ USDC/),
    ]);
    expect(await checkPlan(sources.client, opening)).toMatchObject({ simulated: true, changes: opening.changes });
    await send(opening);
    const { id } = await newest();
    const args = [account, chain.network.uniswapV3.positionManager] as const;
    expect(
      await chain.client.readContract({
        address: market.quote.address,
        abi: erc20Abi,
        functionName: 'allowance',
        args,
      }),
    ).toBe(0n);

    await chain.pools.swapTo(pool, 2080);
    await send(await buildAddLiquidity(sources, id, { account }, { ...ONE, amount: usdc('777.77'), unit: 'quote' }));
    await chain.pools.swapTo(pool, 1950);
    await send(await buildCollectFees(sources, id, { account }));
    await expect(buildCollectFees(sources, id, { account })).rejects.toThrow(/no fees/);
    await chain.pools.swapTo(pool, 2010);
    await send(await buildRemoveLiquidity(sources, id, { account }, { shareBps: 3333, slippageBps: 0 }));
    await chain.pools.swapTo(pool, 2400);
    await send(await buildRemoveLiquidity(sources, id, { account }, { shareBps: 10_000, slippageBps: 50 }));
    expect(isClosed(await newest())).toBe(true);
    await expect(buildRemoveLiquidity(sources, id, { account }, { shareBps: 1, slippageBps: 0 })).rejects.toThrow(
      /already empty/,
    );
  });

  it('opens above the price, below it and over the full range, approving only what goes in', async () => {
    const { market } = venues[order];
    const above = await planOpen(market, '2100', '2200');
    const below = await planOpen(market, '1700', '1900', { amount: usdc('500'), unit: 'quote' });
    for (const plan of [above, below]) {
      expect(plan.steps).toHaveLength(2);
      expect(plan.warnings.join()).toMatch(/earns no fees/);
      await send(plan);
    }
    await send(
      await buildOpenPosition(
        sources,
        market,
        { account },
        { ...fullRange({ ...market, tickSpacing: 60 }), ...ONE, slippageBps: 0 },
      ),
    );
    await expect(planOpen(market, '1700', '1900')).rejects.toThrow(/price is above this range/);
  });

  it('goes through within the slippage limit, and reverts beyond it either way', async () => {
    const { pool, market } = venues[order];
    await send(await planOpen(market));
    const { id } = await newest();
    const plans = [
      await planOpen(market),
      await buildAddLiquidity(sources, id, { account }, ONE),
      await buildRemoveLiquidity(sources, id, { account }, { shareBps: 5000, slippageBps: 50 }),
    ];
    const MOVED = 'The price moved past your limit.';
    for (const [price, expected] of [
      [2009.9, 'passed'],
      [2010.1, MOVED],
      [1990.1, 'passed'],
      [1989.9, MOVED],
    ] as const) {
      await chain.pools.swapTo(pool, price);
      expect(await Promise.all(plans.map(outcome)), `at ${price}`).toEqual(plans.map(() => expected));
    }
    await chain.pools.swapTo(pool, 2000);
    await chain.client.increaseTime({ seconds: 3600 });
    await chain.client.mine({ blocks: 1 });
    expect(await Promise.all(plans.map(outcome))).toEqual(plans.map(() => 'Its deadline has passed.'));
  });

  it.each([
    ['1950', '2300', 'base'],
    ['1500', '2050', 'quote'],
    ['2100', '2300', 'base'],
    ['1500', '1900', 'quote'],
  ])('A5: Max from %s to %s spends all of the %s, and a unit more is refused', async (low, high, unit) => {
    const { pool, market } = venues[order];
    const balances = [
      await chain.balanceOf(pool.token0, account),
      await chain.balanceOf(pool.token1, account),
    ] as const;
    const priced = await readPoolForDeposit(sources, market, Number(await chain.client.getBlockNumber()));
    const most = largestDeposit(priced, between(market, low, high), balances);
    expect(most.unit).toBe(unit);
    await expect(planOpen(market, low, high, { ...most, amount: most.amount + 1n })).rejects.toMatchObject({
      code: 'INSUFFICIENT_BALANCE',
    });
    await send(await planOpen(market, low, high, most));
  });
});

it("refuses another account's position, and holds back an addition to one that has changed hands", async () => {
  await send(await planOpen(venues.token1.market));
  const { id } = await newest();
  const adding = await buildAddLiquidity(sources, id, { account }, ONE);
  const [recheck] = adding.steps.at(-1).rechecks;
  expect(await recheck(sources.client)).toBeUndefined();
  const manager = { address: chain.network.uniswapV3.positionManager, abi: erc721Abi };
  await chain.send(account, { ...manager, functionName: 'transferFrom', args: [account, chain.users[1], id] });
  expect(await recheck(sources.client)).toMatch(/changed hands/);
  await expect(buildAddLiquidity(sources, id, { account }, ONE)).rejects.toThrow(/belongs to/);
  await expect(buildCollectFees(sources, id + 1n, { account })).rejects.toMatchObject({ code: 'POSITION_NOT_FOUND' });
});

it('asks for consent to enter a pool whose price is far from the market', async () => {
  const { pool, market } = venues.token1;
  expect((await planOpen(market)).confirmation).toBeUndefined();
  await chain.pools.swapTo(pool, 2200);
  expect((await planOpen(market)).confirmation).toMatch(/10\.0% above the market's/);
});

it('names what is wrong with a request', async () => {
  const { market } = venues.token1;
  const request = { ...between(market, '1800', '2300'), ...ONE };
  const refusals: [object, RegExp][] = [
    [{ tickLower: request.tickLower + 1 }, /multiples of 60/],
    [{ tickUpper: 900_000 }, /multiples of 60/],
    [{ tickUpper: request.tickLower }, /upper tick must be above/],
    [{ amount: 0n }, /more than zero/],
    [{ amount: 1n }, /too small/],
    [{ amount: 2n ** 127n }, /more than the pool can hold/],
    [{ slippageBps: 5001 }, /Slippage must be/],
  ];
  for (const [change, message] of refusals) {
    await expect(buildOpenPosition(sources, market, { account }, { ...request, ...change })).rejects.toThrow(message);
  }
  await expect(buildOpenPosition(sources, { ...market, fee: 100 }, { account }, request)).rejects.toMatchObject({
    code: 'POOL_NOT_FOUND',
  });
  await expect(buildOpenPosition(sources, { ...market, version: 4 }, { account }, request)).rejects.toThrow(
    /V3 pools only/,
  );
  expect(() => between(market, '2000', '2000.1')).toThrow(/steps of 0.60%/);
  expect(() => between(market, '2100', '2000')).toThrow(/must be above/);
});
