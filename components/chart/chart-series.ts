import {
  CandlestickSeries,
  HistogramSeries,
  LineSeries,
  LineStyle,
  type IChartApi,
  type ISeriesApi,
  type PriceFormat,
  type SeriesDataItemTypeMap,
  type SeriesType,
  type UTCTimestamp,
} from 'lightweight-charts';
import { formatNumber } from '@/lib/amounts/format';
import type { ChartPoint, ChartSpec } from '@/lib/analytics/chart-types';
import { INDICATORS } from '@/lib/analytics/indicators/kinds';
import { colorSlots } from '@/lib/links/chart-spec';
import type { ChartView } from '@/lib/links/chart-view';
import { faint, type ChartTheme } from './chart-theme';

type Datum = SeriesDataItemTypeMap[SeriesType];

/** A series, and how to read its datum from a point. */
export interface Plot {
  series: ISeriesApi<SeriesType>;
  /** Its values are not prices. */
  ownUnits?: boolean;
  datum: (point: ChartPoint, next: ChartPoint | undefined) => Datum;
}

export interface Look {
  type: ChartView['type'];
  theme: ChartTheme;
}

const QUIET = { priceLineVisible: false, lastValueVisible: false, crosshairMarkerVisible: false };

export function priceFormat(decimals: number): PriceFormat {
  const minMove = 10 ** -decimals;
  // The scale's own arithmetic leaves crumbs where it means zero.
  const formatter = (price: number): string => formatNumber(Math.abs(price) < minMove / 1e3 ? 0 : price, decimals);
  return { type: 'custom', formatter, minMove, base: Number(`1e${decimals}`) };
}

export function valueDatum(point: ChartPoint, value: number | undefined, color?: string): Datum {
  const time = point.x as UTCTimestamp;
  return value !== undefined && Number.isFinite(value) ? { time, value, ...(color && { color }) } : { time };
}

/** Every series but the price line, which outlives them because drawings and orders hang on it. */
export function addPlots(chart: IChartApi, spec: ChartSpec, { type, theme }: Look): Plot[] {
  const direction = ({ open, close }: ChartPoint): string => (close >= open ? theme.up : theme.down);

  function line(read: (point: ChartPoint) => number | undefined, color: string, pane = 0, options = {}): Plot {
    return {
      series: chart.addSeries(LineSeries, { ...QUIET, color, lineWidth: 1, ...options }, pane),
      // The library would draw across a stretch that has no value.
      datum: (point, next) =>
        valueDatum(point, read(point), next && !Number.isFinite(read(next)) ? 'transparent' : undefined),
    };
  }

  const volume = chart.addSeries(HistogramSeries, {
    ...QUIET,
    priceScaleId: 'volume',
    priceFormat: { type: 'volume' },
  });
  volume.priceScale().applyOptions({ scaleMargins: { top: 0.86, bottom: 0 } });
  const volumeColor = (point: ChartPoint): string => faint(type === 'candles' ? direction(point) : theme.muted);
  const plots: Plot[] = [
    { series: volume, ownUnits: true, datum: (point) => valueDatum(point, point.volume, volumeColor(point)) },
  ];

  if (type !== 'line') {
    // In the block view the wicks show the range of the blocks that share a point, so that no spike is lost.
    const [up, down] = type === 'candles' ? [theme.up, theme.down] : [faint(theme.accent), faint(theme.accent)];
    const colors = { upColor: up, downColor: down, wickUpColor: up, wickDownColor: down, borderVisible: false };
    plots.push({
      series: chart.addSeries(CandlestickSeries, { ...colors, ...(type === 'blocks' && QUIET) }),
      datum: ({ x, open, high, low, close }) =>
        type === 'candles' || high > low
          ? { time: x as UTCTimestamp, open, high, low, close }
          : { time: x as UTCTimestamp },
    });
  }
  if (spec.overlay)
    plots.push(line((point) => point.overlay, theme.ink, 0, { lineStyle: LineStyle.Dotted, lastValueVisible: true }));
  spec.averages.forEach((_, slot) =>
    plots.push(line((point) => point.averages[slot]?.mean, theme.series(slot), 0, { lineWidth: 2 })),
  );

  const slots = colorSlots(spec);
  let panes = 0;
  spec.indicators.forEach(({ name }, slot) => {
    const { lines, pane } = INDICATORS[name];
    const paneIndex = pane ? ++panes : 0;
    const options = pane?.inPriceUnits === false ? { priceFormat: priceFormat(1) } : {};
    lines.forEach(({ histogram }, index) => {
      const read = (point: ChartPoint): number | undefined => point.indicators[slot]?.[index];
      if (histogram) {
        plots.push({
          series: chart.addSeries(HistogramSeries, { ...QUIET }, paneIndex),
          datum: (point) => valueDatum(point, read(point), faint((read(point) ?? 0) < 0 ? theme.down : theme.up)),
        });
        return;
      }
      const plot = line(read, theme.series(slots[slot]?.[index] ?? 0), paneIndex, options);
      for (const price of index === 0 ? (pane?.levels ?? []) : []) {
        plot.series.createPriceLine({
          price,
          color: theme['line-strong'],
          lineStyle: LineStyle.Dashed,
          axisLabelVisible: false,
        });
      }
      plots.push({ ...plot, ownUnits: pane?.inPriceUnits === false });
    });
  });
  chart.panes().forEach((pane, index) => pane.setStretchFactor(index === 0 ? 3.5 : 1));
  return plots;
}
