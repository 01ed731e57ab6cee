import { describe, expect, it } from 'vitest';
import { listedPools } from '@/lib/networks/markets';
import type { Market, PoolMarket } from '@/lib/networks/types';
import { checkPlan } from '@/lib/safety/check-plan';
import type { Plan } from '@/lib/transactions/plan';
import { carryOut, rest, sendPlan, usdc, setUpDesk, weth } from '@/lib/transactions/testing/desk';
import { buildMarketOrder } from './build-market-order';

const desk = setUpDesk();
const pool = () => listedPools(desk.chain.network)[0] as PoolMarket;
const build = (market: Market, order: Partial<Parameters<typeof buildMarketOrder>[3]> = {}) =>
  buildMarketOrder(
    desk.sources,
    market,
    { account: desk.account },
    { side: 'buy', unit: 'base', amount: weth('0.1'), slippageBps: 50, ...order },
  );
const routeOf = ({ summary }: Plan) => summary.find(({ label }) => label === 'Route')?.value;

describe('the route', () => {
  it('counts fees: an ask above the pool’s price wins while the pool’s fee outweighs the gap', async () => {
    const id = await rest(desk, 'ask', '1', '2000.5');
    expect(routeOf(await build(desk.market))).toBe('Order book');
    expect(routeOf(await build(desk.market, { route: 'pool' }))).toBe('Uniswap pool');
    await desk.chain.onMarket(desk.maker, 'cancel', [id]);
    await rest(desk, 'ask', '1', '2000.9');
    expect(routeOf(await build(desk.market))).toBe('Uniswap pool');
    const forced = await build(desk.market, { route: 'book' });
    expect((await carryOut(desk, forced)).changes).toEqual([weth('0.1'), -usdc('200.110008')]);
  });

  it('falls to the pool when the book is empty or thin, and says so when told to use the book', async () => {
    await expect(build(desk.market, { route: 'book' })).rejects.toThrow('The book has no asks.');
    await rest(desk, 'ask', '0.05', '1990');
    await expect(build(desk.market, { route: 'book' })).rejects.toThrow('The book is too thin for this size.');
    expect(routeOf(await build(desk.market))).toBe('Uniswap pool');
  });

  it('asks for acceptance of a book far from the pool', async () => {
    await rest(desk, 'ask', '1', '2200');
    expect((await build(desk.market)).confirmation).toBeUndefined();
    expect((await build(desk.market, { route: 'book' })).confirmation).toMatch(/10\.6% above the market's 2,000\.00/);
  });
});

describe('a swap', () => {
  it.each([
    ['buy', 'base', weth('0.7')],
    ['buy', 'quote', usdc('1234.56')],
    ['sell', 'base', weth('0.7')],
    ['sell', 'quote', usdc('1234.56')],
  ] as const)('to %s, sized in %s, moves exactly what was quoted', async (side, unit, amount) => {
    const { changes } = await carryOut(desk, await build(pool(), { side, unit, amount }));
    expect(changes).toContain((side === 'buy') === (unit === 'base') ? amount : -amount);
  });

  it.each([
    [1995, false],
    [1985, true],
  ])('with the pool moved to %d reverts: %s', async (price, reverted) => {
    const plan = await build(pool(), { side: 'sell' });
    await desk.chain.swapTo(price);
    expect((await sendPlan(desk, plan)).reverted).toBe(reverted);
  });

  it('lapses at its deadline', async () => {
    const plan = await build(pool());
    await desk.chain.rpc('evm_increaseTime', 21 * 60);
    await desk.chain.rpc('evm_mine');
    const { objection } = await checkPlan(desk.sources.client, { ...plan, block: plan.block + 1 });
    expect(objection).toBe('Its deadline has passed.');
  });

  it('is refused beyond what the pool holds, and with a slippage limit that is no limit', async () => {
    await expect(build(pool(), { amount: weth('1000000000') })).rejects.toMatchObject({
      code: 'INSUFFICIENT_LIQUIDITY',
    });
    await expect(build(pool(), { slippageBps: 10_000 })).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  });
});
