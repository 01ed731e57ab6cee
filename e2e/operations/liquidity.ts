import { expect } from '@playwright/test';
import { erc721Abi, parseAbi, parseEventLogs } from 'viem';
import { expectNear, type Story } from './story';

const abi = parseAbi([
  'function positions(uint256) view returns (uint96, address, address, address, uint24, int24, int24, uint128)',
]);

const mintedIn = ({ logs }) => String(parseEventLogs({ abi: erc721Abi, eventName: 'Transfer', logs })[0].args.tokenId);

export async function provideLiquidity(story: Story) {
  const { chain, account } = story;
  const [{ address: pool }] = chain.network.pools;
  async function onChain(id: string) {
    const manager = chain.network.uniswapV3.positionManager;
    const [, , , , , tickLower, tickUpper, liquidity] = await chain.client.readContract({
      address: manager,
      abi,
      functionName: 'positions',
      args: [BigInt(id)],
    });
    return { tickLower, tickUpper, liquidity: String(liquidity) };
  }

  const deposit = { pool, widthBps: 300, baseAmount: '2' };
  const quote = await story.read('get-deposit-quote', deposit);
  const opened = await story.sign('build-open-position', deposit);
  const position = mintedIn(opened);
  expect(quote).toMatchObject(await onChain(position));
  expect(opened.changes.map(({ amount }) => amount)).toEqual([`-${quote.amounts.base}`, `-${quote.amounts.quote}`]);

  await story.sign('build-add-liquidity', { position, baseAmount: '1', quoteAmount: '50000' });
  expectNear((await onChain(position)).liquidity, 1.5 * quote.liquidity, 1e-6);
  await story.sign('build-market-order', { market: pool, side: 'buy', unit: 'quote', amount: '5000' });

  const [one, all] = await Promise.all([
    story.read('get-liquidity-position', { position }),
    story.read('get-liquidity-positions', { account }),
  ]);
  expect(one.position).toMatchObject({ id: position, owner: account, inRange: true, ...(await onChain(position)) });
  expect(all).toEqual({ positions: [one.position], missing: 0 });
  const collected = await story.sign('build-collect-fees', { position });
  expect(collected.changes.map(({ amount }) => amount)).toEqual(['0', one.position.fees.quote]);

  await story.sign('build-remove-liquidity', { position, shareBps: 5000 });
  expectNear((await onChain(position)).liquidity, 0.75 * quote.liquidity, 1e-6);

  const moved = await onChain(
    mintedIn(await story.sign('manage-liquidity', { position, widthBps: 2000, force: true })),
  );
  expect((await onChain(position)).liquidity).toBe('0');
  expectNear(1.0001 ** (moved.tickUpper - moved.tickLower), 1.2 / 0.8, 0.003);
}
