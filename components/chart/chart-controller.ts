import type { ISeriesPrimitive } from 'lightweight-charts';
import type { ChartPoint, ChartSpec } from '@/lib/analytics/chart-types';
import { chartSpec } from '@/lib/links/chart-spec';
import type { ChartRange, ChartView } from '@/lib/links/chart-view';
import { ChartWindow, firstAxis, type Span } from '@/lib/links/chart-window';
import type { ChartSession, ChartState } from '@/lib/markets/chart-session';
import { createStore } from '@/lib/store';
import { ChartCanvas } from './chart-canvas';
import type { ChartTheme } from './chart-theme';
import { watchGestures, type Gestures } from './gestures';

const NARROW_PIXELS = 640;
const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Keeps a canvas, a session and a view in step: what is in sight decides what is loaded, and what the link says. */
export class ChartController {
  readonly canvas: ChartCanvas;
  /** The place under the crosshair. */
  readonly hovered = createStore<number | undefined>(undefined);
  /** The newest bar is out of sight. */
  readonly behind = createStore(false);
  readonly rangeMissed = createStore(false);
  /** Undefined until there is something to show. */
  window?: ChartWindow;
  private state?: ChartState;
  private spec?: ChartSpec;
  /** The view's range rules until the user moves the chart. From then on the chart rules, and tells the view. */
  private moved = false;
  private readonly primitives = new Set<ISeriesPrimitive>();
  /** A span that was asked for, which the library applies only at its next frame. */
  private requested?: Span;
  private readonly gestures: Gestures;
  private readonly unsubscribe: () => void;

  constructor(
    container: HTMLElement,
    private readonly session: ChartSession,
    private view: ChartView,
    public theme: ChartTheme,
    private readonly onRange: (range: ChartRange) => void,
  ) {
    this.canvas = new ChartCanvas(container);
    const { chart } = this.canvas;
    chart.subscribeCrosshairMove(({ logical, time }) => this.hovered.set(time === undefined ? undefined : logical));
    chart.timeScale().subscribeVisibleLogicalRangeChange(() => this.spanChanged());
    this.gestures = watchGestures(container, () => this.settle());
    this.unsubscribe = session.state.subscribe(() => this.receive());
    this.request(firstAxis(view));
    if (this.spec) this.canvas.prepare(this.spec, view, theme);
  }

  get span(): Span | undefined {
    return this.requested ?? this.canvas.chart.timeScale().getVisibleLogicalRange() ?? undefined;
  }

  get visiblePoints(): ChartPoint[] {
    const { span, state } = this;
    return span && state
      ? state.points.slice(Math.max(0, Math.ceil(span.from)), Math.max(0, Math.floor(span.to) + 1))
      : [];
  }

  get inverted(): boolean {
    return this.state?.spec.inverted ?? false;
  }

  /** What is in sight, with fixed ends. */
  get fixedRange(): ChartRange | undefined {
    const { span } = this;
    return span && this.window?.rangeOf(span, false);
  }

  update(view: ChartView, theme: ChartTheme): void {
    const newAxis = !same(firstAxis(view), firstAxis(this.view));
    const newRange = newAxis || !same(view.range, this.view.range);
    this.view = view;
    this.theme = theme;
    if (newRange) this.moved = false;
    this.request(newAxis || !this.spec ? firstAxis(view) : this.spec.axis);
    if (!this.state || newAxis) return;
    this.canvas.draw(this.state, view, theme);
    if (newRange) this.showRange();
    else if (this.span) this.canvas.reveal(this.span.from);
  }

  /** Pans by a share of the width, and zooms about the right edge by a factor. */
  nudge(pan: number, zoom: number): void {
    const { span } = this;
    if (!span) return;
    const width = span.to - span.from;
    const to = span.to + pan * width;
    this.moved = true;
    this.show({ from: to - Math.max(2, width * zoom), to });
    this.gestures.touch();
  }

  /** Back to the view's own range, with the price scale fitting it. */
  reset(): void {
    this.moved = false;
    this.canvas.price.priceScale().setAutoScale(true);
    this.showRange();
  }

  /** Returns the function that detaches it. */
  attach(primitive: ISeriesPrimitive): () => void {
    this.canvas.price.attachPrimitive(primitive);
    this.primitives.add(primitive);
    return () => this.primitives.delete(primitive) && this.canvas.price.detachPrimitive(primitive);
  }

  dispose(): void {
    // One left attached could still ask the removed chart to paint.
    for (const primitive of this.primitives) this.canvas.price.detachPrimitive(primitive);
    this.primitives.clear();
    this.state = undefined;
    this.unsubscribe();
    this.gestures.stop();
    this.canvas.chart.remove();
  }

  private request(axis: ChartSpec['axis']): void {
    const spec = chartSpec(this.view, axis);
    if (same(spec, this.spec)) return;
    this.spec = spec;
    this.session.show(spec);
  }

  private receive(): void {
    const state = this.session.state.get();
    if (!state || state.spec.axis.kind !== this.spec?.axis.kind) return;
    const [before, span] = [this.window, this.span];
    const wasBlocks = this.state?.spec.axis.kind === 'blocks';
    this.state = state;
    const window = (this.window = new ChartWindow(state, this.session.market.network.blockTime));
    this.canvas.draw(state, this.view, this.theme);

    if (state.whole && !this.moved) this.showRange();
    // Candles keep their distance from the newest one as older ones load. Blocks may have been laid out afresh.
    else if (state.whole && wasBlocks && before && span) this.show(window.fromBlocks(before.toBlocks(span)));
    else if (state.whole) this.look(span && before && shift(span, window.newest - before.newest));
    else this.look(span);
  }

  private showRange(): void {
    this.show(this.window?.spanOf(this.view.range, innerWidth < NARROW_PIXELS));
  }

  private show(span: Span | undefined): void {
    if (!span) return;
    if (this.state?.points.length) {
      this.requested = span;
      this.canvas.chart.timeScale().setVisibleLogicalRange(span);
      requestAnimationFrame(() => this.requested === span && (this.requested = undefined));
    }
    this.look(span);
  }

  private spanChanged(): void {
    if (this.gestures.active && !this.requested) this.moved = true;
    if (this.gestures.active) this.look(this.span);
    else if (this.span) this.canvas.reveal(this.span.from);
  }

  /** Asks for whatever `span` needs that is not there yet. */
  private look(span: Span | undefined): void {
    const { window, state } = this;
    if (!span || !window || !state) return;
    this.canvas.reveal(span.from);
    this.rangeMissed.set(!this.moved && window.misses(this.view.range));
    this.behind.set(span.to < window.newest - 0.5);
    this.session.reach(window.reach(span, this.moved ? { ...this.view, range: undefined } : this.view));
    if (state.spec !== this.spec) return;
    // New points in the middle of a gesture cost a frame, and the library would undo them in the middle of a drag.
    const outOfPoints = span.from < 0 || span.to > state.points.length;
    if (this.gestures.dragging || (this.gestures.active && !outOfPoints)) return;
    const axis = window.nextAxis(span);
    if (axis) this.request(axis);
  }

  private settle(): void {
    const { span, window } = this;
    this.look(span);
    if (!this.moved || !span || !window) return;
    const range = window.rangeOf(span, !this.view.pin);
    this.view = { ...this.view, range };
    this.onRange(range);
  }
}

const shift = ({ from, to }: Span, by: number): Span => ({ from: from + by, to: to + by });
