import { parseEther, parseUnits } from 'viem';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { marketAbi, marketEvents } from '@/lib/book/abi';
import { playScenario, type PlayedChain } from '../testing/scenario';
import { simulatedScenario } from './history';
import { startSimulation } from './live';
import { Random } from './random';

const END = Math.floor(Date.now() / 1000);
const PATIENTLY = { timeout: 60_000, interval: 50 };

let chain: PlayedChain;
beforeAll(async () => {
  chain = await playScenario(simulatedScenario(END));
});
afterAll(() => chain.close());

const blockTime = async (number: number) =>
  Number((await chain.client.getBlock({ blockNumber: BigInt(number) })).timestamp);
const head = async () => Number(await chain.client.getBlockNumber());
const isActive = (id: bigint) =>
  chain.client.readContract({ address: chain.book, abi: marketAbi, functionName: 'isActive', args: [id] });

async function wethFills(fromBlock: number) {
  const { WETH } = chain.tokens;
  const filter = { address: chain.book, abi: marketEvents, eventName: 'emitTake', strict: true } as const;
  const logs = await chain.client.getContractEvents({ ...filter, fromBlock: BigInt(fromBlock) });
  return logs.flatMap(({ args, blockNumber }) => {
    if (args.pay_gem !== WETH.address && args.buy_gem !== WETH.address) return [];
    const buy = args.pay_gem === WETH.address;
    const [base, quote] = buy ? [args.take_amt, args.give_amt] : [args.give_amt, args.take_amt];
    return { id: BigInt(args.id), block: Number(blockNumber), buy, price: (Number(quote) / Number(base)) * 1e12 };
  });
}

describe('the seeded history', () => {
  test('is 30 days, then more than 9,000 blocks 12 s apart, up to the present', async () => {
    expect(await blockTime(chain.head)).toBe(END);
    for (const back of [1, 300, 7200, 9000]) expect(await blockTime(chain.head - back)).toBe(END - 12 * back);
    expect(END - 12 * 9000 - (await blockTime(2))).toBeGreaterThan(30 * 86_400);
  });

  test('has trades both ways in every hour of the last day, at prices that the pool follows', async () => {
    const fills = await wethFills(chain.head - 7199);
    for (let hour = 0; hour < 24; hour++) {
      const sides = fills.filter(({ block }) => Math.floor((chain.head - block) / 300) === hour).map(({ buy }) => buy);
      expect(new Set(sides).size).toBe(2);
    }
    const swaps = await chain.readSwaps();
    const poolPrices = new Map(
      swaps.map(({ block, sqrtPriceX96 }) => [block, 1e12 / (Number(sqrtPriceX96) / 2 ** 96) ** 2]),
    );
    for (const { block, price } of fills) expect(price / Number(poolPrices.get(block))).toBeCloseTo(1, 3);
  });

  test.for([
    ['WETH', 2500, 0.1],
    ['WBTC', 65_000, 1],
    ['KRILL', 0.00000003, 1e-11],
  ] as const)('leaves %s with 25 round prices on each side of %f', async ([symbol, price, tick]) => {
    const { asks, bids } = await chain.readBook(chain.tokens[symbol]);
    expect([asks, bids].map((side) => new Set(side.map((offer) => offer.price)).size)).toEqual([25, 25]);
    expect(asks[0].price).toBeGreaterThan(price);
    expect(bids[0].price).toBeLessThan(price);
    for (const offer of [...asks, ...bids]) expect(offer.price / tick).toBeCloseTo(Math.round(offer.price / tick), 6);
  });

  test("leaves the users' accounts unused, but for the demo wallet's loans and approvals, which cost it nothing", async () => {
    const { client, tokens, users } = chain;
    const [wallet, ...others] = users;
    const blockNumber = (await client.getBlockNumber()) - 1n;
    expect(await client.getTransactionCount({ address: wallet, blockNumber })).toBe(0);
    const holdings = (address) =>
      Promise.all([
        client.getBalance({ address }),
        ...Object.values(tokens).map((token) => chain.balanceOf(token, address)),
      ]);
    for (const address of others) {
      expect(await client.getTransactionCount({ address })).toBe(0);
      expect(await holdings(wallet)).toEqual(await holdings(address));
    }
  });
});

describe('the live traders', () => {
  const warnings: string[] = [];
  let simulation: { stop(): Promise<void> };
  beforeAll(async () => {
    const options = { blockTime: 0.05, random: new Random(7), warn: (message: string) => void warnings.push(message) };
    simulation = await startSimulation(chain.rpc, chain.deployment, options);
    await chain.approveAll(chain.users[0]);
  });
  afterAll(() => simulation.stop());

  function bid(price: number) {
    const { WETH, USDC } = chain.tokens;
    return chain.offer(chain.users[0], parseUnits(price.toFixed(2), 6), USDC, parseEther('1'), WETH);
  }

  async function expectTrading() {
    const from = (await head()) + 1;
    await expect.poll(async () => (await wethFills(from)).length, PATIENTLY).toBeGreaterThan(3);
    const { asks, bids } = await chain.readBook(chain.tokens.WETH);
    expect(Math.min(asks.length, bids.length)).toBeGreaterThanOrEqual(18);
    expect(Math.max(asks.length, bids.length)).toBeLessThanOrEqual(27);
    expect(asks[0].price - bids[0].price).toBeLessThan(2);
  }

  test('fill an order at the best bid within a few blocks, and leave a far one alone', async () => {
    await chain.pause();
    const { bids } = await chain.readBook(chain.tokens.WETH);
    const [near, far] = [await bid(bids[0].price), await bid(2000)];
    const placedAt = await head();
    await chain.resume();

    await expect.poll(() => isActive(near.id), PATIENTLY).toBe(false);
    const fill = (await wethFills(placedAt)).find(({ id }) => id === near.id);
    expect(Number(fill?.block) - placedAt).toBeLessThanOrEqual(4);
    await expectTrading();
    expect(await isActive(far.id)).toBe(true);
    expect(warnings).toEqual([]);
  });

  test('lay an emptied side again, without taking the far order that was left as its best', async () => {
    await chain.pause();
    const { id } = await bid(2100);
    const { bids } = await chain.readBook(chain.tokens.WETH);
    for (const offer of bids.filter(({ price }) => price > 2100)) {
      await chain.onMarket(chain.users[0], 'buy', [offer.id, offer.quoteAmount]);
    }
    await chain.resume();
    await expectTrading();
    expect(await isActive(id)).toBe(true);
  });

  test('carry on after a reorg, a burst of blocks and a return to a snapshot', async () => {
    const snapshot = await chain.client.snapshot();
    await expectTrading();
    await chain.rpc('anvil_reorg', 3, []);
    await expectTrading();
    await chain.client.mine({ blocks: 100 });
    await expectTrading();
    await chain.client.revert({ id: snapshot });
    await expectTrading();
  });

  test('hold still while mining is off', async () => {
    await chain.pause();
    const from = await head();
    for (let block = 0; block < 5; block++) {
      await chain.client.mine({ blocks: 1 });
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    expect(await head()).toBe(from + 5);
    expect(await chain.client.getLogs({ fromBlock: BigInt(from + 1) })).toEqual([]);
  });
});
