import { expect } from '@playwright/test';
import { formatUnits, parseAbi, parseUnits } from 'viem';
import { priceAtRoot } from './markets';
import { expectNear, type Story } from './story';

const abi = parseAbi([
  'function slot0() view returns (uint160, int24)',
  'function liquidity() view returns (uint128)',
  'function getPool(address, address, uint24) view returns (address)',
  'function getPair(address, address) view returns (address)',
  'function quoteExactInputSingle((address, address, uint256, uint24, uint160)) view returns (uint256, uint160)',
]);

export async function readPools(story: Story) {
  const { chain } = story;
  const { network, tokens } = chain;
  const [{ address: pool, fee }, { WETH, USDC, WBTC }] = [network.pools[0], tokens];
  const ask = (address, functionName, ...args) => chain.client.readContract({ address, abi, functionName, args });
  const [state, pair, found, young, health, depth, ether] = await Promise.all([
    story.read('get-pool', { pool }),
    story.read('get-pools', { token: 'WETH', other: 'USDC' }),
    story.read('search-pools', { query: 'WB' }),
    story.read('get-new-pools', { hours: 168 }),
    story.read('get-pool-health', { pool }),
    story.read('get-pool-liquidity', { pool }),
    story.read('get-token-price', { token: 'ETH' }),
  ]);

  const [root, tick] = await ask(pool, 'slot0');
  expect(state).toMatchObject({
    sqrtPriceX96: String(root),
    tick,
    liquidity: String(await ask(pool, 'liquidity')),
    holdings: {
      base: formatUnits(await chain.balanceOf(WETH, pool), 18),
      quote: formatUnits(await chain.balanceOf(USDC, pool), 6),
    },
  });
  expectNear(state.price, priceAtRoot(root), 1e-12);
  expectNear(ether.price, priceAtRoot(root), 0.02);

  const idsOf = ({ pools }) => pools.map((each) => each.pool);
  const v2 = await ask(network.uniswapV2.factory, 'getPair', WETH.address, USDC.address);
  expect(idsOf(pair)).toEqual(expect.arrayContaining([pool.toLowerCase(), v2.toLowerCase()]));
  expect(idsOf(found)).toContain(
    (await ask(network.uniswapV3.factory, 'getPool', WBTC.address, WETH.address, 3000)).toLowerCase(),
  );
  expect(young.pools).toContainEqual(
    expect.objectContaining({ version: 4, base: expect.objectContaining({ symbol: 'WBTC' }) }),
  );
  expect(idsOf(young)).not.toContain(pool.toLowerCase());
  expect(health.score).toBe(Math.round(Object.values<number>(health.parts).reduce((total, part) => total + part) / 5));

  const swap = [USDC.address, WETH.address, parseUnits(depth.buy.paid, 6), fee, 0n];
  const [received, rootAfter] = await ask(network.uniswapV3.quoter, 'quoteExactInputSingle', swap);
  expectNear(priceAtRoot(rootAfter), priceAtRoot(root) * 1.02, 1e-8);
  expectNear(depth.buy.received, Number(received) / 1e18, 1e-8);
}
