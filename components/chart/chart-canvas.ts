import {
  createChart,
  LineSeries,
  PriceScaleMode,
  TickMarkType,
  type IChartApi,
  type ISeriesApi,
} from 'lightweight-charts';
import { priceDecimals } from '@/lib/amounts/format';
import { typicalClose, type ChartPoint, type ChartSpec } from '@/lib/analytics/chart-types';
import type { ChartView } from '@/lib/links/chart-view';
import type { ChartState } from '@/lib/markets/chart-session';
import { axisLabels } from './axis-labels';
import { addPlots, priceFormat, valueDatum, type Look, type Plot } from './chart-series';
import { themeOptions, type ChartTheme } from './chart-theme';

/** Past this many changed points, replacing the data costs less than updating each. */
const MOST_UPDATES = 20;
/** The library goes over a whole series at each change, so plots hold only this many points until more are in sight. */
const NEWEST_POINTS = 400;
const SPARE_POINTS = 40;

/** Draws chart states with lightweight-charts, touching only what changed. */
export class ChartCanvas {
  readonly chart: IChartApi;
  /** The closing prices. Hidden among candles, but always there to measure against. */
  readonly price: ISeriesApi<'Line'>;
  private plots: Plot[] = [];
  private structure = '';
  private style = '';
  private decimals = NaN;
  private drawn: readonly ChartPoint[] = [];
  /** The index of the plots' first point. The price line always has all, and so sets the places on the axis. */
  private plottedFrom = 0;
  private plotsAll = false;

  constructor(container: HTMLElement) {
    this.chart = createChart(container, {
      autoSize: true,
      // The block view swaps its points once a gesture ends, which a glide would then undo.
      kineticScroll: { touch: false },
      // Wide enough for most prices, so that the first ones do not resize every canvas.
      rightPriceScale: { minimumWidth: 72 },
      timeScale: { timeVisible: true, minBarSpacing: 0.05, lockVisibleTimeRangeOnResize: true },
    });
    this.price = this.chart.addSeries(LineSeries, { lineWidth: 2, crosshairMarkerVisible: false });
  }

  /** Sets up the series and scales, which need no points. Says whether the series are new, and so empty. */
  prepare(spec: ChartSpec, view: ChartView, theme: ChartTheme): boolean {
    const type = spec.axis.kind === 'blocks' ? 'blocks' : view.type === 'line' ? 'line' : 'candles';
    const look: Look = { type, theme };
    const structure = JSON.stringify([look, spec.overlay, spec.averages, spec.indicators]);
    const rebuilt = structure !== this.structure;
    if (rebuilt) this.rebuild(spec, look);
    this.structure = structure;
    this.restyle(spec, view, rebuilt);
    return rebuilt;
  }

  draw(state: ChartState, view: ChartView, theme: ChartTheme): void {
    const { spec, points } = state;
    const rebuilt = this.prepare(spec, view, theme);
    this.setPrecision(priceDecimals(typicalClose(points) ?? 1), rebuilt);

    const { drawn } = this;
    this.drawn = points;
    if (points === drawn && !rebuilt) return;
    const last = drawn.length - 1;
    const onlyTail =
      !rebuilt &&
      !state.whole &&
      last >= 0 &&
      state.from >= last &&
      points.length > last &&
      points.length - last <= MOST_UPDATES;
    if (!onlyTail) {
      this.price.setData(points.map(closeDatum));
      return this.plotFrom(this.plotsAll ? 0 : Math.max(0, points.length - NEWEST_POINTS));
    }
    if (state.from >= points.length) return;
    for (const { series, datum } of [{ series: this.price, datum: closeDatum }, ...this.plots] as Plot[])
      points.slice(last).forEach((point, index) => series.update(datum(point, points[last + index + 1])));
  }

  /** To be told of the leftmost place in sight. */
  reveal(place: number): void {
    if (this.plottedFrom === 0 || place >= this.plottedFrom + SPARE_POINTS) return;
    this.plotsAll = true;
    this.plotFrom(0);
  }

  private plotFrom(first: number): void {
    this.plottedFrom = first;
    const points = this.drawn.slice(first);
    for (const { series, datum } of this.plots)
      series.setData(points.map((point, index) => datum(point, points[index + 1])));
  }

  private rebuild(spec: ChartSpec, look: Look): void {
    const { type, theme } = look;
    for (const { series } of this.plots) this.chart.removeSeries(series);
    this.chart.applyOptions(themeOptions(theme));
    const shown = type !== 'candles';
    this.price.applyOptions({
      color: theme.accent,
      lineVisible: shown,
      lastValueVisible: shown,
      priceLineVisible: shown,
    });
    this.plots = addPlots(this.chart, spec, look);
  }

  /** Apart from the rest, since a live trade can change it and must not reset the user's zoom. */
  private setPrecision(decimals: number, force: boolean): void {
    if (decimals === this.decimals && !force) return;
    this.decimals = decimals;
    const priced = this.plots.filter(({ ownUnits }) => !ownUnits).map(({ series }) => series);
    for (const series of [this.price, ...priced]) series.applyOptions({ priceFormat: priceFormat(decimals) });
  }

  private restyle(spec: ChartSpec, { scale, zone }: ChartView, force: boolean): void {
    const { axis, inverted } = spec;
    const style = JSON.stringify([axis.kind === 'time' ? axis : axis.stride, scale, zone, inverted]);
    if (style === this.style && !force) return;
    this.style = style;
    const { tick, full } = axisLabels(axis, zone);
    this.chart.applyOptions({
      localization: { timeFormatter: full },
      timeScale: {
        tickMarkFormatter: (x: number, mark: TickMarkType) => tick(x, mark <= TickMarkType.DayOfMonth),
        tickMarkMaxCharacterLength: axis.kind === 'blocks' ? 12 : 8,
        allowBoldLabels: axis.kind === 'time',
      },
    });
    this.price.priceScale().applyOptions({
      mode: scale === 'log' ? PriceScaleMode.Logarithmic : PriceScaleMode.Normal,
      autoScale: true,
      scaleMargins: { top: 0.14, bottom: 0.17 },
    });
  }
}

const closeDatum = (point: ChartPoint): ReturnType<Plot['datum']> => valueDatum(point, point.close);
