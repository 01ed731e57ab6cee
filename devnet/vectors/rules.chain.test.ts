// What is known of Rubicon's market and is not in a recording: gas, silent removal, and reads of dead offers.
import { parseAbi, parseEther, parseUnits, zeroAddress } from 'viem';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { marketAbi } from '@/lib/book/abi';
import { startTestChain, type TestChain } from '../testing/chain';
import { marketTestAbi } from '../testing/driver';

let chain: TestChain;
let rewind: () => Promise<void>;
beforeAll(async () => {
  chain = await startTestChain();
  for (const user of chain.users.slice(0, 2)) await chain.approveAll(user);
  rewind = await chain.checkpoint();
});
beforeEach(() => rewind());
afterAll(() => chain.close());

const abi = [
  ...marketAbi,
  ...marketTestAbi,
  ...parseAbi(['function offers(uint256) view returns (uint256, address, uint256, address, address, uint64, address)']),
];
const read = (functionName: string, ...args: unknown[]) =>
  chain.client.readContract({ address: chain.book, abi, functionName, args });
const ask = (price: number, hint = 0n) =>
  chain.offer(
    chain.users[0],
    parseEther('1'),
    chain.tokens.WETH,
    parseUnits(String(price), 6),
    chain.tokens.USDC,
    hint,
  );

async function asksInOrder() {
  const ids = [];
  let id = await read('getBestOffer', chain.tokens.WETH.address, chain.tokens.USDC.address);
  for (; id !== 0n; id = await read('getWorseOffer', id)) ids.push(id);
  return ids;
}

test('resting costs more for each offer passed, and the same at any depth with a hint', async () => {
  const gasFor = async (price: number, hint?: bigint) => Number((await ask(price, hint)).receipt.gasUsed);
  await ask(2000);
  const shallow = await gasFor(2001, 1n);
  for (let id = 2n; id < 100n; id++) await ask(2000 + Number(id), id);
  const hinted = await gasFor(2100, 100n);
  const searched = await gasFor(2101);

  expect(shallow).toBeGreaterThan(200_000);
  expect(shallow).toBeLessThan(320_000);
  expect(Math.abs(hinted - shallow)).toBeLessThan(20_000);
  // Rubicon's own figure is 7,500.
  expect((searched - hinted) / 100).toBeGreaterThan(6500);
  expect((searched - hinted) / 100).toBeLessThan(9500);
});

test('a blacklisted offer vanishes with no event and no refund', async () => {
  const [maker] = chain.users;
  const [first, second] = [await ask(2000), await ask(2001)];
  const balance = await chain.balanceOf(chain.tokens.WETH, maker);

  await expect(chain.onMarket(maker, 'cancelBlacklistedOffer', [first.id])).rejects.toThrow(/ds-auth-unauthorized/);
  const { logs } = await chain.onMarket(chain.admin, 'cancelBlacklistedOffer', [first.id]);
  expect(logs).toEqual([]);
  expect(await asksInOrder()).toEqual([second.id]);
  expect(await chain.balanceOf(chain.tokens.WETH, maker)).toBe(balance);
});

test('a dead offer reads as zeros but keeps its neighbours, after its storage has been reused', async () => {
  for (const price of [2000, 2001, 2002]) await ask(price);
  await chain.onMarket(chain.users[0], 'cancel', [2n]);
  await ask(1999);

  expect(await read('offers', 2n)).toEqual([0n, zeroAddress, 0n, zeroAddress, zeroAddress, 0n, zeroAddress]);
  expect([await read('getBetterOffer', 2n), await read('getWorseOffer', 2n)]).toEqual([1n, 3n]);
  expect([await read('isActive', 2n ** 200n), await read('getWorseOffer', 2n ** 200n)]).toEqual([false, 0n]);
  expect(await asksInOrder()).toEqual([4n, 1n, 3n]);
});

test('the market is initialised once', async () => {
  const initialize = parseAbi(['function initialize(address)']);
  const call = { address: chain.book, abi: initialize, functionName: 'initialize', args: [chain.users[0]] };
  await expect(chain.send(chain.users[0], call)).rejects.toThrow(/already initialized/);
});
