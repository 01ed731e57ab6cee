import { basename } from 'node:path';
import { expect, test } from '@playwright/test';
import { driveDemo, readDemoNetwork } from '@/devnet/testing/demo';
import { findOperationFiles } from '@/scripts/operation-index.js';
import { provideLiquidity } from './operations/liquidity';
import { guardLoans } from './operations/loans';
import { keepLocalState } from './operations/local';
import { readMarkets } from './operations/markets';
import { readPools } from './operations/pools';
import { checkSafety } from './operations/safety';
import { Story } from './operations/story';
import { openSurfaces } from './operations/surfaces';
import { tradeOnBook } from './operations/trading';

test('every operation gives equal data on REST, MCP and the command line, and what they build does what it says', async () => {
  test.setTimeout(600_000);
  const url = String(process.env.E2E_URL).replace(/\/$/, '');
  const chain = driveDemo(await readDemoNetwork(url));
  const surfaces = await openSurfaces(url, test.info().outputPath());
  const story = new Story(chain, surfaces);
  await chain.pause();
  try {
    await story.begin();
    for (const part of [
      readMarkets,
      readPools,
      tradeOnBook,
      provideLiquidity,
      checkSafety,
      guardLoans,
      keepLocalState,
    ]) {
      await test.step(part.name, () => part(story));
    }

    await test.step('failures are equal too', async () => {
      const order = { market: 'WETH-USDC', account: story.account, side: 'buy', price: '1', amount: '1' };
      await story.refuse('get-moving-average', { market: 'WETH-USDC', window: 1e9 }, { status: 400, field: 'window' });
      await story.refuse('get-pool', { pool: story.account }, { status: 404, code: 'POOL_NOT_FOUND' });
      await story.refuse(
        'build-limit-order',
        { ...order, amount: '1e15' },
        { status: 400, code: 'INSUFFICIENT_BALANCE' },
      );
    });

    expect([...story.signedFrom].sort()).toEqual(['cli', 'mcp', 'rest']);
    const withoutCase = findOperationFiles().filter((file) => !story.called.has(basename(file)));
    expect(withoutCase, 'operations that no part of this test calls').toEqual([]);
  } finally {
    await story.end();
    await surfaces.close();
    await chain.resume();
  }
});
