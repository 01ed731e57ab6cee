import { expect } from '@playwright/test';
import { formatUnits, parseEther, parseEventLogs, parseUnits } from 'viem';
import { marketAbi, marketEvents } from '@/lib/book/abi';
import type { Story } from './story';

/** No simulated trader quotes this pair, so every figure can be worked out by hand. */
const market = 'WBTC-WETH';

const restedIn = ({ logs }) =>
  parseEventLogs({ abi: marketEvents, eventName: 'emitOffer', logs }).map(({ args }) => args);
const bySymbol = (rows) => Object.fromEntries(rows.map(({ token, ...rest }) => [token.symbol, rest]));

export async function tradeOnBook(story: Story) {
  const { chain, account } = story;
  const { WBTC, WETH } = chain.tokens;
  const other = chain.users[3];
  const rate = (functionName) => chain.client.readContract({ address: chain.book, abi: marketAbi, functionName });
  const [protocolFee, rebate] = [await rate('getFeeBPS'), await rate('makerFee')];
  const before = await story.look('get-daily-totals', { market, days: 2 });

  expect(bySymbol((await story.sign('build-wrap', { amount: '51' })).changes)).toEqual({
    ETH: { amount: '-51' },
    WETH: { amount: '51' },
  });
  expect(bySymbol((await story.sign('build-unwrap', { amount: '1' })).changes).ETH.amount).toBe('1');

  // It takes 0.1 WBTC at 30 from the other trader, who then takes 0.04 of its offer at 40.
  await chain.approve(other, WBTC, parseUnits('0.1', 8));
  await chain.offer(other, parseUnits('0.1', 8), WBTC, parseEther('3'), WETH);
  const order = { market, side: 'buy', amount: '0.1', route: 'book' };
  const feePaid = (parseEther('3') * (protocolFee + rebate)) / 100_000n;
  const paid = formatUnits(parseEther('3') + feePaid, 18);
  expect(await story.read('get-quote', order)).toMatchObject({
    venue: 'book',
    paid,
    received: '0.1',
    averagePrice: '30',
  });
  expect(bySymbol((await story.sign('build-market-order', order)).changes)).toEqual({
    WBTC: { amount: '0.1' },
    WETH: { amount: `-${paid}` },
  });

  const [ask] = restedIn(await story.sign('build-limit-order', { market, side: 'sell', price: '45', amount: '0.1' }));
  expect(ask).toMatchObject({ maker: account, pay_amt: parseUnits('0.1', 8), buy_amt: parseEther('4.5') });
  const [amended] = restedIn(
    await story.sign('build-amend-order', { market, order: String(BigInt(ask.id)), price: '40' }),
  );
  await chain.approve(other, WETH, parseEther('2'));
  await chain.onMarket(other, 'buy', [BigInt(amended.id), parseUnits('0.04', 8)]);
  await chain.approve(other, WETH, 0n);
  const rungs = restedIn(
    await story.sign('build-ladder', { market, side: 'buy', fromPrice: '20', toPrice: '10', count: 3, amount: '0.3' }),
  );
  expect(rungs.map(({ pay_amt }) => formatUnits(pay_amt, 18))).toEqual(['1', '1.5', '2']);

  const [{ orders }, { fills }, { positions }, searched, totals, { fees }, { balances }, { days }] = await Promise.all([
    ...['get-orders', 'get-fills', 'get-positions'].map((name) => story.read(name, { account })),
    story.read('search-positions', {
      market,
      side: 'long',
      minSize: '0.06',
      maxSize: '0.06',
      orderBy: 'realisedProfit',
    }),
    ...['get-account-totals', 'get-fees', 'get-balances'].map((name) => story.read(name, { account })),
    story.read('get-daily-totals', { market, days: 2 }),
  ]);
  expect(orders).toMatchObject([
    ...['20', '15', '10'].map((price) => ({ side: 'buy', price, amount: '0.1', filled: '0', status: 'open' })),
    {
      id: String(BigInt(amended.id)),
      side: 'sell',
      price: '40',
      amount: '0.1',
      filled: '0.04',
      remaining: '0.06',
      status: 'open',
    },
    { id: String(BigInt(ask.id)), price: '45', filled: '0', status: 'cancelled' },
  ]);
  const [feesPaid, rebatesEarned] = [feePaid, (parseEther('1.6') * rebate) / 100_000n].map((fee) =>
    formatUnits(fee, 18),
  );
  expect(fills).toMatchObject([
    {
      side: 'sell',
      role: 'maker',
      price: '40',
      amount: '0.04',
      total: '1.6',
      feePaid: '0',
      rebateEarned: rebatesEarned,
    },
    { side: 'buy', role: 'taker', price: '30', amount: '0.1', total: '3', feePaid: feesPaid },
  ]);
  const position = { market, netBase: '0.06', averageEntry: '30', realisedProfit: '0.4', unrealisedProfit: '0.6' };
  expect(positions).toMatchObject([position]);
  expect(searched.positions).toContainEqual({ account, ...positions[0] });
  expect(searched.positions.filter(({ netBase }) => netBase !== '0.06')).toEqual([]);
  expect(totals).toMatchObject({ fillCount: 2, makerFillCount: 1, takerFillCount: 1 });
  expect(bySymbol(totals.totals)).toEqual({
    WBTC: { bought: '0.1', sold: '0.04' },
    WETH: { bought: '1.6', sold: '3' },
  });
  expect(bySymbol(fees).WETH).toEqual({ feesPaid, rebatesEarned });
  expect(bySymbol(balances)).toMatchObject({
    WBTC: { inWallet: '0', inOrders: '0.06', total: '0.06' },
    WETH: { inWallet: formatUnits(await chain.balanceOf(WETH, account), 18), inOrders: '4.5' },
  });
  const traded = (some) => some.reduce((total, { volume }) => total + parseUnits(volume.base, 8), 0n);
  expect(traded(days) - traded(before.days)).toBe(parseUnits('0.14', 8));

  const first = await story.look('get-orders', { account, limit: 3 });
  expect([...first.orders, ...(await story.look('get-orders', { account, cursor: first.next })).orders]).toEqual(
    orders,
  );
  const cancelled = await story.sign('build-cancel-orders', { all: true });
  expect(bySymbol(cancelled.changes)).toEqual({ WETH: { amount: '4.5' }, WBTC: { amount: '0.06' } });
  expect((await story.look('get-orders', { account, status: 'open' })).orders).toEqual([]);
}
