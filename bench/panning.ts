import type { Page } from '@playwright/test';
import type * as Charts from 'lightweight-charts';
import { DAY_OF_BLOCKS, serveBusyDay } from './busy-day';
import { ms, percentile, priceAt, type Result } from './measure';
import type { Stage } from './stage';

const BARE_LIBRARY = 'node_modules/lightweight-charts/dist/lightweight-charts.standalone.production.js';
const ROUNDS = 3;

/** One wheel event a frame: in from the whole range, panning at each depth, and out again. Gives each frame's length. */
async function panAndZoom(): Promise<number[]> {
  const canvas = document.querySelector('[data-testid=chart] canvas');
  if (!canvas) throw new Error('There is no chart.');
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const repeat = (count: number, deltaX: number, deltaY: number): WheelEventInit[] =>
    Array.from({ length: count }, () => ({ deltaX, deltaY }));
  const pan = [...repeat(30, -12, 0), ...repeat(30, 12, 0)];
  const level = (deltaY: number): WheelEventInit[] => [...repeat(30, 0, deltaY), ...pan];
  const frames: number[] = [];
  let last = await new Promise(requestAnimationFrame);
  for (const wheel of [pan, level(-50), level(-50), level(-50), level(50), level(50), level(50)].flat()) {
    canvas.dispatchEvent(
      new WheelEvent('wheel', {
        ...wheel,
        bubbles: true,
        cancelable: true,
        clientX: left + width / 2,
        clientY: top + height / 2,
      }),
    );
    const now = await new Promise(requestAnimationFrame);
    frames.push(now - last);
    last = now;
  }
  return frames;
}

/** A chart that ignored the wheel would have perfect frames. */
async function checkItZooms(page: Page): Promise<void> {
  const canvas = page.locator('[data-testid=chart] canvas').first();
  const pictures = new Set<string>();
  for (const deltaY of [-100, -100, 100, 100]) {
    await canvas.evaluate((element, init) => element.dispatchEvent(new WheelEvent('wheel', init)), {
      deltaY,
      bubbles: true,
      cancelable: true,
      clientX: 300,
      clientY: 300,
    });
    await page.waitForTimeout(300);
    pictures.add(await canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL()));
  }
  if (pictures.size === 1) throw new Error('The chart does not answer the wheel.');
}

async function openBare(stage: Stage, size: { width: number; height: number }): Promise<Page> {
  const page = await stage.newPage();
  await page.goto('about:blank');
  await page.setContent('<div data-testid="chart"></div>');
  await page.addScriptTag({ path: BARE_LIBRARY });
  const candles = Array.from({ length: 2000 }, (_, index) => {
    const [open, close] = [priceAt(index * 170), priceAt((index + 1) * 170)];
    return {
      time: (index * 60) as Charts.UTCTimestamp,
      open,
      close,
      high: Math.max(open, close) + 1,
      low: Math.min(open, close) - 1,
    };
  });
  await page.evaluate(
    ({ data, width, height }) => {
      const { createChart, CandlestickSeries } = (globalThis as unknown as { LightweightCharts: typeof Charts })
        .LightweightCharts;
      const chart = createChart(document.querySelector('div') ?? document.body, {
        width,
        height,
        timeScale: { minBarSpacing: 0.05 },
      });
      chart.addSeries(CandlestickSeries).setData(data);
      chart.timeScale().fitContent();
    },
    { data: candles, ...size },
  );
  return page;
}

export async function panning(stage: Stage): Promise<Result[]> {
  await stage.chain.pause();
  const { network, close } = await serveBusyDay(stage.chain.network);
  const ours = await stage.newPage();
  await ours.route('**/config.json', (route) =>
    route.fulfill({ json: { version: 1, defaultNetwork: 'demo', networks: { demo: network } } }),
  );
  await ours.goto(`/pool/demo/${network.pools[0]?.address}?type=blocks&bars=${DAY_OF_BLOCKS}`);
  await ours.locator(`[data-testid=ma-${DAY_OF_BLOCKS}][data-full=true]`).waitFor({ timeout: 300_000 });
  await ours.waitForTimeout(3000);
  const bare = await openBare(stage, (await ours.getByTestId('chart').boundingBox()) ?? { width: 0, height: 0 });

  for (const page of [ours, bare]) await checkItZooms(page);

  const [ourFrames, bareFrames]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    ourFrames.push(...(await ours.evaluate(panAndZoom)));
    bareFrames.push(...(await bare.evaluate(panAndZoom)));
  }
  await Promise.all([ours, bare].map((page) => page.context().close()));
  close();
  const [p95, bareP95] = [percentile(ourFrames, 0.95), percentile(bareFrames, 0.95)];
  const measured = `${(p95 / bareP95).toFixed(2)} times (p95 ${ms(p95)} against ${ms(bareP95)}; p99 ${ms(percentile(ourFrames, 0.99))} against ${ms(percentile(bareFrames, 0.99))}; our longest ${ms(percentile(ourFrames, 1))})`;
  return [
    {
      what: 'Panning and zooming over 345,600 blocks',
      measured,
      target: 'p95 frame at most 1.5 times that of 2,000 bare candles',
      holds: p95 <= 1.5 * bareP95,
    },
  ];
}
