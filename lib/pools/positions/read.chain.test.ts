import { erc721Abi, maxUint128, parseEventLogs } from 'viem';
import { afterAll, beforeAll, beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { artifact } from '@/devnet/contracts/artifacts';
import { startFaultProxy } from '@/devnet/faults/proxy';
import { onV3Manager } from '@/devnet/pools/position-calls';
import { startPoolRunners } from '@/devnet/runner/testing/runner';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import type { TestPool } from '@/devnet/testing/pools';
import { drivePositions } from '@/devnet/testing/positions';
import type { Network } from '@/lib/networks/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import { ETHER } from '@/lib/transactions/balances';
import { priceAtSqrtPrice } from '../ticks';
import { isClosed, positionAtPrice, type PositionVersion } from './position';
import { readLiquidityPosition, readLiquidityPositions } from './read';

const PRICE = 2000;
const pools: Record<string, TestPool> = {};
let chain: TestChain;
let sources: Sources;
let positions: ReturnType<typeof drivePositions>;
let rewind: () => Promise<void>;
let owner: `0x${string}`;

beforeAll(async () => {
  chain = await startTestChain({ allOfUniswap: true });
  [sources, positions, [owner]] = [createSources(chain.network), drivePositions(chain), chain.users];
  const { WETH, USDC } = chain.tokens;
  const LOW = await positions.tokenBelow(USDC);
  await positions.fund(WETH, USDC, LOW);
  const open = (version: PositionVersion, base: typeof WETH) =>
    chain.pools.open({ version, base, quote: USDC }, PRICE, 1e6);
  pools['V3, base is token1'] = await open(3, WETH);
  pools['V3, base is token0'] = await open(3, LOW);
  pools['V4, base is token1'] = await open(4, WETH);
  pools['V4, base is token0'] = await open(4, ETHER);
  rewind = await chain.checkpoint();
});
beforeEach(() => rewind());
afterAll(async () => {
  sources.close();
  await chain.close();
});

const open = (pool: TestPool, low: number, high: number, worth = 12_345.678, price = PRICE) =>
  positions.open(pool, [low, high], owner, { price, worth });
const read = async ({ version }: TestPool, id: bigint, block?: number) =>
  (await readLiquidityPosition(sources, { version: version as PositionVersion, id }, { block })).position;
async function wander(pool: TestPool, ...prices: number[]) {
  for (const price of prices) await chain.pools.swapTo(pool, price);
}
function connect(network: Network) {
  const other = createSources(network);
  onTestFinished(other.close);
  return other;
}

describe.each(['V3, base is token1', 'V3, base is token0', 'V4, base is token1', 'V4, base is token0'])(
  '%s',
  (name) => {
    it('gives, to the unit, what collecting and removing pay: in, above and below the range', async () => {
      const pool = pools[name];
      const ids = [await open(pool, 1800, 2200), await open(pool, 1900, 1960), await open(pool, 2060, 2120)];
      await wander(pool, 2100, 1920, 2013.37);
      const { rows, gaps, block } = await readLiquidityPositions(sources, owner);
      expect([gaps, block]).toEqual([[], Number(await chain.client.getBlockNumber())]);
      const listed = rows.toReversed();
      expect(listed.map(({ id }) => id)).toEqual(ids);
      expect(listed.map(({ inRange }) => inRange)).toEqual([true, false, false]);

      for (const position of listed) {
        expect(position.pool).toMatchObject({ id: pool.id, baseIsToken0: name.endsWith('0') });
        expect(await read(pool, position.id, block)).toEqual(position);
        expect(position.fees.every((fee) => fee > 0n)).toBe(true);
        expect(await positions.withdraw(pool, position.id, owner, 0n)).toEqual(position.fees);
        expect(await positions.withdraw(pool, position.id, owner, position.liquidity)).toEqual(position.amounts);
        expect(isClosed(await read(pool, position.id))).toBe(true);
      }
    });

    it('revalues a position as a real move of the price does', async () => {
      const pool = pools[name];
      const id = await open(pool, 1800, 2200);
      const before = await read(pool, id);
      for (const price of [1500, 1900, 2500]) {
        await wander(pool, price);
        const { amounts, inRange, pool: moved } = await read(pool, id);
        expect(positionAtPrice(before, priceAtSqrtPrice(moved, moved.sqrtPriceX96))).toMatchObject({
          amounts,
          inRange,
        });
      }
    });
  },
);

describe('fees', () => {
  const record = async (id: bigint) =>
    (await chain.client.readContract({
      address: chain.network.uniswapV3.positionManager,
      abi: artifact('NonfungiblePositionManager').abi,
      functionName: 'positions',
      args: [id],
    })) as bigint[];

  it.each(['V3, base is token0', 'V4, base is token0'])('are right across a counter that wraps: %s', async (name) => {
    const pool = pools[name];
    await open(pool, 1900, 1950);
    await wander(pool, 2010, 2000);
    // Its lower end starts counting later than its upper end, so the growth between them starts below zero.
    const id = await open(pool, 1700, 1900);
    if (pool.version === 3) expect((await record(id))[8]).toBeGreaterThan(2n ** 255n);
    await wander(pool, 1750, 1850);
    const { fees } = await read(pool, id);
    expect(await positions.withdraw(pool, id, owner, 0n)).toEqual(fees);
  });

  it('add what V3 has credited to what it has not', async () => {
    const pool = pools['V3, base is token1'];
    const id = await open(pool, 1800, 2200);
    await wander(pool, 2100, 2000);
    await chain.sendTransaction(owner, positions.decreaseV3(id, (await read(pool, id)).liquidity / 3n));
    await wander(pool, 1900, 2000);
    const { fees } = await read(pool, id);
    expect(fees[0]).toBeGreaterThan((await record(id))[10]);
    expect(await positions.withdraw(pool, id, owner, 0n)).toEqual(fees);
  });

  it('are what the pool pays, where rounding leaves it short of what the manager reckons', async () => {
    const pool = pools['V3, base is token1'];
    // Each time that the tiny one collects, the pool rounds down the fees of both.
    const [quiet, busy] = [await open(pool, 1800, 2200), await open(pool, 1800, 2200, 0.00001)];
    for (const price of [2010, 1990, 2020, 1980, 2030, 1970]) {
      await wander(pool, price);
      await positions.withdraw(pool, busy, owner, 0n);
    }
    const { fees } = await read(pool, quiet);
    const balances = () => Promise.all([pool.token0, pool.token1].map((token) => chain.balanceOf(token, owner)));
    const before = await balances();
    const { logs } = await chain.sendTransaction(owner, onV3Manager('collect', [quiet, owner, maxUint128, maxUint128]));
    expect((await balances()).map((after, index) => after - before[index])).toEqual(fees);
    const [{ args }] = parseEventLogs({ abi: artifact('NonfungiblePositionManager').abi, eventName: 'Collect', logs });
    expect(args.amount0 + args.amount1).toBeGreaterThan(fees[0] + fees[1]);
  });
});

describe('value', () => {
  it('is in dollars, and unknown rather than zero for a token without a price', async () => {
    const priced = pools['V4, base is token0'];
    const { value, feesValue } = await read(priced, await open(priced, 1800, 2200, 10_000));
    expect(value).toBeCloseTo(10_000, 2);
    expect(feesValue).toBe(0);

    const [base, quote] = [await chain.deployToken({ symbol: 'AAA' }), await chain.deployToken({ symbol: 'BBB' })];
    await positions.fund(base, quote);
    const unpriced = await chain.pools.open({ version: 3, base, quote }, PRICE, 1e6);
    const position = await read(unpriced, await open(unpriced, 1800, 2200));
    expect([position.value, position.pool.base.unlisted]).toEqual([undefined, true]);
  });
});

describe('what cannot be found', () => {
  it('has a code', async () => {
    for (const version of [3, 4] as const) {
      await expect(readLiquidityPosition(sources, { version, id: 999n })).rejects.toMatchObject({
        code: 'POSITION_NOT_FOUND',
      });
    }
    await expect(readLiquidityPosition(sources, { version: 3, id: -1n })).rejects.toMatchObject({
      code: 'INVALID_INPUT',
    });
    await expect(readLiquidityPositions(sources, owner, { block: 1e9 })).rejects.toMatchObject({
      code: 'BLOCK_NOT_AVAILABLE',
    });
    expect(await readLiquidityPositions(sources, owner)).toMatchObject({ rows: [], gaps: [] });

    const proxy = await startFaultProxy(chain.network);
    onTestFinished(proxy.close);
    proxy.faults.node = { fails: 'down' };
    await expect(readLiquidityPositions(connect(proxy.network), owner)).rejects.toMatchObject({ code: 'RPC_ERROR' });
  });

  it('is named, and the rest still listed, when a token stops answering', async () => {
    const [broken, sound] = [pools['V3, base is token0'], pools['V3, base is token1']];
    const [lost, kept] = [await open(broken, 1800, 2200), await open(sound, 1800, 2200)];
    await chain.client.setCode({ address: broken.base.address, bytecode: '0xfe' });
    const { rows, gaps } = await readLiquidityPositions(connect(chain.network), owner);
    expect(rows.map(({ id }) => id)).toEqual([kept]);
    expect(gaps).toEqual([
      { version: 3, count: 1, reason: expect.stringMatching(`^Position ${lost}: .* not a usable token`) },
    ]);
  });
});

describe('V4 ids, on a node that gives ten blocks of logs at a time', () => {
  async function openLongAgo() {
    const pool = pools['V4, base is token1'];
    const ids = [await open(pool, 1800, 2200), await open(pool, 1900, 2100)];
    await chain.client.mine({ blocks: 650 });
    const proxy = await startFaultProxy(chain.network);
    onTestFinished(proxy.close);
    proxy.faults.maxRange = 10;
    return { pool, ids, proxy, rpcUrls: proxy.network.rpcUrls };
  }
  const idsOf = ({ rows }: { rows: { id: bigint }[] }) => rows.map(({ id }) => id).toReversed();

  it('D7: are called incomplete, never empty, and a further search finds them', async () => {
    const { pool, ids, proxy, rpcUrls } = await openLongAgo();
    const limited = connect({ ...chain.network, rpcUrls });
    let list = await readLiquidityPositions(limited, owner);
    expect(list).toMatchObject({
      rows: [],
      gaps: [{ version: 4, count: 2, reason: expect.stringMatching(/back to block \d+/) }],
    });

    // Reading again asks for no logs until the account gains a position.
    proxy.seen.node.length = 0;
    expect(await readLiquidityPositions(limited, owner, { previous: list.search })).toEqual(list);
    expect(proxy.seen.node.map(({ method }) => method)).not.toContain('eth_getLogs');
    ids.push(await open(pool, 1950, 2050));
    list = await readLiquidityPositions(limited, owner, { previous: list.search });
    expect([idsOf(list), list.gaps[0].count]).toEqual([[ids[2]], 2]);

    while (list.gaps.length > 0)
      list = await readLiquidityPositions(limited, owner, { previous: list.search, searchFurther: true });
    expect(idsOf(list)).toEqual(ids);
    expect(idsOf(await readLiquidityPositions(limited, owner, { previous: list.search }))).toEqual(ids);
  });

  it('D4: come from the subgraph, and the chain corrects one that is behind', async () => {
    const { pool, ids, rpcUrls } = await openLongAgo();
    const runners = await startPoolRunners(chain);
    onTestFinished(runners.close);
    await runners.catchUp();
    const indexed = connect({ ...runners.network, rpcUrls });
    const before = await chain.client.getBlock();
    const { query } = indexed.v4Subgraph;
    indexed.v4Subgraph.query = (document, variables) =>
      query(document, variables, { number: Number(before.number), hash: before.hash });
    expect(idsOf(await readLiquidityPositions(indexed, owner))).toEqual(ids);

    const manager = { address: chain.network.uniswapV4.positionManager, abi: erc721Abi };
    await chain.send(owner, { ...manager, functionName: 'transferFrom', args: [owner, chain.users[1], ids[0]] });
    const newest = await open(pool, 1950, 2050);
    const list = await readLiquidityPositions(indexed, owner);
    expect([idsOf(list), list.gaps]).toEqual([[ids[1], newest], []]);

    // A page that reads again leaves the subgraph alone, even when there is a new position.
    const [askedAt, latest] = [indexed.v4Subgraph.askedAt(), await open(pool, 1950, 2050)];
    expect(idsOf(await readLiquidityPositions(indexed, owner, { previous: list.search }))).toContain(latest);
    expect(indexed.v4Subgraph.askedAt()).toBe(askedAt);
  });
});
