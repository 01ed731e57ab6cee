import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ChartEngine } from '@/lib/analytics/chart-engine';
import { PAIR, timeOf, trade, wholeHistory } from '@/lib/analytics/testing/trades';
import { parseChartLink } from './chart-link';
import { chartSpec } from './chart-spec';
import { ChartWindow, firstAxis } from './chart-window';

const DENSE = Array.from({ length: 1500 }, (_, index) => trade(1001 + index * 3, 2000 + 50 * Math.sin(index / 9)));
const SPARSE = [trade(1001, 2000), trade(200_000_000, 2100), trade(400_000_000, 2200)];

/** Lays a link out again until it asks for nothing else, as the page and the picture do. */
function open(query, trades = DENSE) {
  const { view } = parseChartLink(query, 12);
  const engine = new ChartEngine(PAIR);
  engine.update(wholeHistory(trades).map((event) => ({ to: 'market', event })));
  for (let axis = firstAxis(view), layouts = 0; layouts < 12; layouts++) {
    const spec = chartSpec(view, axis);
    const frame = engine.update([{ to: 'chart', spec }]);
    const window = new ChartWindow({ ...frame, spec }, 12);
    const span = window.spanOf(view.range);
    const shown = frame.points.slice(Math.max(0, Math.ceil(span.from)), Math.floor(span.to) + 1);
    axis = window.nextAxis(span);
    if (!axis) return { view, window, span, shown, points: frame.points };
  }
  throw new Error(`${query} never settles.`);
}

test('every range of the block view settles, on a few thousand points at most', () => {
  open(`type=blocks&from=${timeOf(1501)}&to=${timeOf(1501) + 12_288}`);
  const size = fc.oneof(
    fc.integer({ min: 1, max: 9000 }),
    fc.integer({ min: 1020, max: 1080 }),
    fc.integer({ min: 1, max: 5e8 }),
  );
  fc.assert(
    fc.property(size, size, fc.constantFrom(DENSE, SPARSE), (from, width, trades) => {
      for (const range of [
        `blocks=${from}-${from + width}`,
        `from=${timeOf(from)}&to=${timeOf(from + width)}`,
        `bars=${width + 1}`,
      ]) {
        expect(open(`type=blocks&ma=none&${range}`, trades).points.length).toBeLessThan(4200);
      }
    }),
    { seed: 4, numRuns: 60 },
  );
});

test('what is in sight is written to a range that shows the same bars', () => {
  for (const query of [
    `interval=1m&from=${timeOf(2000)}&to=${timeOf(2600)}`,
    'interval=15m&bars=20',
    'type=blocks&blocks=3000-3400',
  ]) {
    const { view, window, span, shown } = open(query);
    const { from, to, kind } = window.rangeOf(span, false);
    const range = kind === 'blocks' ? `blocks=${from}-${to}` : `from=${from}&to=${to}`;
    expect(shown.length).toBeGreaterThanOrEqual(20);
    expect(open(`interval=${view.interval}&type=${view.type}&${range}`).shown).toEqual(shown);
  }
});

test.each(['from=0', 'bars=4000000', 'from=0&to=253402300799'])(
  '%s shows all the history, and not as a sliver',
  (range) => {
    const { span, shown, points } = open(range);
    expect(shown).toEqual(points);
    expect(span.to - span.from).toBeLessThanOrEqual(2 * points.length + 1);
  },
);

test.each([`from=${timeOf(9000)}`, 'from=5&to=99', 'type=blocks&blocks=1-900'])(
  'C3: %s has no trades, and falls back',
  (range) => {
    const { view, window, shown, points } = open(range);
    expect(window.misses(view.range)).toBe(true);
    expect(shown.at(-1)).toBe(points.at(-1));
  },
);

test.each(['', '&bars=30', `&from=${timeOf(5000)}`, '&type=blocks', '&type=blocks&blocks=5000-5100'])(
  'a pinned link%s gives the same EMA to the last bit, however much history the reader holds',
  (range) => {
    const link = `interval=1m&block=${DENSE.at(-1).block}&ma=none&ind=ema:9,rsi:5${range}`;
    const [whole, part] = [DENSE, DENSE.slice(700)].map((trades) =>
      open(link, trades).shown.map((point) => point.indicators),
    );
    expect(whole.flat(2).every(Number.isFinite)).toBe(true);
    expect(part).toEqual(whole);
  },
);
