import { concat, createPublicClient, custom, toHex, type Hash } from 'viem';
import { describe, expect, it } from 'vitest';
import { buildCancel } from '@/lib/book/build-cancel';
import { buildAmendment, buildLimitOrder } from '@/lib/book/build-orders';
import type { Sources } from '@/lib/sources/sources';
import { at, rest, usdc, setUpDesk, weth } from '@/lib/transactions/testing/desk';
import { followSent, toSent } from '@/lib/transactions/follow';
import type { Wallet } from '@/lib/transactions/wallet';
import { buildWrap } from '@/lib/transactions/wrap';
import { checkPlan } from './check-plan';
import { runPlan, type RunProgress } from './run-plan';
import { simulate } from './simulate';

type Answers = Record<string, (params: Record<string, string>[]) => unknown>;

const desk = setUpDesk();
const fail = (code: number, message = 'No.') => Promise.reject(Object.assign(new Error(message), { code }));
const pass = (method: string, params: unknown[] = []) => desk.sources.client.request({ method, params } as never);
const bid = (timeInForce?: 'maker-only') =>
  buildLimitOrder(
    desk.sources,
    desk.market,
    { account: desk.account },
    { side: 'buy', amount: weth('1'), price: at('1900'), timeInForce },
  );

/** The node, except where a test answers for it. */
function answering(answers: Answers): Wallet {
  return {
    request: async ({ method, params = [] }) => (answers[method] ?? (() => pass(method, params)))(params as never),
  };
}
const walletWith = (answers: Answers = {}) => answering({ eth_accounts: () => [desk.account], ...answers });
const nodeWith = (answers: Answers): Sources => ({
  ...desk.sources,
  client: createPublicClient({ transport: custom(answering(answers), { retryCount: 0 }) }),
});
const nonce = () => desk.chain.client.getTransactionCount({ address: desk.account });

describe('the simulation', () => {
  it('runs approval and order together, and measures the balance changes', async () => {
    await rest(desk, 'ask', '0.25', '1800');
    const checked = await checkPlan(desk.sources.client, await bid());
    expect(checked).toMatchObject({ simulated: true, objection: undefined, warnings: [] });
    expect(checked.changes.map(({ amount }) => amount)).toEqual([weth('0.25'), -usdc('1875.045')]);
  });

  it('measures ETH too', async () => {
    for (const [direction, change] of [
      ['wrap', -weth('2')],
      ['unwrap', weth('2')],
    ] as const) {
      const plan = await buildWrap(desk.sources, desk.account, direction, weth('2'));
      const { changes, simulated } = await checkPlan(desk.sources.client, plan);
      expect([simulated, changes.find(({ token }) => token.symbol === 'ETH')?.amount]).toEqual([true, change]);
      expect((await runPlan(desk.sources, walletWith(), plan)).state).toBe('done');
    }
  });

  it('without eth_simulateV1 checks the first step, and claims no more', async () => {
    const node = nodeWith({ eth_simulateV1: () => fail(-32601) });
    const plan = await bid();
    expect(await checkPlan(node.client, plan)).toMatchObject({
      simulated: false,
      simulation: { state: 'passed', checked: { length: 1 } },
    });
    const unapproved = { ...plan, steps: plan.steps.slice(1) };
    expect((await checkPlan(node.client, unapproved)).objection).toBe('It needs more than the approved amount.');
    expect((await runPlan(node, walletWith(), plan)).state).toBe('done');
  });

  it("on Arbitrum counts the gas that pays for each transaction's data, and on a fork of it none", async () => {
    const { steps, ...plan } = await bid();
    const request = { ...plan, transactions: steps.map(({ transaction }) => transaction) };
    const onArbitrum = { ...request, network: { ...plan.network, chainId: 42161 } };
    const plain = await simulate(desk.sources.client, request);
    expect(await simulate(desk.sources.client, onArbitrum)).toEqual(plain);

    const nitro = nodeWith({
      eth_call: (params) =>
        /^0x0{38}c8$/i.test(params[0].to) && params[0].data.startsWith('0x77d488a2')
          ? concat([3_000_000, 1, 1].map((word) => toHex(word, { size: 32 })))
          : pass('eth_call', params),
    });
    const { checked } = await simulate(nitro.client, onArbitrum);
    expect(checked.map(({ gasUsed }) => gasUsed)).toEqual(plain.checked.map(({ gasUsed }) => gasUsed + 3_000_000n));
    expect(checked.map(({ gasUsed, gasLimit }) => gasLimit > gasUsed)).toEqual([true, true]);
    expect(await simulate(nitro.client, request)).toEqual(plain);
  });

  it('W7: tells "could not simulate" from "will revert"', async () => {
    const { steps, ...plan } = await bid();
    const request = { ...plan, transactions: steps.slice(1).map(({ transaction }) => transaction) };
    const lagging = nodeWith({
      eth_simulateV1: () => fail(-32000, 'header not found'),
      eth_call: () => fail(-32000, 'header not found'),
    });
    expect((await simulate(lagging.client, request, [1])).state).toBe('unavailable');
    expect((await simulate(desk.sources.client, request)).state).toBe('reverts');
  });
});

