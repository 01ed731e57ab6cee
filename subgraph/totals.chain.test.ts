import fc from 'fast-check';
import { parseEventLogs, parseUnits, type Address } from 'viem';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestRunner, type TestRunner } from '@/devnet/runner/testing/runner';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { marketAbi, marketEvents } from '@/lib/book/abi';
import { lower, marketId } from './testing/ids';

// Seeded random trading over several days. The expected values come from the takes alone, with fees by the contract's
// formula, and from what the contracts hold afterwards.

const orders = fc.sample(
  fc.record({
    user: fc.nat(2),
    wbtc: fc.boolean(),
    buys: fc.boolean(),
    size: fc.bigInt(10n ** 7n, 5n * 10n ** 7n),
    price: fc.bigInt(1900n, 2100n),
    wait: fc.constantFrom(1, 1, 60, 900, 3600, 14_400),
  }),
  { seed: 7, numRuns: 120, unbiased: true },
);

let chain: TestChain;
let runner: TestRunner;
let fills: Awaited<ReturnType<typeof readFills>>;
const balancesBefore = new Map<string, bigint>();

const holdings = () =>
  chain.users
    .slice(0, 3)
    .flatMap((user) => [chain.tokens.WETH, chain.tokens.WBTC, chain.tokens.USDC].map((token) => ({ user, token })));
const sum = (amounts: bigint[]) => amounts.reduce((total, amount) => total + amount, 0n);

beforeAll(async () => {
  chain = await startTestChain();
  runner = await startTestRunner(chain);
  for (const { user, token } of holdings()) {
    await chain.approve(user, token);
    await chain.mint(token, user, parseUnits('100', token.decimals));
    balancesBefore.set(user + token.symbol, await chain.balanceOf(token, user));
  }
  const { WETH, WBTC, USDC } = chain.tokens;
  for (const { user, wbtc, buys, size, price, wait } of orders) {
    const [base, amount] = wbtc ? [WBTC, size] : [WETH, size * 10n ** 10n + size];
    const total = (size * price) / 100n;
    await chain.rpc('evm_increaseTime', wait);
    if (buys) await chain.offer(chain.users[user], total, USDC, amount, base);
    else await chain.offer(chain.users[user], amount, base, total, USDC);
  }
  fills = await readFills();
});
afterAll(async () => {
  await runner?.close();
  await chain?.close();
});

async function readFills() {
  const logs = await chain.client.getLogs({ address: chain.book, fromBlock: 0n });
  return Promise.all(
    parseEventLogs({ abi: marketEvents, eventName: 'emitTake', logs }).map(async ({ args, blockNumber }) => {
      const [got, paid] = [lower(args.pay_gem), lower(args.buy_gem)];
      const amounts = { [got]: args.take_amt, [paid]: args.give_amt };
      const [token0, token1] = [got, paid].sort();
      return {
        market: marketId({ address: got }, { address: paid }),
        time: Number((await chain.client.getBlock({ blockNumber })).timestamp),
        maker: lower(args.maker),
        taker: lower(args.taker),
        got,
        paid,
        amounts,
        token0,
        token1,
        amount0: amounts[token0],
        amount1: amounts[token1],
        fee: (args.give_amt * 2n) / 100_000n,
        rebate: (args.give_amt * 8n) / 100_000n,
      };
    }),
  );
}

function buckets(seconds: number) {
  const startOf = ({ time }: { time: number }) => time - (time % seconds);
  return [...new Set(fills.map((fill) => `${fill.market} ${startOf(fill)}`))].map((key) => {
    const [market, start] = key.split(' ');
    return {
      market: { id: market },
      start,
      group: fills.filter((fill) => fill.market === market && startOf(fill) === Number(start)),
    };
  });
}

