import { encodeFunctionData, erc20Abi, maxUint256, parseUnits } from 'viem';
import { describe, expect, it } from 'vitest';
import { sum } from '@/lib/amounts/search';
import { bookMarket } from '@/lib/networks/markets';
import { at, carryOut, describeSteps, rest, sendPlan, usdc, setUpDesk, weth } from '@/lib/transactions/testing/desk';
import { marketAbi } from './abi';
import { buildCancel } from './build-cancel';
import { buildAmendment, buildLadder, buildLimitOrder, readDraftContext } from './build-orders';
import { limitOf, maxLimitAmount, type LimitOrder } from './limit-order';
import { readOrderBook } from './read-book';

const desk = setUpDesk();
const signer = () => ({ account: desk.account });
const limit = (side: 'buy' | 'sell', amount: string, price: string, timeInForce?: LimitOrder['timeInForce']) =>
  buildLimitOrder(desk.sources, desk.market, signer(), { side, amount: weth(amount), price: at(price), timeInForce });
const book = () => readOrderBook(desk.sources.client, desk.market);

describe('a sell that crosses', () => {
  const bids = async () => [
    await rest(desk, 'bid', '0.3', '2010'),
    await rest(desk, 'bid', '0.3', '2000'),
    await rest(desk, 'bid', '5', '1985'),
  ];

  it('sells exactly its amount and rests the remainder at its limit', async () => {
    await bids();
    const plan = await limit('sell', '1', '1990');
    expect(describeSteps(plan)).toEqual([
      'Approve 1.00006 WETH for the order book',
      'Trade 0.6 WETH for at least 1,203 USDC',
      'Offer 0.4 WETH for 796 USDC',
    ]);
    const { changes, offers } = await carryOut(desk, plan);
    expect(changes).toEqual([-weth('1.00006'), usdc('1203')]);
    expect(offers).toMatchObject([{ pay_amt: weth('0.4'), buy_amt: usdc('796') }]);
  });

  it('is undone rather than fill past its limit, though the average would be within it', async () => {
    const [, second] = await bids();
    const plan = await limit('sell', '1', '1990');
    await desk.chain.onMarket(desk.maker, 'cancel', [second]);
    expect(await sendPlan(desk, plan)).toMatchObject({ reverted: true, changes: [0n, 0n] });
  });

  it('still fills when the best bid goes and others within the limit remain', async () => {
    const [best] = await bids();
    const plan = await limit('sell', '1', '1980');
    await desk.chain.onMarket(desk.maker, 'cancel', [best]);
    expect((await sendPlan(desk, plan)).changes).toEqual([-weth('1.0001'), usdc('1989.5')]);
  });

  it('takes one signature where one offer is exact', async () => {
    await bids();
    await desk.chain.approveAll(desk.account);
    const plan = await limit('sell', '1', '2010');
    expect(describeSteps(plan)).toEqual(['Offer 1 WETH for 2,010 USDC']);
    expect((await carryOut(desk, plan)).offers).toMatchObject([{ pay_amt: weth('0.7') }]);
  });

  it('drops the remainder when it is immediate or cancel, and says so', async () => {
    await bids();
    const plan = await limit('sell', '1', '1990', 'immediate-or-cancel');
    expect(plan.notes).toContain('0.4 WETH cannot fill now, and is not sold.');
    expect(await carryOut(desk, plan)).toMatchObject({ offers: [], changes: [-weth('0.60006'), usdc('1203')] });
  });

  it('is refused when it is maker only, or asks for acceptance when it is far below the market', async () => {
    await bids();
    await expect(limit('sell', '1', '2010', 'maker-only')).rejects.toMatchObject({ code: 'WOULD_CROSS' });
    expect((await limit('sell', '1', '1909.5')).confirmation).toBeUndefined();
    expect((await limit('sell', '1', '1909')).confirmation).toMatch(/5\.0% below the market's 2,010\.00 USDC/);
  });
});

describe('a buy', () => {
  it('never overpays by the rounding tolerance', async () => {
    await rest(desk, 'ask', '1', '2000');
    expect(await carryOut(desk, await limit('buy', '1', '1999.999999'))).toMatchObject({
      takes: [],
      changes: [0n, -usdc('1999.999999')],
    });
  });

  it('fills at an ask of its own price even when its total has to be rounded', async () => {
    await rest(desk, 'ask', '1', '2000.01');
    const { changes, offers } = await carryOut(desk, await limit('buy', '0.123456789', '2000.01'));
    expect([changes[0], offers]).toEqual([weth('0.123456789'), []]);
  });

  it('A5: at Max spends the balance, fees included, and a unit more does not fit', async () => {
    const { chain, sources, market, account } = desk;
    await rest(desk, 'ask', '0.2', '1999');
    await rest(desk, 'ask', '5', '2000');
    const surplus = (await chain.balanceOf(market.quote, account)) - usdc('1000');
    await chain.send(account, {
      address: market.quote.address,
      abi: erc20Abi,
      functionName: 'transfer',
      args: [chain.admin, surplus],
    });
    const order = { side: 'buy', price: at('2100') } as const;
    const amount = maxLimitAmount(await readDraftContext(sources, market), order, usdc('1000'));
    await expect(buildLimitOrder(sources, market, signer(), { ...order, amount: amount + 1n })).rejects.toMatchObject({
      code: 'INSUFFICIENT_BALANCE',
    });
    await carryOut(desk, await buildLimitOrder(sources, market, signer(), { ...order, amount }));
    expect(await chain.balanceOf(market.quote, account)).toBeLessThan(3n);
  });

  it('asks for acceptance of a lone ask far above the pool', async () => {
    await rest(desk, 'ask', '1', '3000');
    expect((await limit('buy', '1', '3000')).confirmation).toMatch(/50\.0% above the market's 2,000\.00/);
  });

  it('is refused below the minimum, which the contract would do with no reason', async () => {
    await expect(limit('buy', '0.001', '2000')).rejects.toThrow('The minimum size is 5 USDC.');
  });
});

it('A6: puts 0.0003 at 0.0744 in the calldata and on the book to the unit', async () => {
  const { chain, sources, account } = desk;
  const [base, quote] = [await chain.deployToken({ symbol: 'A' }), await chain.deployToken({ symbol: 'B' })];
  await chain.mint(quote, account, weth('1'));
  const market = bookMarket(chain.network, base, quote);
  const plan = await buildLimitOrder(sources, market, signer(), {
    side: 'buy',
    amount: weth('0.0003'),
    price: at('0.0744'),
  });
  const args = [22_320_000_000_000n, quote.address, 300_000_000_000_000n, base.address, 0n, false] as const;
  expect(plan.steps[1]?.transaction.data).toBe(encodeFunctionData({ abi: marketAbi, functionName: 'offer', args }));
  await carryOut(desk, plan);
  expect((await readOrderBook(sources.client, market)).bids.map((bid) => limitOf(market, bid))).toEqual([at('0.0744')]);
});

describe('approvals', () => {
  it('W5: reset to zero only for a token that refuses the change', async () => {
    const { chain, sources, account } = desk;
    const tether = await chain.deployToken({ symbol: 'USDT', decimals: 6, usdtLike: true });
    await chain.mint(tether, account, usdc('200'));
    for (const token of [tether, chain.tokens.USDC]) await chain.approve(account, token, usdc('50'));
    const order = { side: 'buy', amount: weth('0.1'), price: at('2000') } as const;
    const plan = await buildLimitOrder(sources, bookMarket(chain.network, chain.tokens.WETH, tether), signer(), order);
    expect(describeSteps(plan)).toEqual([
      expect.stringMatching(/^Reset/),
      expect.stringMatching(/^Approve 200 USDT \(unlisted/),
      expect.stringMatching(/^Offer/),
    ]);
    await carryOut(desk, plan);
    expect((await limit('buy', '0.1', '2000')).steps).toHaveLength(2);
  });

  it('leave nothing approved after a resting order, unless asked to be unlimited', async () => {
    const { chain, sources, market, account } = desk;
    const allowance = () =>
      chain.client.readContract({
        address: market.quote.address,
        abi: erc20Abi,
        functionName: 'allowance',
        args: [account, market.address],
      });
    await carryOut(desk, await limit('buy', '1', '1900'));
    expect(await allowance()).toBe(0n);
    await carryOut(
      desk,
      await buildLimitOrder(
        sources,
        market,
        { account, approval: 'unlimited' },
        { side: 'buy', amount: weth('1'), price: at('1900') },
      ),
    );
    expect(await allowance()).toBeGreaterThan(maxUint256 / 2n);
  });
});

describe('several orders', () => {
  const ladder = (from: string, to: string, count: number) =>
    buildLadder(desk.sources, desk.market, signer(), {
      side: 'buy',
      from: at(from),
      to: at(to),
      count,
      amount: weth('1'),
    });

  it('go in one transaction as a ladder that adds up to its amount', async () => {
    const plan = await ladder('1900', '1990', 3);
    expect(plan.steps).toHaveLength(2);
    await carryOut(desk, plan);
    expect((await book()).bids.map((bid) => [bid.baseAmount, limitOf(desk.market, bid)])).toEqual([
      [weth('0.3333'), at('1990')],
      [weth('0.3333'), at('1945')],
      [weth('0.3334'), at('1900')],
    ]);
  });

  it('are refused as a ladder that a batch would overpay for', async () => {
    await rest(desk, 'ask', '1', '2000');
    await expect(ladder('1900', '1999.999999', 2)).rejects.toMatchObject({ code: 'WOULD_CROSS' });
  });

  it('are cancelled without the one that has filled, which is named', async () => {
    const { chain, sources, market, account } = desk;
    const { offers } = await carryOut(desk, await ladder('1900', '2000', 2));
    const [far = 0n, near = 0n] = offers.map(({ id }) => BigInt(id));
    await chain.onMarket(desk.maker, 'buy', [near, usdc('1000')]);
    const plan = await buildCancel(
      sources,
      account,
      [far, near].map((id) => ({ market, id })),
    );
    expect(plan).toMatchObject({
      addsRisk: false,
      warnings: [`Order ${near} has already been filled or cancelled, and is left out.`],
    });
    expect((await carryOut(desk, plan)).changes).toEqual([usdc('950')]);
    await expect(buildCancel(sources, account, [{ market, id: far }])).rejects.toMatchObject({
      code: 'ORDER_NOT_FOUND',
    });
    await expect(buildCancel(sources, account, [{ market, id: await rest(desk, 'bid', '1', '10') }])).rejects.toThrow(
      /another account/,
    );
  });
});

describe('an amendment', () => {
  it('is one requote, paid for by the refund; or, if it crosses, sells exactly what was left', async () => {
    const { chain, sources, market, account } = desk;
    await chain.approveAll(account);
    await rest(desk, 'bid', '5', '2000');
    const whole = await chain.balanceOf(market.base, account);
    const { id } = await chain.offer(account, whole, market.base, (whole * 2200n) / 10n ** 12n, market.quote);
    const moved = await buildAmendment(sources, market, signer(), { id, price: at('2100'), amount: weth('1') });
    expect(moved).toMatchObject({ steps: { length: 1 }, replaces: [id] });
    const [offer] = (await carryOut(desk, moved)).offers;
    const crossed = await buildAmendment(sources, market, signer(), { id: BigInt(offer?.id ?? 0), price: at('1950') });
    expect(sum((await carryOut(desk, crossed)).takes.map(({ give_amt }) => give_amt))).toBe(weth('1'));
  });
});

it('pays the same gas behind 300 offers as behind 3, for an order and for an amendment', async () => {
  const { chain, sources, market, maker, account } = desk;
  await chain.approveAll(account);
  const pays = Array.from({ length: 300 }, (_, index) => parseUnits(String(1700 + index), 4));
  const column = <T>(value: T) => pays.map(() => value);
  await chain.onMarket(maker, 'batchOffer', [
    pays,
    column(market.quote.address),
    column(weth('0.01')),
    column(market.base.address),
  ]);
  const shallow = await carryOut(desk, await limit('buy', '1', '1996.5'));
  const deep = await carryOut(desk, await limit('buy', '1', '1700.5'));
  const id = BigInt(deep.offers[0]?.id ?? 0);
  const amended = await carryOut(desk, await buildAmendment(sources, market, signer(), { id, price: at('1701.5') }));
  const [first = 0, ...others] = [shallow, deep, amended].map(({ receipts }) => Number(receipts.at(-1)?.gasUsed));
  for (const gas of others) expect(gas / first).toBeCloseTo(1, 1);
});
