import { INTERVALS } from '@/lib/analytics/candles';
import type { BlockAxis, ChartPoint, ChartSpec } from '@/lib/analytics/chart-types';
import { TimeScale } from '@/lib/analytics/time-scale';
import type { Coverage } from '@/lib/analytics/types';
import { warmUpBars } from './chart-spec';
import { DEFAULT_BARS, LIMITS, type ChartRange, type ChartView } from './chart-view';

/** Two places among a chart's points, which may have fractions and lie beyond them. Point n is centred on n. */
export interface Span {
  from: number;
  to: number;
}

interface Chart {
  spec: ChartSpec;
  points: readonly ChartPoint[];
  head: { block: number; time: number };
  coverage: Coverage;
}

export const MISSED_RANGE = 'The range in the link has no trades, so the newest are shown.';
/** Empty room right of the newest bar, as a share of the bars shown. */
const RIGHT_MARGIN = 0.04;
/** The block view joins blocks until at most this many points are in view: about one for each pixel. */
const POINTS_IN_VIEW = 1024;

/** Where things are on a chart as it stands: the arithmetic between links, times, blocks and places on its axis. */
export class ChartWindow {
  readonly times: TimeScale;
  private readonly step: number;
  private readonly stride: number;
  private readonly byBlock: boolean;

  constructor(
    private readonly chart: Chart,
    blockTime: number,
  ) {
    const { axis } = chart.spec;
    this.byBlock = axis.kind === 'blocks';
    this.stride = axis.kind === 'blocks' ? axis.stride : 1;
    this.step = axis.kind === 'blocks' ? axis.stride * blockTime : axis.seconds;
    this.times = new TimeScale(chart.points, this.step);
  }

  /** The same span in blocks, where block n is centred on n. For the block view only. */
  toBlocks(span: Span): Span {
    return { from: this.blockAt(span.from), to: this.blockAt(span.to) };
  }

  fromBlocks({ from, to }: Span): Span {
    const place = (block: number): number => (block - this.blockAt(0)) / this.stride;
    return { from: place(from), to: place(to) };
  }

  /** The range lies wholly after the newest trade or before the first, so the newest bars are shown in its place. */
  misses(range: ChartRange | undefined): boolean {
    if (!range || range.kind === 'latest' || this.chart.points.length === 0) return false;
    const { head, coverage } = this.chart;
    const [first, last] =
      range.kind === 'time' ? [coverage.fromTime - this.step, head.time] : [coverage.fromBlock, head.block];
    return (range.from ?? last) > last || (coverage.complete && (range.to ?? last) < first);
  }

  /** With no range, a `narrow` chart shows half as many bars, so that candles keep their bodies. */
  spanOf(asked: ChartRange | undefined, narrow = false): Span {
    const range = this.misses(asked) ? undefined : asked;
    const usual = DEFAULT_BARS[this.byBlock ? 'blocks' : 'time'] / (narrow && !range ? 2 : 1) / this.stride;
    const { newest, oldest } = this;
    if (!range || range.kind === 'latest') {
      const from = Math.max(newest + 0.5 - (range ? range.bars / this.stride : usual), this.leftLimit(newest, usual));
      return { from, to: newest + 0.5 + (newest + 0.5 - from) * RIGHT_MARGIN };
    }
    const { from, to } = this.endsOf(range, usual);
    const end = Math.min(to, newest + 0.5 + Math.max(usual, newest - Math.max(from, oldest)));
    return { from: Math.max(from, this.leftLimit(end, usual)), to: end };
  }

  /** With `follow`, a span that shows the newest bar stays with the market instead of naming fixed ends. */
  rangeOf(span: Span, follow: boolean): ChartRange {
    if (follow && span.to >= this.newest && span.to - this.newest < (span.to - span.from) / 4) {
      const bars = Math.round((this.newest + 0.5 - span.from) * this.stride);
      return { kind: 'latest', bars: Math.min(LIMITS.bars, Math.max(2, bars)) };
    }
    const { from, to } = this.byBlock ? this.toBlocks(span) : span;
    const first = Math.round(from + 0.5);
    const last = Math.max(first + 1, Math.round(to - 0.5));
    const [start, end] = this.byBlock ? [first, last] : [this.times.timeAt(first), this.times.timeAt(last)];
    return { kind: this.byBlock ? 'blocks' : 'time', from: Math.max(0, start), to: Math.max(1, end) };
  }