describe('sending', () => {
  it('W7: waits for a node that lags the approval', async () => {
    const plan = await bid();
    let lags = 0;
    const node = nodeWith({ eth_blockNumber: () => (lags-- > 0 ? toHex(plan.block) : pass('eth_blockNumber')) });
    const onProgress = ({ state, step }: RunProgress) => void (state === 'mined' && step === 0 && (lags = 2));
    expect(await runPlan(node, walletWith(), plan, { onProgress })).toEqual({ state: 'done', step: 2 });
    expect(lags).toBeLessThan(0);
  });

  it.each([
    ['W1: a rejection', { eth_sendTransaction: () => fail(4001) }, { state: 'rejected' }],
    [
      'W3: another chain',
      { eth_chainId: () => '0x1' },
      { state: 'held', reason: expect.stringContaining('is not on') },
    ],
    [
      'W4: another account',
      { eth_accounts: () => [desk.maker] },
      { state: 'held', reason: expect.stringContaining('account') },
    ],
  ])('%s sends nothing', async (_, answers, end) => {
    const before = await nonce();
    expect(await runPlan(desk.sources, walletWith(answers), await bid())).toEqual({ step: 0, ...end });
    expect(await nonce()).toBe(before);
  });

  it('holds back a maker-only order that would now take', async () => {
    await desk.chain.approveAll(desk.account);
    const plan = await bid('maker-only');
    await rest(desk, 'ask', '1', '1899');
    expect(await runPlan(desk.sources, walletWith(), plan)).toMatchObject({
      state: 'held',
      reason: expect.stringContaining('would now cross'),
    });
  });

  it('holds back an amendment whose order has filled further, which would trade that part twice', async () => {
    const { chain, sources, market, account, maker } = desk;
    await chain.approveAll(account);
    const id = await rest(desk, 'bid', '1', '1900', account);
    const plan = await buildAmendment(sources, market, { account }, { id, price: at('1910') });
    await chain.onMarket(maker, 'buy', [id, usdc('950')]);
    expect(await runPlan(sources, walletWith(), plan)).toEqual({
      step: 0,
      state: 'held',
      reason: `Order ${id} has traded in the meantime.`,
    });
  });

  it('finds an order whose wallet timed out after sending it, and holds one that the wallet could not pay for', async () => {
    await desk.chain.approveAll(desk.account);
    const states: string[] = [];
    const lost = walletWith({
      eth_sendTransaction: (params) => pass('eth_sendTransaction', params).then(() => fail(-32603, 'Timeout')),
    });
    await runPlan(desk.sources, lost, await bid(), { onProgress: ({ state }) => states.push(state) });
    expect([...new Set(states)]).toEqual(['simulating', 'awaiting-wallet', 'unknown', 'mined']);
    const poor = walletWith({ eth_sendTransaction: () => fail(-32603, 'insufficient funds for gas') });
    expect((await runPlan(desk.sources, poor, await bid())).state).toBe('held');
  });

  it('W2: finds an order that was signed after the page had gone, from what was kept when the wallet was asked', async () => {
    await desk.chain.approveAll(desk.account);
    let [kept, prompt] = ['', [] as unknown[]];
    const wallet = walletWith({ eth_sendTransaction: (params) => ((prompt = params), fail(4001)) });
    await runPlan(desk.sources, wallet, await bid(), {
      onProgress: (progress) => 'sent' in progress && (kept = JSON.stringify(progress.sent)),
    });
    const hash = await pass('eth_sendTransaction', prompt);
    expect(await followSent(desk.sources, JSON.parse(kept))).toMatchObject({ state: 'mined', hash });
  });

  it('W2: does not credit a replaced order with an equal one under another nonce', async () => {
    await desk.chain.approveAll(desk.account);
    const { steps, block, account } = await bid();
    const sent = { ...toSent(account, `0x${'cd'.repeat(32)}`, false, steps, block), nonce: await nonce() };
    await desk.chain.sendTransaction(account, { to: account });
    await desk.chain.sendTransaction(account, { to: desk.market.address, data: sent.calls[0]?.data });
    expect((await followSent(desk.sources, sent))?.state).toBe('replaced');
  });

  it.each([
    ['at the best bid', '2000', 1],
    ['for its remainder', '1990', 2],
  ])('holds back a sell’s offer %s once a better bid would shrink it', async (_, price, step) => {
    await rest(desk, 'bid', '0.5', '2000');
    const order = { side: 'sell', amount: weth('1'), price: at(price) } as const;
    const plan = await buildLimitOrder(desk.sources, desk.market, { account: desk.account }, order);
    let signed = 0;
    const wallet = walletWith({
      eth_sendTransaction: async (params) => {
        if (signed++ === 0) await rest(desk, 'bid', '0.5', '2005');
        return pass('eth_sendTransaction', params);
      },
    });
    expect(await runPlan(desk.sources, wallet, plan)).toMatchObject({
      step,
      state: 'held',
      reason: expect.stringContaining('would sell less'),
    });
  });

  it('has the gas to find its place when the offer named as its hint goes while the wallet is open', async () => {
    const { chain, market, maker } = desk;
    await chain.approveAll(desk.account);
    const column = <T>(value: T) => Array.from({ length: 150 }, () => value);
    await chain.onMarket(maker, 'batchOffer', [
      column(usdc('19.5')),
      column(market.quote.address),
      column(weth('0.01')),
      column(market.base.address),
    ]);
    const hint = await rest(desk, 'bid', '1', '1901');
    const wallet = walletWith({
      eth_sendTransaction: (params) =>
        chain.onMarket(maker, 'cancel', [hint]).then(() => pass('eth_sendTransaction', params)),
    });
    expect((await runPlan(desk.sources, wallet, await bid())).state).toBe('done');
  });

  it('explains a cancellation that a fill beat to the block', async () => {
    const { chain, sources, market, account, maker } = desk;
    await chain.approveAll(account);
    const id = await rest(desk, 'bid', '1', '1900', account);
    const wallet = walletWith({
      eth_sendTransaction: async (params) => {
        await chain.onMarket(maker, 'buy', [id, usdc('1900')]);
        return pass('eth_sendTransaction', params);
      },
    });
    expect(await runPlan(sources, wallet, await buildCancel(sources, account, [{ market, id }]))).toMatchObject({
      state: 'reverted',
      reason: 'An order was filled or cancelled in the meantime.',
    });
  });

  it('sends the steps one by one when the wallet declines a batch', async () => {
    const wallet = walletWith({ wallet_sendCalls: () => fail(5750) });
    expect(await runPlan(desk.sources, wallet, await bid(), { batch: true })).toEqual({ state: 'done', step: 2 });
  });

  it('W6: is not fooled by another order of the same account', async () => {
    await desk.chain.approveAll(desk.account);
    let proposal: unknown[] = [];
    let executed: Hash | undefined;
    let polls = 0;
    let found: RunProgress | undefined;
    const wallet = walletWith({
      eth_sendTransaction: async (params) => {
        proposal = params;
        await rest(desk, 'bid', '1', '1800', desk.account);
        return `0x${'ab'.repeat(32)}`;
      },
    });
    const node = nodeWith({
      eth_getTransactionReceipt: async (params) => {
        if (++polls === 3) executed = (await pass('eth_sendTransaction', proposal)) as Hash;
        return pass('eth_getTransactionReceipt', params);
      },
    });
    await runPlan(node, wallet, await bid(), { onProgress: (progress) => (found = progress) });
    expect(executed).toBeDefined();
    expect(found).toMatchObject({ state: 'mined', hash: executed });
  });
});
