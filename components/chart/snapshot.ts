import { formatDateTime } from '@/components/ui/time';
import { formatNumber } from '@/lib/amounts/format';
import { legendEntries } from '@/lib/links/chart-spec';
import { chartTitle } from '@/lib/links/chart-title';
import type { ChartView } from '@/lib/links/chart-view';
import type { ChartState } from '@/lib/markets/chart-session';
import type { Market } from '@/lib/networks/types';
import type { ChartController } from './chart-controller';

const HEADING_HEIGHT = 52;

/** The chart as it is drawn, under a heading that says what it is, since the legend is not on the canvas. */
export function snapshot(
  controller: ChartController,
  market: Market,
  view: ChartView,
  state: ChartState,
): HTMLCanvasElement {
  const { theme, canvas } = controller;
  const chart = canvas.chart.takeScreenshot(true);
  const scale = chart.width / canvas.chart.chartElement().clientWidth;
  const picture = Object.assign(document.createElement('canvas'), {
    width: chart.width,
    height: chart.height + HEADING_HEIGHT * scale,
  });
  const context = picture.getContext('2d');
  if (!context) return chart;
  context.fillStyle = theme.panel;
  context.fillRect(0, 0, picture.width, picture.height);
  context.drawImage(chart, 0, picture.height - chart.height);
  context.scale(scale, scale);

  const write = (y: number, font: string, parts: [text: string, color: string][]): void => {
    context.font = `${font} ${theme.font}`;
    let x = 12;
    for (const [text, color] of parts) {
      context.fillStyle = color;
      context.fillText(text, x, y);
      x += context.measureText(text).width + 14;
    }
  };
  const { head } = state;
  write(22, '600 14px', [[chartTitle(market, view), theme.ink]]);
  write(42, '12px', [
    [`Block ${formatNumber(head.block, 0)} · ${formatDateTime(head.time)} UTC`, theme.muted],
    ...legendEntries(state, market.network.blockTime).map(({ text, slot }): [string, string] => [
      text,
      theme.series(slot),
    ]),
  ]);
  return picture;
}
