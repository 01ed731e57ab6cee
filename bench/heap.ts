import type { Page } from '@playwright/test';
import type { Result } from './measure';
import { reachBlock, takeOverMarket, TRADE_PAGE, type Stage } from './stage';

const BLOCKS_A_STEP = 20;
const [FIRST_BLOCKS, ALL_BLOCKS, SWITCHES] = [1000, 10_000, 50];
/** Its share of the switches, made even so that both readings are of the same market. */
const FIRST_SWITCHES = 4;
const OTHER_MARKETS = [/WBTC-USDC.*Order book/, /WETH-USDC.*V3 · 0\.05%/, /KRILL-USDC.*Order book/];

interface Usage {
  usedSize: number;
  backingStorageSize?: number;
}

/** The live heap of the page and its worker, typed arrays included, after collecting garbage. */
async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const { targetInfo: own } = await session.send('Target.getTargetInfo');
  const { targetInfos } = await session.send('Target.getTargets');
  const worker = targetInfos.find(
    ({ type, browserContextId }) => type === 'worker' && browserContextId === own.browserContextId,
  );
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
  const [page, unswitched] = [await stage.newPage(), await stage.newPage()];
  for (const tab of [page, unswitched]) await tab.goto(TRADE_PAGE, { waitUntil: 'networkidle' });
  let [mined, switched] = [0, 0];

  async function mineTo(blocks: number): Promise<void> {
    for (; mined < blocks; mined += BLOCKS_A_STEP) {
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
    // Left over the chart, the pointer would make the legend show a past block.
    await page.mouse.move(0, 0);
  }
  async function runTo(blocks: number, switches: number): Promise<void> {
    while (switched < switches) {
      await mineTo(mined + (blocks - mined) / (switches - switched + 1));
      const other = OTHER_MARKETS[(switched / 2) % OTHER_MARKETS.length];
      await switchTo(switched++ % 2 === 0 ? other : /WETH-USDC.*Order book/);
    }
    await mineTo(blocks);
  }

  await runTo(FIRST_BLOCKS, FIRST_SWITCHES);
  const [before, withNoSwitch] = [await heapOf(page), await heapOf(unswitched)];
  await unswitched.context().close();
  await runTo(ALL_BLOCKS, SWITCHES);
  const after = await heapOf(page);
  await page.context().close();
  const MB = (bytes: number): string => `${(bytes / 1e6).toFixed(1)} MB`;
  const against = (from: number, target: string): Result => ({
    what: 'Heap after 10,000 live blocks and 50 market switches',
    measured: `${after > from ? '+' : ''}${((after / from - 1) * 100).toFixed(0)}% (${MB(from)} to ${MB(after)})`,
    target: `within 20% of that after ${target}`,
    holds: after <= 1.2 * from,
  });
  return [against(withNoSwitch, '1,000 blocks'), against(before, `1,000 blocks and ${FIRST_SWITCHES} switches`)];
}
