import { parseEventLogs, parseUnits, type Address } from 'viem';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { parsePrice } from '@/lib/amounts/parse';
import type { Price } from '@/lib/amounts/price';
import { marketEvents } from '@/lib/book/abi';
import { bookMarket } from '@/lib/networks/markets';
import type { BookMarket } from '@/lib/networks/types';
import { createSources, type Sources } from '@/lib/sources/sources';
import type { Plan } from '../plan';

export const weth = (amount: string) => parseUnits(amount, 18);
export const usdc = (amount: string) => parseUnits(amount, 6);
export const at = (text: string) => parsePrice(text).value as Price;

export interface Desk {
  chain: TestChain;
  sources: Sources;
  market: BookMarket;
  /** The trader has given no allowance; the maker has given them all. */
  account: Address;
  maker: Address;
}

/** One chain for the file, put back before each test. */
export function setUpDesk(): Desk {
  const desk = {} as Desk;
  let rewind: () => Promise<void>;
  beforeAll(async () => {
    const chain = await startTestChain();
    const [account, maker] = chain.users;
    await chain.approveAll(maker);
    const market = bookMarket(chain.network, chain.tokens.WETH, chain.tokens.USDC);
    Object.assign(desk, { chain, market, account, maker, sources: createSources(chain.network) });
    rewind = await chain.checkpoint();
  });
  beforeEach(async () => {
    await desk.chain.rpc('evm_setAutomine', true);
    await rewind();
  });
  afterAll(async () => {
    desk.sources.close();
    await desk.chain.close();
  });
  return desk;
}

/** Rests an offer of `amount` WETH, and returns its id. */
export async function rest({ chain, maker }: Desk, side: 'bid' | 'ask', amount: string, price: string, owner = maker) {
  const { WETH, USDC } = chain.tokens;
  const [base, quote] = [weth(amount), (weth(amount) * usdc(price)) / 10n ** 18n];
  const placed =
    side === 'bid' ? chain.offer(owner, quote, USDC, base, WETH) : chain.offer(owner, base, WETH, quote, USDC);
  return (await placed).id;
}

/** Sends a plan as a script would, with its own gas limits, and stops at the first revert. */
export async function sendPlan({ chain }: Desk, { account, steps, changes }: Plan) {
  const balances = () => Promise.all(changes.map(({ token }) => chain.balanceOf(token, account)));
  const before = await balances();
  const receipts = [];
  for (const { transaction } of steps) {
    const { to, data, value, estimatedGas: gas } = transaction;
    receipts.push(await chain.mined(await chain.client.sendTransaction({ account, to, data, value, gas })));
    if (receipts.at(-1)?.status !== 'success') break;
  }
  const logs = receipts.flatMap((receipt) => receipt.logs);
  return {
    receipts,
    reverted: receipts.at(-1)?.status !== 'success',
    changes: (await balances()).map((after, index) => after - (before[index] ?? 0n)),
    takes: parseEventLogs({ abi: marketEvents, eventName: 'emitTake', logs }).map(({ args }) => args),
    offers: parseEventLogs({ abi: marketEvents, eventName: 'emitOffer', logs }).map(({ args }) => args),
  };
}

/** Sends a plan, and checks that the chain did to the unit what the plan said. */
export async function carryOut(desk: Desk, plan: Plan) {
  const result = await sendPlan(desk, plan);
  expect(result.reverted, plan.title).toBe(false);
  expect(result.changes, plan.title).toEqual(plan.changes.map(({ amount }) => amount));
  return result;
}

export const describeSteps = ({ steps }: Plan) => steps.map(({ transaction }) => transaction.description);
