import { encodeFunctionData, pad, zeroAddress } from 'viem';
import { expect, test } from 'vitest';
import { carryOut, rest, setUpDesk, weth } from '@/lib/transactions/testing/desk';
import { marketAbi } from './abi';
import { buildCancel } from './build-cancel';
import { readOrderBook } from './read-book';

const desk = setUpDesk();

/** Leaves an offer as the upgrade of Optimism's market left those of v1. */
async function clearOwner(id) {
  const { chain, market, maker } = desk;
  const call = { address: market.address, abi: marketAbi, functionName: 'getOwner', args: [id] };
  const { accessList } = await chain.rpc('eth_createAccessList', { to: call.address, data: encodeFunctionData(call) });
  for (const slot of accessList.flatMap(({ storageKeys }) => storageKeys)) {
    const value = await chain.client.getStorageAt({ address: call.address, slot });
    if (value === pad(maker.toLowerCase())) await chain.rpc('anvil_setStorageAt', call.address, slot, pad('0x'));
  }
  await chain.rpc('evm_mine');
  expect(await chain.client.readContract(call)).toBe(zeroAddress);
}

test("an offer with no owner on record is its recipient's, in the book and to cancel", async () => {
  const { sources, market, maker, account } = desk;
  const [old, recent] = [await rest(desk, 'ask', '1', '2000'), await rest(desk, 'ask', '2', '2001')];
  await clearOwner(old);

  const { asks } = await readOrderBook(sources.client, market);
  expect(asks).toMatchObject([old, recent].map((id) => ({ id, owner: maker })));
  const orders = [{ market, id: old }];
  await expect(buildCancel(sources, account, orders)).rejects.toMatchObject({ code: 'ORDER_REFUSED' });
  expect((await carryOut(desk, await buildCancel(sources, maker, orders))).changes).toEqual([weth('1')]);
  await expect(buildCancel(sources, maker, orders)).rejects.toMatchObject({ code: 'ORDER_NOT_FOUND' });
});
