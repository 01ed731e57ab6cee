import type { ChartPoint } from '@/lib/analytics/chart-types';
import { INDICATORS } from '@/lib/analytics/indicators/kinds';
import { colorSlots } from '@/lib/links/chart-spec';
import type { ChartView } from '@/lib/links/chart-view';
import type { StillChart } from '@/lib/links/read-chart';
import { PALETTE, seriesColor } from './palette';

type Read = (point: ChartPoint) => number | undefined;

export interface Plot {
  /** Numbers and our own colours alone: no one's text is in it. */
  svg: string;
  priceTicks: { y: number; price: number }[];
  placeTicks: { x: number; place: number }[];
}

/** The price pane is this many times as tall as an indicator's. */
const PRICE_PANE_WEIGHT = 3.5;
const isKnown = (value: number | undefined): value is number => Number.isFinite(value);

/** Fits `values` between two heights. */
function scaleOf(values: (number | undefined)[], top: number, bottom: number, log = false) {
  const [into, out] = log ? [Math.log, Math.exp] : [Number, Number];
  const known = values
    .filter(isKnown)
    .map((value) => into(value))
    .filter(isKnown);
  const [least, most] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const slack = most > least ? 0 : Math.abs(most) / 1000 || 1;
  const [low, size] = [least - slack, most - least + 2 * slack];
  return {
    y: (value: number): number => bottom - ((into(value) - low) / size) * (bottom - top),
    valueAt: (share: number): number => out(low + share * size),
  };
}

/** The chart of a link as a drawing, with the places where its labels belong. */
export function plotChart({ state, window, span }: StillChart, view: ChartView, width: number, height: number): Plot {
  const { spec } = state;
  const first = Math.max(0, Math.ceil(span.from));
  const points = state.points.slice(first, Math.max(0, Math.floor(span.to) + 1));
  const barWidth = width / (span.to - span.from);
  const x = (place: number): number => (place - span.from) * barWidth;
  const shapes: string[] = [];

  function stroke(corners: number[][], color: string, thickness = 2, extra = ''): void {
    const path = corners
      .filter((corner) => corner.every(isKnown))
      .map((corner) => corner.map((value) => value.toFixed(1)).join());
    shapes.push(
      `<polyline points="${path.join(' ')}" fill="none" stroke="${color}" stroke-width="${thickness}" ${extra}/>`,
    );
  }
  const bar = (index: number, from: number, to: number, color: string, share = 0.7): void =>
    stroke(
      [
        [x(first + index), Math.min(from, to) - 0.5],
        [x(first + index), Math.max(from, to) + 0.5],
      ],
      color,
      Math.max(1, barWidth * share),
    );
  const line = (read: Read, y: (value: number) => number, color: string, extra = ''): void =>
    stroke(
      points.map((point, index) => [x(first + index), y(read(point) ?? NaN)]),
      color,
      2,
      `stroke-linejoin="round" ${extra}`,
    );

  const slots = colorSlots(spec);
  const indicators = spec.indicators.map(({ name }, slot) => ({
    pane: INDICATORS[name].pane,
    lines: INDICATORS[name].lines.map(({ histogram }, index) => ({
      histogram,
      color: seriesColor(slots[slot]?.[index] ?? 0),
      read: (point: ChartPoint) => point.indicators[slot]?.[index],
    })),
  }));
  const panes = indicators.filter(({ pane }) => pane);
  const paneHeight = height / (PRICE_PANE_WEIGHT + panes.length);
  const floor = paneHeight * PRICE_PANE_WEIGHT;
  const overPrices = [
    ...spec.averages.map((_, slot) => ({
      color: seriesColor(slot),
      read: (point: ChartPoint) => point.averages[slot]?.mean,
    })),
    ...indicators.flatMap(({ pane, lines }) => (pane ? [] : lines)),
  ];
  const extremes = points.flatMap((point) => [
    point.high,
    point.low,
    point.overlay,
    ...overPrices.map(({ read }) => read(point)),
  ]);
  const { y, valueAt } = scaleOf(extremes, 14, floor * 0.84, view.scale === 'log');

  const priceTicks = [0, 0.25, 0.5, 0.75, 1]
    .map(valueAt)
    .filter(isKnown)
    .map((price) => ({ price, y: y(price) }));
  for (const tick of priceTicks)
    stroke(
      [
        [0, tick.y],
        [width, tick.y],
      ],
      PALETTE.line,
      1,
    );
  const busiest = points.reduce((most, point) => Math.max(most, point.volume), 0);
  points.forEach((point, index) => {
    const color = view.type !== 'candles' ? PALETTE.muted : point.close >= point.open ? PALETTE.green : PALETTE.red;
    if (point.volume > 0) bar(index, floor - 1, floor - 1 - (floor * 0.12 * point.volume) / busiest, `${color}55`);
    if (view.type !== 'candles') return;
    bar(index, y(point.high), y(point.low), color, 0.12);
    bar(index, y(point.open), y(point.close), color);
  });
  if (view.type !== 'candles') line((point) => point.close, y, PALETTE.accent);
  line((point) => point.overlay, y, PALETTE.ink, 'stroke-dasharray="2 4"');
  for (const { read, color } of overPrices) line(read, y, color);

  const drawn = (price: number): number => y(spec.inverted ? 1 / price : price);
  const inPane = 'clip-path="url(#prices)"';
  for (const price of view.levels)
    stroke(
      [
        [0, drawn(price)],
        [width, drawn(price)],
      ],
      PALETTE.accent,
      2,
      inPane,
    );
  for (const ends of view.trends)
    stroke(
      ends.map(({ time, price }) => [x(window.times.indexAt(time)), drawn(price)]),
      PALETTE.accent,
      2,
      inPane,
    );

  panes.forEach(({ lines }, index) => {
    const top = floor + index * paneHeight;
    const scale = scaleOf(
      points.flatMap((point) => lines.map(({ read }) => read(point))),
      top + 8,
      top + paneHeight - 8,
    );
    stroke(
      [
        [0, top],
        [width, top],
      ],
      PALETTE.line,
    );
    for (const { read, color, histogram } of lines) {
      if (histogram)
        points.forEach((point, place) => bar(place, scale.y(0), scale.y(read(point) ?? NaN), `${PALETTE.muted}55`));
      else line(read, scale.y, color);
    }
  });

  const labelled = [0.12, 0.38, 0.62, 0.88].map((share) => Math.round(span.from + share * (span.to - span.from)));
  const clip = `<clipPath id="prices"><rect width="${width}" height="${floor}"/></clipPath>`;
  return {
    svg: `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${clip}${shapes.join('')}</svg>`,
    priceTicks,
    placeTicks: [...new Set(labelled)].flatMap((index) =>
      state.points[index] ? { x: x(index), place: state.points[index].x } : [],
    ),
  };
}
