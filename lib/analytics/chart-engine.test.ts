import fc from 'fast-check';
import { BollingerBands, EMA, MACD, SMA, VWAP } from 'technicalindicators';
import { RSI } from 'trading-signals';
import { describe, expect, test } from 'vitest';
import { ChartEngine } from './chart-engine';
import { INDICATORS } from './indicators/kinds';
import { anyTrades, expectClose, PAIR, timeOf, trade, wholeHistory } from './testing/trades';

const MINUTES = { kind: 'time', seconds: 60 };
const blocksAxis = (stride) => ({ kind: 'blocks', stride, fromBlock: 0, toBlock: Infinity });
const EVERY_INDICATOR = Object.entries(INDICATORS).map(([name, kind]) => ({
  name,
  parameters: kind.parameters.map((p) => p.initial),
}));
const specOf = (changes) => ({
  axis: MINUTES,
  inverted: false,
  overlay: false,
  averages: [],
  indicators: EVERY_INDICATOR,
  ...changes,
});
const send = (to, events) => events.map((event) => ({ to, event }));

function chartOf(spec, events, overlayEvents = []) {
  return new ChartEngine(PAIR).update([
    { to: 'chart', spec },
    ...send('market', events),
    ...send('overlay', overlayEvents),
  ]);
}

const wave = Array.from({ length: 1500 }, (_, i) =>
  trade(1000 + i, 2000 + 80 * Math.sin(i / 37) + 9 * Math.sin(i * i), 1 + (i % 7)),
);
const lineOf = (points, name, line = 0) =>
  points.map((p) => p.indicators[EVERY_INDICATOR.findIndex((i) => i.name === name)][line]);

describe.each([
  ['candles', MINUTES],
  ['blocks', blocksAxis(1)],
])('indicators over %s', (_, axis) => {
  const { points } = chartOf(specOf({ axis }), wholeHistory(wave));
  const values = points.map((point) => point.close);

  function expectLine(name, line, expected, scale) {
    const actual = lineOf(points, name, line).filter((value) => !Number.isNaN(value));
    const known = expected.filter((value) => value !== undefined && value !== null);
    expect(actual).toHaveLength(known.length);
    known.forEach((value, i) => expect(Math.abs(actual[i] - value)).toBeLessThan(1e-10 * (scale ?? value)));
  }

  test('agree with independent libraries', () => {
    expectLine('sma', 0, SMA.calculate({ period: 20, values }));
    expectLine('ema', 0, EMA.calculate({ period: 20, values }));
    const bands = BollingerBands.calculate({ period: 20, stdDev: 2, values });
    ['middle', 'upper', 'lower'].forEach((name, line) =>
      expectLine(
        'bb',
        line,
        bands.map((band) => band[name]),
      ),
    );
    const macd = MACD.calculate({
      fastPeriod: 12,
      slowPeriod: 26,
      signalPeriod: 9,
      values,
      SimpleMAOscillator: false,
      SimpleMASignal: false,
    });
    ['MACD', 'signal', 'histogram'].forEach((name, line) =>
      expectLine(
        'macd',
        line,
        macd.map((bar) => bar[name]),
        1,
      ),
    );
    const rsi = new RSI(14);
    expectLine(
      'rsi',
      0,
      values.map((value) => rsi.add(value)),
    );
    const vwap = points.slice(19).map((_, start) => {
      const bars = points.slice(start, start + 20);
      const prices = bars.map((bar) => bar.quoteVolume / bar.volume);
      return VWAP.calculate({ high: prices, low: prices, close: prices, volume: bars.map((bar) => bar.volume) }).at(-1);
    });
    expectLine('vwap', 0, vwap);
  });

  test('an absurd price leaves no trace in a windowed one', () => {
    const { block } = points[50];
    const spiked = wave.map((t) => (t.block === block ? trade(block, 3.4e50) : t));
    const after = chartOf(specOf({ axis }), wholeHistory(spiked)).points;
    for (const [name, line] of [['sma'], ['vwap'], ['bb', 1], ['bb', 2]]) {
      expect(Math.abs(lineOf(after, name, line)[69])).toBeGreaterThan(1e40);
      expect(lineOf(after, name, line).slice(70)).toEqual(lineOf(points, name, line).slice(70));
    }
  });

  test('with a fixed start, they do not depend on how much is loaded', () => {
    const spec = specOf({ axis, indicatorsFrom: { time: timeOf(1600), bars: 40 } });
    const [whole, part] = [wave, wave.slice(333)].map((trades) =>
      chartOf(spec, wholeHistory(trades)).points.slice(-100),
    );
    expect(part).toEqual(whole);
  });

  test('inverting equals charting the inverted trades', () => {
    const spec = specOf({ axis, averages: [{ window: 50, mode: 'blocks' }] });
    const doubled = wave.flatMap((t) => [t, trade(t.block, t.price + 3)]);
    const turned = doubled.map((t) => trade(t.block, 1 / t.price, Number(t.quoteAmount) / 1e6));
    const actual = chartOf({ ...spec, inverted: true }, wholeHistory(doubled)).points.at(-1);
    const expected = chartOf(spec, wholeHistory(turned)).points.at(-1);
    for (const field of ['open', 'high', 'low', 'close', 'volume', 'quoteVolume'])
      expectClose(actual[field], expected[field]);
    expectClose(actual.averages[0].mean, expected.averages[0].mean);
    expected.indicators.flat().forEach((value, i) => expectClose(actual.indicators.flat()[i], value, 1e-9));
  });
});

