import type {
  IPrimitivePaneRenderer,
  ISeriesPrimitive,
  ISeriesPrimitiveAxisView,
  Logical,
  SeriesAttachedParameter,
} from 'lightweight-charts';
import type { Side } from '@/lib/analytics/types';
import type { Anchor } from '@/lib/links/chart-view';
import type { ChartController } from './chart-controller';

/** Something drawn over the prices. Its prices are quote per base, even on an inverted chart. */
export type Mark =
  | { kind: 'level'; price: number; side?: Side }
  | { kind: 'trend'; from: Anchor; to: Anchor }
  | { kind: 'fill'; at: Anchor; side: Side };

/**
 * Paints marks on the chart's own canvas, so that they are in its snapshots, and moves the page's handles for them:
 * any element of `layer` with `data-price`, and `data-time` if it is not a whole line.
 */
export class MarkPainter implements ISeriesPrimitive {
  private readonly groups = new Map<string, Mark[]>();
  private attachment?: SeriesAttachedParameter;
  private axisViews: ISeriesPrimitiveAxisView[] = [];
  private readonly views = [
    {
      zOrder: () => 'top' as const,
      renderer: (): IPrimitivePaneRenderer => ({
        draw: (target) =>
          target.useMediaCoordinateSpace(({ context, mediaSize }) => this.paint(context, mediaSize.width)),
      }),
    },
  ];

  constructor(
    private readonly controller: ChartController,
    private readonly layer: HTMLElement,
  ) {}

  set(group: string, marks: Mark[]): void {
    this.groups.set(group, marks);
    this.attachment?.requestUpdate();
    this.placeHandles();
  }

  /** The time and price at a position in the window, if the chart has any. */
  anchorAt(clientX: number, clientY: number): Anchor | undefined {
    const { canvas, window } = this.controller;
    const { left, top } = this.layer.getBoundingClientRect();
    const shown = canvas.price.coordinateToPrice(clientY - top);
    const place = canvas.chart.timeScale().coordinateToLogical(clientX - left);
    if (!window || !shown || shown < 0 || place === null) return undefined;
    return {
      time: Math.max(0, Math.round(window.times.timeAt(place))),
      price: this.controller.inverted ? 1 / shown : shown,
    };
  }

  attached(attachment: SeriesAttachedParameter): void {
    this.attachment = attachment;
  }

  detached(): void {
    this.attachment = undefined;
  }

  paneViews(): typeof this.views {
    return this.views;
  }

  priceAxisViews(): ISeriesPrimitiveAxisView[] {
    return this.axisViews;
  }

  updateAllViews(): void {
    this.placeHandles();
    this.axisViews = this.marks.flatMap((mark) =>
      mark.kind === 'level'
        ? {
            coordinate: () => this.y(mark.price),
            visible: () => Number.isFinite(this.y(mark.price)),
            text: () => this.controller.canvas.price.priceFormatter().format(this.shown(mark.price)),
            textColor: () => this.controller.theme.panel,
            backColor: () => this.color(mark.side),
          }
        : [],
    );
  }

  private get marks(): Mark[] {
    return [...this.groups.values()].flat();
  }

  private shown(price: number): number {
    return this.controller.inverted ? 1 / price : price;
  }

  private color(side: Side | undefined): string {
    return this.controller.theme[side === 'buy' ? 'up' : side === 'sell' ? 'down' : 'accent'];
  }

  private y(price: number): number {
    return this.controller.canvas.price.priceToCoordinate(this.shown(price)) ?? NaN;
  }

  /** With `onBar`, the middle of the bar that holds the time. */
  private x(time: number, onBar = false): number {
    const place = this.controller.window?.times.indexAt(time) ?? NaN;
    const scale = this.controller.canvas.chart.timeScale();
    // The library converts whole places only.
    const [zero, one] = [0, 1].map((whole) => scale.logicalToCoordinate(whole as Logical) ?? NaN) as [number, number];
    return zero + (one - zero) * (onBar ? Math.floor(place) : place);
  }

  private placeHandles(): void {
    const handles = this.layer.querySelectorAll<HTMLElement>('[data-price]');
    if (handles.length === 0 || !this.attachment) return;
    const { width, height } = this.attachment.chart.paneSize(0);
    for (const { dataset, style } of handles) {
      const [x, y] = [dataset.time ? this.x(Number(dataset.time)) : 0, this.y(Number(dataset.price))];
      style.visibility = x >= 0 && x <= width && y >= 0 && y <= height ? 'visible' : 'hidden';
      style.transform = `translate(${x}px, ${y}px)`;
      if (!dataset.time) style.width = `${width}px`;
    }
  }

  private paint(context: CanvasRenderingContext2D, width: number): void {
    for (const mark of this.marks) {
      const side = 'side' in mark ? mark.side : undefined;
      context.strokeStyle = context.fillStyle = this.color(side);
      context.lineWidth = mark.kind === 'level' ? 1 : 1.5;
      context.setLineDash(mark.kind === 'level' && side ? [4, 3] : []);
      context.beginPath();
      if (mark.kind === 'level') {
        const y = Math.round(this.y(mark.price)) + 0.5;
        context.moveTo(0, y);
        context.lineTo(width, y);
      } else if (mark.kind === 'trend') {
        for (const { time, price } of [mark.from, mark.to]) context.lineTo(this.x(time), this.y(price));
      } else {
        // A triangle whose tip is the fill's price: under it for a buy, over it for a sell.
        const [x, y, reach] = [this.x(mark.at.time, true), this.y(mark.at.price), mark.side === 'buy' ? 10 : -10];
        context.moveTo(x, y);
        context.lineTo(x - 6, y + reach);
        context.lineTo(x + 6, y + reach);
        context.closePath();
        context.fill();
        context.strokeStyle = this.controller.theme.ink;
        context.lineWidth = 1;
      }
      context.stroke();
    }
  }
}
