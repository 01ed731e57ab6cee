import { ImageResponse } from 'next/og';
import { describeError } from '@/lib/errors';
import { chartTitle } from '@/lib/links/chart-title';
import type { ChartView } from '@/lib/links/chart-view';
import { readChart } from '@/lib/links/read-chart';
import { resolveMarket } from '@/lib/markets/resolve';
import type { Network } from '@/lib/networks/types';
import { createSources } from '@/lib/sources/sources';
import { ChartPicture } from './chart-picture';
import { PICTURE_SIZE } from './size';

/** Chats wait about this long for a preview. */
const TIME_LIMIT_MS = 15_000;

/** Rejects when there is no such market. When only its history cannot be read, the picture says so. */
export async function renderPicture(
  network: Network,
  name: string,
  view: ChartView,
): Promise<{ png: ArrayBuffer; drawn: boolean }> {
  const sources = createSources(network);
  try {
    const market = await resolveMarket(sources, name);
    const chart = await readChart(sources, market, view, AbortSignal.timeout(TIME_LIMIT_MS)).then(
      (still) => (still.lastPrice || still.shortfall ? still : 'There are no trades to draw.'),
      (error: unknown) => `The chart could not be drawn here. ${describeError(error)}`,
    );
    const picture = (
      <ChartPicture title={chartTitle(market, view)} view={view} blockTime={network.blockTime} chart={chart} />
    );
    return { png: await new ImageResponse(picture, PICTURE_SIZE).arrayBuffer(), drawn: typeof chart !== 'string' };
  } finally {
    sources.close();
  }
}
