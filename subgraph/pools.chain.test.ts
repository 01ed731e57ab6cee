import { formatUnits, parseAbi, parseEventLogs, type Address } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { artifact } from '@/devnet/contracts/artifacts';
import { startTestRunner, type TestRunner } from '@/devnet/runner/testing/runner';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { lower } from './testing/ids';

const poolAbi = parseAbi([
  'event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick)',
  'function slot0() view returns (uint160, int24)',
  'function liquidity() view returns (uint128)',
  'function burn(int24 lower, int24 upper, uint128 amount)',
  'function collect(address recipient, int24 lower, int24 upper, uint128 amount0, uint128 amount1)',
]);

const MIDNIGHT = 1_750_032_000;
/** Seconds after midnight, and USDC per WETH. */
const PATH = [
  [10, 2010],
  [20, 2050],
  [30, 1980],
  [3599, 2001],
  [3600, 2100],
  [86_400 + 7200, 1500],
];

let chain: TestChain;
let runner: TestRunner;
let pool: Address;
const swaps = [];

beforeAll(async () => {
  chain = await startTestChain({ genesis: { number: 0, timestamp: MIDNIGHT - 7200 } });
  pool = chain.deployment.uniswapV3.pool;
  // The state in which the pool was made is gone by the time its tokens are asked for their decimals.
  await chain.client.mine({ blocks: 100 });
  runner = await startTestRunner(chain);
  for (const [offset, price] of PATH) {
    await chain.rpc('evm_setNextBlockTimestamp', MIDNIGHT + offset);
    const receipt = await chain.swapTo(price);
    swaps.push(...parseEventLogs({ abi: poolAbi, eventName: 'Swap', logs: receipt.logs }));
  }
});
afterAll(async () => {
  await runner?.close();
  await chain?.close();
});

const near = (price: number) => expect.toSatisfy((text: string) => Math.abs(Number(text) / price - 1) < 1e-12);

test("a swap has Uniswap's id, signs and whole-token amounts", async () => {
  const found = await runner.query(`{ swaps(orderBy: timestamp, where: { pool: "${lower(pool)}" }) {
    id timestamp logIndex amount0 amount1 sqrtPriceX96 tick sender origin transaction { id blockNumber } } }`);
  expect(found.swaps).toEqual(
    swaps.map(({ args, transactionHash, logIndex, blockNumber }, index) => ({
      id: `${transactionHash}-${logIndex}`,
      timestamp: String(MIDNIGHT + PATH[index][0]),
      logIndex: String(logIndex),
      amount0: formatUnits(args.amount0, 6),
      amount1: formatUnits(args.amount1, 18),
      sqrtPriceX96: String(args.sqrtPriceX96),
      tick: String(args.tick),
      sender: lower(args.sender),
      origin: lower(chain.admin),
      transaction: { id: transactionHash, blockNumber: String(blockNumber) },
    })),
  );
});

test('hours and days hold token0Price and both volumes, and a quiet one has no row', async () => {
  const FIELDS = 'id open high low close token1Price volumeToken0 volumeToken1 txCount';
  const { poolHourDatas, poolDayDatas } = await runner.query(`{
    poolHourDatas(orderBy: periodStartUnix, where: { periodStartUnix_gte: ${MIDNIGHT} }) { start: periodStartUnix ${FIELDS} }
    poolDayDatas(orderBy: date, where: { date_gte: ${MIDNIGHT} }) { start: date ${FIELDS} }
  }`);
  function row(seconds: number, offset: number, [open, high, low, close]: number[], from: number, to: number) {
    const volume = (side: string) =>
      swaps.slice(from, to).reduce((sum, { args }) => sum + (args[side] < 0n ? -args[side] : args[side]), 0n);
    return {
      id: `${lower(pool)}-${(MIDNIGHT + offset) / seconds}`,
      start: MIDNIGHT + offset,
      open: near(open),
      high: near(high),
      low: near(low),
      close: near(close),
      token1Price: near(1 / close),
      volumeToken0: formatUnits(volume('amount0'), 6),
      volumeToken1: formatUnits(volume('amount1'), 18),
      txCount: String(to - from),
    };
  }
  expect(poolHourDatas).toEqual([
    row(3600, 0, [2010, 2050, 1980, 2001], 0, 4),
    row(3600, 3600, [2100, 2100, 2100, 2100], 4, 5),
    row(3600, 93_600, [1500, 1500, 1500, 1500], 5, 6),
  ]);
  expect(poolDayDatas).toEqual([
    row(86_400, 0, [2010, 2100, 1980, 2100], 0, 5),
    row(86_400, 86_400, [1500, 1500, 1500, 1500], 5, 6),
  ]);
});

test("as in Uniswap's subgraph, the price is zero until the first swap", async () => {
  const found = await runner.query('{ pools(block: { number: 1 }) { token0Price poolHourData { open txCount } } }');
  expect(found.pools).toEqual([{ token0Price: '0', poolHourData: [{ open: '0', txCount: '2' }] }]);
});

test('the pool equals the contract after liquidity comes and goes, in range and out', async () => {
  const provider = chain.deployment.traders.arbitrageur;
  const provide = (...args: unknown[]) =>
    chain.send(chain.admin, {
      address: provider,
      abi: artifact('Trader').abi,
      functionName: 'provide',
      args: [pool, ...args],
    });
  await provide(200_000, 210_000, 10n ** 17n);
  await provide(100_000, 110_000, 10n ** 15n);
  await chain.client.impersonateAccount({ address: provider });
  await chain.client.setBalance({ address: provider, value: 10n ** 18n });
  const onPool = { address: pool, abi: poolAbi };
  await chain.send(provider, { ...onPool, functionName: 'burn', args: [200_000, 210_000, 10n ** 16n] });
  await chain.send(provider, {
    ...onPool,
    functionName: 'collect',
    args: [provider, 200_000, 210_000, 10n ** 6n, 10n ** 15n],
  });

  const found = await runner.query(`{ pool(id: "${pool}") { feeTier liquidity sqrtPrice tick token0Price
    totalValueLockedToken0 totalValueLockedToken1 token0 { symbol decimals } token1 { symbol decimals } } }`);
  const [sqrtPrice, tick] = await chain.client.readContract({ ...onPool, functionName: 'slot0' });
  expect(found.pool).toEqual({
    feeTier: '500',
    liquidity: String(await chain.client.readContract({ ...onPool, functionName: 'liquidity' })),
    sqrtPrice: String(sqrtPrice),
    tick: String(tick),
    token0Price: near(1500),
    totalValueLockedToken0: formatUnits(await chain.balanceOf(chain.tokens.USDC, pool), 6),
    totalValueLockedToken1: formatUnits(await chain.balanceOf(chain.tokens.WETH, pool), 18),
    token0: { symbol: 'USDC', decimals: '6' },
    token1: { symbol: 'WETH', decimals: '18' },
  });
});