  /** How far back history must go to fill `span`, with half of it again to scroll into, and the indicators' warm-up. */
  reach(span: Span, view: ChartView): { visibleFrom: number; loadFrom: number } {
    const { points, head, coverage } = this.chart;
    const earliest = span.from - (span.to - span.from) / 2 - warmUpBars(view) / this.stride;
    // Bars that are missing lie before what is loaded, however long the market had been quiet by then.
    const loadedFrom = Math.min(points[0]?.time ?? head.time, this.byBlock ? Infinity : coverage.fromTime);
    const loadFrom = earliest < 0 ? loadedFrom + earliest * this.step : this.times.timeAt(earliest);
    if (view.range?.kind !== 'time' || view.range.from === undefined || this.misses(view.range)) {
      return { visibleFrom: this.times.timeAt(span.from), loadFrom };
    }
    const visibleFrom = view.range.from;
    const wanted = Math.min(
      visibleFrom - warmUpBars(view) * (this.step / this.stride),
      ...(points.length ? [loadFrom] : []),
    );
    return { visibleFrom, loadFrom: wanted };
  }

  /** A better window of blocks for `span`, if the present one is too coarse, too fine or nearly scrolled out of. */
  nextAxis(span: Span): BlockAxis | undefined {
    const { spec, head, points } = this.chart;
    if (spec.axis.kind !== 'blocks') return undefined;
    const { from, to } = this.toBlocks(span);
    const width = Math.min(LIMITS.bars, to - from);
    // Ends are rounded to whole points, so a span near the limit would otherwise flip between two strides for ever.
    const inView = width / this.stride / POINTS_IN_VIEW;
    const suits = inView <= 1.05 && (inView >= 0.45 || this.stride === 1);
    const stride = suits ? this.stride : 2 ** Math.max(0, Math.ceil(Math.log2(width / POINTS_IN_VIEW)));
    const end = Math.min(to, head.block);
    const start = Math.max(end - width, Math.min(from, end));
    const roomy = spec.axis.fromBlock <= start - width / 4 && spec.axis.toBlock >= end + width / 4;
    if (roomy && stride === this.stride && points.length < 8 * POINTS_IN_VIEW) return undefined;
    // More than a screen on each side, so that one drag never runs out of points.
    const margin = 1.25 * width;
    const toBlock = end + margin >= head.block ? Infinity : Math.ceil(end + margin);
    return { kind: 'blocks', stride, fromBlock: Math.floor(start - margin), toBlock };
  }

  /** The place of the newest bar, even where the block view has not laid it out. */
  get newest(): number {
    const { points, head } = this.chart;
    return this.byBlock ? Math.floor((head.block - this.origin) / this.stride) : points.length - 1;
  }

  /** The place where the known history begins. */
  private get oldest(): number {
    const { coverage } = this.chart;
    return this.byBlock ? Math.floor((coverage.fromBlock - this.origin) / this.stride) : 0;
  }

  /** A range far wider than the history would squeeze all of it into a sliver. While more loads, it widens by steps. */
  private leftLimit(end: number, usual: number): number {
    const { oldest, newest } = this;
    return Math.min(end - usual, oldest - 0.5 - (this.chart.coverage.complete ? 0 : newest - oldest + usual));
  }

  private endsOf(range: Exclude<ChartRange, { kind: 'latest' }>, usual: number): Span {
    if (range.kind === 'blocks') return this.fromBlocks({ from: range.from - 0.5, to: range.to + 0.5 });
    const to = (range.to === undefined ? this.newest : Math.floor(this.times.indexAt(range.to))) + 0.5;
    const from = range.from === undefined ? to - usual : Math.ceil(this.times.indexAt(range.from)) - 0.5;
    return { from: Math.min(from, to - 1), to };
  }

  private get origin(): number {
    return this.chart.points[0]?.x ?? this.chart.head.block;
  }

  private blockAt(place: number): number {
    return this.origin + place * this.stride + (this.stride - 1) / 2;
  }
}

/** The axis that a view starts with. The block view begins with the head alone, and `nextAxis` widens it. */
export function firstAxis({ type, interval }: ChartView): ChartSpec['axis'] {
  if (type !== 'blocks') return { kind: 'time', seconds: INTERVALS[interval] };
  return { kind: 'blocks', stride: 1, fromBlock: Infinity, toBlock: Infinity };
}
