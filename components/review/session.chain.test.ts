import { expect, it, vi } from 'vitest';
import { buildCancel } from '@/lib/book/build-cancel';
import { readOrderBook } from '@/lib/book/read-book';
import { buildRevoke } from '@/lib/safety/approvals/build-revoke';
import { setUpDesk, usdc, weth } from '@/lib/transactions/testing/desk';
import { createSession } from './session';

vi.mock('@/components/ui/toast', () => ({ toast: vi.fn() }));
vi.stubGlobal('navigator', {});

const desk = setUpDesk();

function sessionOf(request, beforeSigning) {
  const { chain, sources, account } = desk;
  const wallet = {
    async request({ method, params = [] }) {
      if (method === 'eth_sendTransaction') await beforeSigning();
      return method === 'eth_accounts' ? [account] : chain.rpc(method, ...params);
    },
  };
  const shown = { isShown: () => true, close: vi.fn(), refreshWallet: async () => undefined };
  return createSession({ ...shown, request, sources, account, wallet, signal: new AbortController().signal });
}

it('offers the rest of a long cancellation again when one of its later orders fills', async () => {
  const { chain, sources, market, account, maker } = desk;
  await chain.approveAll(account);
  const column = <T>(value: T) => Array.from({ length: 63 }, () => value);
  await chain.onMarket(account, 'batchOffer', [
    column(usdc('19')),
    column(market.quote.address),
    column(weth('0.01')),
    column(market.base.address),
  ]);
  const open = async () => (await readOrderBook(sources.client, market)).bids.map(({ id }) => ({ market, id }));
  const orders = await open();
  let signed = 0;
  const [onFundsMoved, onDone] = [vi.fn(), vi.fn()];
  const request = { build: () => buildCancel(sources, account, orders), onFundsMoved, onDone };
  const session = sessionOf(request, async () => {
    if (signed++ === 0) await chain.onMarket(maker, 'buy', [orders.at(-1)?.id, usdc('19')]);
  });

  await session.build();
  await session.send({});
  expect([onFundsMoved.mock.calls.length, onDone.mock.calls.length]).toEqual([1, 0]);
  await vi.waitUntil(() => session.get().stage === 'ready', 60_000);
  expect(session.get().checked?.plan.title).toBe('Cancel 2 orders');
  await session.send({});
  expect(await open()).toEqual([]);
});

it('says which approvals were revoked when the wallet refuses a later one', async () => {
  const { chain, sources, market, account } = desk;
  await chain.approveAll(account);
  const approvals = [market.base, market.quote].map(({ address }) => ({ token: address, spender: market.address }));
  let asked = 0;
  const session = sessionOf({ build: () => buildRevoke(sources, { account }, approvals) }, async () => {
    if (asked++ === 1) throw Object.assign(new Error('insufficient funds'), { code: -32003 });
  });

  await session.build();
  await session.send({});
  await vi.waitUntil(() => session.get().stage === 'ready', 60_000);
  expect(session.get().setback).toMatch(/^Done: Revoke WETH[^.]*\. The rest was not sent\./);
  expect(session.get().checked?.plan.title).toBe('Revoke 1 approval');
});