function totalsOf(group: typeof fills) {
  const inToken = (side: 'token0' | 'token1', kind: 'fee' | 'rebate') =>
    String(sum(group.filter((fill) => fill.paid === fill[side]).map((fill) => fill[kind])));
  return {
    fillCount: group.length,
    volume0: String(sum(group.map((fill) => fill.amount0))),
    volume1: String(sum(group.map((fill) => fill.amount1))),
    fees0: inToken('token0', 'fee'),
    fees1: inToken('token1', 'fee'),
    rebates0: inToken('token0', 'rebate'),
    rebates1: inToken('token1', 'rebate'),
  };
}

function expectSameRows(actual: object[], expected: object[]) {
  expect(actual).toHaveLength(expected.length);
  expect(actual).toEqual(expect.arrayContaining(expected));
}

test('fills come in chain order, a page at a time', async () => {
  expect(fills.length).toBeGreaterThan(60);
  const seen = [];
  for (let after = '0'; ; after = seen.at(-1).sequence) {
    const page = await runner.query(
      'query ($after: BigInt!) { fills(first: 25, orderBy: sequence, where: { sequence_gt: $after }) { sequence amount0 amount1 fee rebate } }',
      { after },
    );
    if (page.fills.length === 0) break;
    seen.push(...page.fills);
  }
  expect(seen.map(({ amount0, amount1, fee, rebate }) => [amount0, amount1, fee, rebate].map(BigInt))).toEqual(
    fills.map(({ amount0, amount1, fee, rebate }) => [amount0, amount1, fee, rebate]),
  );
});

test("one filter finds an account's fills in either role", async () => {
  const account = lower(chain.users[0]);
  const found = await runner.query(
    `{ fills(first: 1000, orderBy: sequence, where: { accounts_contains: ["${account}"] }) { maker taker } }`,
  );
  expect(found.fills).toEqual(
    fills
      .map(({ maker, taker }) => ({ maker, taker }))
      .filter(({ maker, taker }) => maker === account || taker === account),
  );
});

test.each([3600, 86_400])('candles of %i seconds', async (seconds) => {
  const { candles } = await runner.query(`{ candles(first: 1000, where: { seconds: ${seconds} }) {
    market { id } start open0 open1 high0 high1 low0 low1 close0 close1 volume0 volume1 fillCount } }`);
  const expected = buckets(seconds).map(({ group, ...bucket }) => {
    const price = (fill: (typeof fills)[number]) => (fill.amount1 * 10n ** 60n) / fill.amount0;
    const setters = {
      open: group[0],
      high: group.toSorted((a, b) => Number(price(b) - price(a)))[0],
      low: group.toSorted((a, b) => Number(price(a) - price(b)))[0],
      close: group[group.length - 1],
    };
    const prices = Object.entries(setters).flatMap(([name, fill]) => [
      [`${name}0`, String(fill.amount0)],
      [`${name}1`, String(fill.amount1)],
    ]);
    const { volume0, volume1, fillCount } = totalsOf(group);
    return { ...bucket, ...Object.fromEntries(prices), volume0, volume1, fillCount };
  });
  expect(expected.length).toBeGreaterThan(5);
  expectSameRows(candles, expected);
});

test('daily and all-time totals of each market', async () => {
  const TOTALS = 'fillCount volume0 volume1 fees0 fees1 rebates0 rebates1';
  const { markets, marketDays } = await runner.query(
    `{ markets { id ${TOTALS} } marketDays { market { id } start traderCount ${TOTALS} } }`,
  );
  expectSameRows(
    markets,
    [...new Set(fills.map(({ market }) => market))].map((id) => ({
      id,
      ...totalsOf(fills.filter(({ market }) => market === id)),
    })),
  );
  expectSameRows(
    marketDays,
    buckets(86_400).map(({ group, ...day }) => ({
      ...day,
      ...totalsOf(group),
      traderCount: new Set(group.flatMap(({ maker, taker }) => [maker, taker])).size,
    })),
  );
});

