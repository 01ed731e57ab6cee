import { expect } from '@playwright/test';
import { BollingerBands } from 'technicalindicators';
import { formatUnits, parseAbiItem } from 'viem';
import { marketAbi } from '@/lib/book/abi';
import { expectNear, type Story } from './story';

const SWAP = parseAbiItem(
  'event Swap(address indexed sender, address indexed recipient, int256 amount0, int256 amount1, uint160 sqrtPriceX96, uint128 liquidity, int24 tick)',
);

const mean = (values: number[]) => values.reduce((total, value) => total + value) / values.length;

/** In the first pool USDC is token0. */
export const priceAtRoot = (sqrtPriceX96: bigint) => 1e12 / (Number(sqrtPriceX96) / 2 ** 96) ** 2;

/** Every swap of the first pool, straight from the node's logs. */
async function readSwaps({ chain }: Story) {
  const logs = await chain.client.getLogs({
    address: chain.network.pools[0].address,
    event: SWAP,
    fromBlock: 'earliest',
  });
  return logs.map(({ args: { amount1, sqrtPriceX96 }, blockNumber, blockTimestamp, logIndex }) => ({
    block: Number(blockNumber),
    logIndex,
    time: Number(blockTimestamp),
    side: amount1 < 0n ? 'buy' : 'sell',
    amount: formatUnits(amount1 < 0n ? -amount1 : amount1, 18),
    price: priceAtRoot(sqrtPriceX96),
  }));
}

async function readSettings(story: Story) {
  const { chain } = story;
  const { network, client, tokens } = chain;
  const [{ networks }, status, { markets }, terms, book] = await Promise.all([
    story.read('get-networks'),
    story.read('get-status'),
    story.read('get-markets'),
    story.read('get-market', { market: 'eth-usdc' }),
    story.read('get-order-book', { market: 'WETH-USDC' }),
  ]);
  expect(networks[0]).toMatchObject({ network: 'demo', chainId: await client.getChainId(), book: chain.book });
  const { number, timestamp } = await client.getBlock();
  expect(status).toMatchObject({
    block: Number(number),
    time: Number(timestamp),
    subgraphs: Array(4).fill({ state: 'ok', lag: 0 }),
  });
  expect(markets.map(({ market }) => market)).toEqual(
    expect.arrayContaining(['WETH-USDC', network.pools[0].address.toLowerCase()]),
  );
  const fee = await client.readContract({ address: chain.book, abi: marketAbi, functionName: 'getFeeBPS' });
  expect(terms).toMatchObject({
    market: 'WETH-USDC',
    protocolFee: Number(fee) / 1e5,
    base: { address: tokens.WETH.address },
  });

  for (const [side, offers] of Object.entries(await chain.readBook(tokens.WETH))) {
    expect(offers.length).toBeGreaterThan(0);
    expect(book[side]).toMatchObject(
      offers.map(({ id, baseAmount }) => ({ id: String(id), amount: formatUnits(baseAmount, 18) })),
    );
    offers.forEach(({ price }, index) => expectNear(book[side][index].price, price, 1e-12));
  }
}

export async function readMarkets(story: Story) {
  await readSettings(story);
  const market = story.chain.network.pools[0].address;
  const swaps = await readSwaps(story);
  const now = Number((await story.chain.client.getBlock()).timestamp);
  const [block, to] = [swaps.at(-20).block, swaps.at(-400).time];
  const [{ trades }, average, ticker, hours, minutes, bands] = await Promise.all([
    story.read('get-trades', { market, limit: 500 }),
    story.read('get-moving-average', { market, window: 3000, block }),
    story.read('get-ticker', { market }),
    story.read('get-candles', { market, interval: '1h', limit: 1000 }),
    story.read('get-candles', { market, interval: '5m', from: to - 7200, to }),
    story.read('get-indicator', { market, indicator: 'bb', parameters: [10, 1.5], limit: 5 }),
  ]);

  const newest = swaps.slice(-500).reverse();
  expect(trades).toMatchObject(newest.map(({ price: _, ...swap }) => swap));
  newest.forEach(({ price }, index) => expectNear(trades[index].price, price, 1e-12));

  const blocks = [...new Set(swaps.map((swap) => swap.block))].filter((each) => each > block - 3000 && each <= block);
  const entries = blocks.map((each) => mean(swaps.filter((swap) => swap.block === each).map(({ price }) => price)));
  expect(average).toMatchObject({ count: entries.length, full: true, block });
  expectNear(average.mean, mean(entries), 1e-12);

  const volumeOf = (some) => some.reduce((total, { amount }) => total + Number(amount), 0);
  expectNear(ticker.price, newest[0].price, 1e-12);
  expectNear(ticker.day.volume, volumeOf(swaps.filter(({ time }) => time > now - 86_400)), 1e-9);

  for (const [{ candles }, seconds, wanted] of [
    [hours, 3600, () => true],
    [minutes, 300, (time) => time + 300 > to - 7200 && time < to],
  ]) {
    const bucketOf = ({ time }) => time - (time % seconds);
    expect(candles.map(({ time }) => time)).toEqual([...new Set(swaps.map(bucketOf))].filter(wanted));
    const expected = candles.map(({ time }) => swaps.filter((swap) => bucketOf(swap) === time));
    const errors = candles.flatMap(({ close, volume }, index) => [
      close / expected[index].at(-1).price,
      volume / volumeOf(expected[index]),
    ]);
    expect(Math.max(...errors.map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(1e-9);
  }

  const values = hours.candles.map(({ close }) => Number(close));
  const library = BollingerBands.calculate({ period: 10, stdDev: 1.5, values }).slice(-5);
  expect(bands.points.map(({ time }) => time)).toEqual(hours.candles.slice(-5).map(({ time }) => time));
  library.forEach(({ upper }, index) => expectNear(bands.points[index].upper, upper, 1e-9));
}
