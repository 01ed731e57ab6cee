import { setTimeout as sleep } from 'node:timers/promises';
import { getAbiItem, toEventSelector } from 'viem';
import { marketEvents } from '@/lib/book/abi';
import { median, ms, percentile, type Result } from './measure';
import { reachBlock, takeOverMarket, TRADE_PAGE, type Stage } from './stage';

const TAKE = toEventSelector(getAbiItem({ abi: marketEvents, name: 'emitTake' }));
const SAMPLES = 150;
const FLOOD = { seconds: 30, blocksASecond: 4, fills: 50 };

declare global {
  var delays: number[];
  var longTasks: number[];
  var fillsHeard: number;
}

/** Times each fill from its message on the socket to the end of the frame in which the chart reached its block. */
function timeFills(topic: string): void {
  const arrivals = new Map<number, number>();
  Object.assign(globalThis, { delays: [], fillsHeard: 0 });
  globalThis.WebSocket = class extends WebSocket {
    constructor(url: string | URL) {
      super(url);
      this.addEventListener('message', ({ data, timeStamp }: MessageEvent<string>) => {
        if (!data.includes(topic)) return;
        globalThis.fillsHeard++;
        const block = Number(/"blockNumber":"(\w+)"/.exec(data)?.[1]);
        if (!arrivals.has(block)) arrivals.set(block, timeStamp);
      });
    }
  };
  new MutationObserver(() => {
    const shown = Number(document.querySelector<HTMLElement>('[data-testid=ma-300]')?.dataset.block);
    for (const [block, arrived] of arrivals) {
      if (!(block <= shown)) continue;
      arrivals.delete(block);
      requestAnimationFrame(() => setTimeout(() => globalThis.delays.push(performance.now() - arrived)));
    }
  }).observe(document, { subtree: true, attributeFilter: ['data-block'] });
}

export async function latency(stage: Stage): Promise<Result[]> {
  const trade = await takeOverMarket(stage.chain);
  const page = await stage.newPage();
  await page.addInitScript(timeFills, TAKE);
  await page.goto(TRADE_PAGE, { waitUntil: 'networkidle' });
  await reachBlock(page);
  for (let count = 0; count < SAMPLES; count++) {
    await trade(1);
    await sleep(200);
  }
  const delays = await page.evaluate(() => globalThis.delays);
  await page.context().close();
  const p95 = percentile(delays, 0.95);
  const measured = `p95 ${ms(p95)}, median ${ms(median(delays))}, over ${delays.length} fills`;
  return [
    {
      what: "A log's arrival on the socket to the painted frame",
      measured,
      target: 'p95 within 50 ms',
      holds: delays.length === SAMPLES && p95 <= 50,
    },
  ];
}

export async function flood(stage: Stage): Promise<Result[]> {
  const trade = await takeOverMarket(stage.chain);
  const page = await stage.newPage();
  await page.addInitScript(timeFills, TAKE);
  await page.goto(`${TRADE_PAGE}?interval=1m&ind=sma,ema,vwap,bb,rsi,macd`, { waitUntil: 'networkidle' });
  await reachBlock(page);
  await page.evaluate(() => {
    globalThis.longTasks = [];
    const observer = new PerformanceObserver((list) =>
      globalThis.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: 'longtask' });
  });
  const started = performance.now();
  for (let block = 1; block <= FLOOD.seconds * FLOOD.blocksASecond; block++) {
    await trade(FLOOD.fills);
    await sleep(started + (block * 1000) / FLOOD.blocksASecond - performance.now());
  }
  const seconds = (performance.now() - started) / 1000;
  await reachBlock(page, await stage.chain.client.getBlockNumber());
  const { tasks, fills } = await page.evaluate(() => ({ tasks: globalThis.longTasks, fills: globalThis.fillsHeard }));
  await page.context().close();
  const rate = Math.round(fills / seconds);
  const worst = tasks.length > 0 ? `, the longest ${ms(Math.max(...tasks))}` : '';
  const measured = `${tasks.length} tasks above 50 ms${worst}, at ${rate} trades a second`;
  return [
    {
      what: '200 trades a second for 30 s, with 6 indicators',
      measured,
      target: 'no task above 50 ms',
      holds: tasks.length === 0 && rate >= 198,
    },
  ];
}