test('the open offers are those of the contract', async () => {
  const { offers } = await runner.query(
    '{ offers(first: 1000) { number status remainingPayAmount remainingBuyAmount } }',
  );
  expect(new Set(offers.map(({ status }) => status))).toContain('OPEN');
  for (const { number, status, remainingPayAmount, remainingBuyAmount } of offers) {
    const [pay, , buy] = await chain.client.readContract({
      address: chain.book,
      abi: marketAbi,
      functionName: 'getOffer',
      args: [BigInt(number)],
    });
    expect([String(pay), String(buy)]).toEqual(
      status === 'OPEN' ? [remainingPayAmount, remainingBuyAmount] : ['0', '0'],
    );
  }
});

test("an account's totals and open offers explain its balances to the unit", async () => {
  for (const { user, token } of holdings()) {
    const { accountTotals, offers } = await runner.query(`{
      accountTotals(where: { account: "${user}", token: "${token.address}" }) { bought sold feesPaid rebatesEarned }
      offers(where: { owner: "${user}", payToken: "${token.address}", status: OPEN }) { remainingPayAmount }
    }`);
    const [{ bought, sold, feesPaid, rebatesEarned }] = accountTotals;
    const escrow = sum(offers.map(({ remainingPayAmount }) => BigInt(remainingPayAmount)));
    const change = BigInt(bought) - BigInt(sold) - BigInt(feesPaid) + BigInt(rebatesEarned) - escrow;
    expect((await chain.balanceOf(token, user)) - change).toBe(balancesBefore.get(user + token.symbol));
  }
});

/** The textbook method, in floats, with a running average instead of a running cost. */
function averageCost(account: Address, base: string, quote: string) {
  let [net, cash, average, profit] = [0n, 0n, 0, 0];
  for (const { maker, taker, got, amounts } of fills) {
    if (!amounts[base] || !amounts[quote] || maker === taker || (account !== maker && account !== taker)) continue;
    const sign = (account === taker) === (got === base) ? 1n : -1n;
    const [held, size] = [Math.abs(Number(net)), Number(amounts[base])];
    const price = Number(amounts[quote]) / size;
    if (net * sign >= 0n) average = (average * held + price * size) / (held + size);
    else {
      profit += Math.min(held, size) * (average - price) * Number(sign);
      if (size > held) average = price;
    }
    net += sign * amounts[base];
    cash -= sign * amounts[quote];
  }
  return { net, cash, average, profit };
}

test('positions, each way round, follow average cost and lose no unit to rounding', async () => {
  const { positions } = await runner.query(`{ positions { account { id } market { id } baseToken quoteToken netBase cost
    averageEntry realisedProfit baseVolume baseFeesPaid quoteFeesPaid baseRebatesEarned quoteRebatesEarned fillCount } }`);
  expect(positions).toHaveLength(3 * 2 * 2);
  for (const { account, market, baseToken, quoteToken, ...position } of positions) {
    const { net, cash, average, profit } = averageCost(account.id, baseToken, quoteToken);
    expect(BigInt(position.netBase)).toBe(net);
    expect(BigInt(position.realisedProfit) - BigInt(position.cost)).toBe(cash);
    expect(Number(position.averageEntry) / average).toBeCloseTo(1, 10);
    expect(Math.abs(Number(position.realisedProfit) - profit)).toBeLessThan(
      position.fillCount + Math.abs(profit) * 1e-10,
    );

    const own = fills.filter((fill) => fill.market === market.id && [fill.maker, fill.taker].includes(account.id));
    const paidIn = (token: string) =>
      sum(own.filter((fill) => fill.taker === account.id && fill.paid === token).map((fill) => fill.fee + fill.rebate));
    const earnedIn = (token: string) =>
      sum(own.filter((fill) => fill.maker === account.id && fill.paid === token).map((fill) => fill.rebate));
    expect(position).toMatchObject({
      fillCount: own.length,
      baseVolume: String(sum(own.map(({ amounts }) => amounts[baseToken]))),
      baseFeesPaid: String(paidIn(baseToken)),
      quoteFeesPaid: String(paidIn(quoteToken)),
      baseRebatesEarned: String(earnedIn(baseToken)),
      quoteRebatesEarned: String(earnedIn(quoteToken)),
    });
  }
});
