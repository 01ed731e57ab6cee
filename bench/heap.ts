import type { Page } from '@playwright/test';
import type { Result } from './measure';
import { reachBlock, takeOverMarket, TRADE_PAGE, type Stage } from './stage';

const BLOCKS_A_STEP = 20;
const [FIRST_BLOCKS, ALL_BLOCKS, SWITCHES] = [1000, 10_000, 50];
const OTHER_MARKETS = [/WBTC-USDC.*Order book/, /KRILL-USDC.*Order book/, /WETH-USDC.*V3 · 0\.05%/];

interface Usage {
  usedSize: number;
  backingStorageSize?: number;
}

/** The live heap of the page and its worker, typed arrays included, after collecting garbage. */
async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send('Target.getTargets');
  const worker = targetInfos.find(({ type }) => type === 'worker');
  if (!worker) throw new Error('The page has no worker.');
  const { sessionId } = await session.send('Target.attachToTarget', { targetId: worker.targetId });
  const askWorker = (method: string): Promise<Usage> =>
    new Promise((resolve, reject) => {
      session.once('Target.receivedMessageFromTarget', ({ message }) =>
        resolve((JSON.parse(message) as { result: Usage }).result),
      );
      session
        .send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) })
        .catch(reject);
    });
  for (let pass = 0; pass < 3; pass++)
    await Promise.all([session.send('HeapProfiler.collectGarbage'), askWorker('HeapProfiler.collectGarbage')]);
  const usages: Usage[] = [await session.send('Runtime.getHeapUsage'), await askWorker('Runtime.getHeapUsage')];
  await session.detach();
  return usages.reduce((sum, { usedSize, backingStorageSize = 0 }) => sum + usedSize + backingStorageSize, 0);
}

export async function heap(stage: Stage): Promise<Result[]> {
  const { chain } = stage;
  const trade = await takeOverMarket(chain);
  const page = await stage.newPage();
  await page.goto(TRADE_PAGE, { waitUntil: 'networkidle' });

  async function mine(blocks: number): Promise<void> {
    for (let mined = 0; mined < blocks; mined += BLOCKS_A_STEP) {
      await trade(2);
      await chain.rpc('anvil_mine', BLOCKS_A_STEP - 1, 2);
      await reachBlock(page, await chain.client.getBlockNumber());
    }
  }
  async function switchTo(name: RegExp | undefined): Promise<void> {
    const from = page.url();
    await page.getByRole('heading', { level: 1 }).getByRole('button').click();
    await page.getByRole('option', { name }).first().click();
    await page.waitForURL((url) => url.href !== from);
  }

  await mine(FIRST_BLOCKS);
  const before = await heapOf(page);
  for (let count = 0; count < SWITCHES; count++) {
    await switchTo(count % 2 === 0 ? OTHER_MARKETS[(count / 2) % OTHER_MARKETS.length] : /WETH-USDC.*Order book/);
    await mine((ALL_BLOCKS - FIRST_BLOCKS) / SWITCHES);
  }
  const after = await heapOf(page);
  await page.context().close();
  const MB = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  const measured = `${after > before ? '+' : ''}${((after / before - 1) * 100).toFixed(0)}% (${MB(before)} to ${MB(after)})`;
  return [
    {
      what: 'Heap after 10,000 live blocks and 50 market switches',
      measured,
      target: 'within 20% of that after 1,000',
      holds: after <= 1.2 * before,
    },
  ];
}