test('frames applied block by block, through reorgs and with a lagging overlay, equal a fresh chart', () => {
  const anyAxis = fc.constantFrom(MINUTES, blocksAxis(1), blocksAxis(8));
  fc.assert(
    fc.property(anyTrades(30), anyTrades(30), anyAxis, fc.boolean(), (trades, pool, axis, inverted) => {
      const spec = specOf({ axis, inverted, overlay: true, averages: [{ window: 40, mode: 'blocks' }] });
      const headAt = (block) => ({ block, time: timeOf(block) });
      const through = (list, block) =>
        wholeHistory([trade(990, 2000), ...list.filter((t) => t.block <= block)], headAt(block));
      const mined = (list, block) => [
        { type: 'newer', trades: list.filter((t) => t.block === block), head: headAt(block) },
      ];
      const engine = new ChartEngine(PAIR);
      let points = [];
      const apply = (commands) => {
        const frame = engine.update(commands);
        points = [...points.slice(0, frame.from), ...frame.points];
        return frame;
      };
      apply([{ to: 'chart', spec }, ...send('market', through([], 999)), ...send('overlay', through([], 997))]);
      for (let block = 1000; block <= 1250; block++) {
        if (block % 61 === 0) {
          apply(send('market', mined([trade(block, 9e9)], block)));
          const rewound = apply(send('market', [{ type: 'rewind', head: headAt(block - 1) }]));
          expect(rewound.points.length).toBeLessThanOrEqual(3);
        }
        const frame = apply(send('market', mined(trades, block)));
        expect(frame.whole).toBe(false);
        expect(frame.points.length).toBeLessThanOrEqual(1);
        apply(send('overlay', mined(pool, block - 2)));
      }
      expect(points).toEqual(chartOf(spec, through(trades, 1250), through(pool, 1248)).points);
    }),
    { seed: 3, numRuns: 40 },
  );
});

test('the block view has a point for every block, and a price only where there was a trade', () => {
  const spec = specOf({ axis: blocksAxis(1), averages: [{ window: 2, mode: 'blocks' }] });
  const { points } = chartOf(spec, wholeHistory([trade(5, 10), trade(5, 20), trade(8, 30)]));
  expect(points.map((p) => [p.x, p.close, p.averages[0].mean, p.averages[0].full])).toEqual([
    [5, 15, 15, false],
    [6, NaN, 15, true],
    [7, NaN, NaN, true],
    [8, 30, 30, true],
  ]);
});

test('an average is not drawn where only the loaded history cuts its window short', () => {
  const [start, older] = wholeHistory(wave.slice(0, 10));
  const spec = specOf({ axis: blocksAxis(1), averages: [{ window: 4, mode: 'blocks' }] });
  const { points } = chartOf(spec, [start, { ...older, coverage: { ...older.coverage, complete: false } }]);
  expect(points.findIndex((point) => point.averages[0])).toBe(3);
});
