import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { formatChartLink, parseChartLink } from './chart-link';

const PLAIN = {
  interval: '5m',
  type: 'candles',
  scale: 'linear',
  inverted: false,
  zone: 'utc',
  overlay: false,
  averages: [
    { window: 300, mode: 'blocks' },
    { window: 7200, mode: 'blocks' },
  ],
  indicators: [],
  levels: [],
  trends: [],
};

/** People have shared these. Add to the list, and never change what is in it. */
const KEPT_LINKS = [
  ['?interval=5m&ma=300,7200', {}],
  [
    '?interval=1h&ma=none&from=1748736000&to=1748908800',
    { interval: '1h', averages: [], range: { kind: 'time', from: 1748736000, to: 1748908800 } },
  ],
  [
    '?interval=1d&ma=50:entries&type=line&bars=90',
    { interval: '1d', type: 'line', averages: [{ window: 50, mode: 'entries' }], range: { kind: 'latest', bars: 90 } },
  ],
  ['?interval=5m&ma=300,7200&block=22620414', { pin: { block: 22620414 } }],
  [
    '?interval=1m&ma=300,7200&block=22620414:9f3c01aa&type=blocks&blocks=22620000-22620414',
    {
      interval: '1m',
      type: 'blocks',
      pin: { block: 22620414, hash: '9f3c01aa' },
      range: { kind: 'blocks', from: 22620000, to: 22620414 },
    },
  ],
  [
    '?interval=15m&ma=300,7200&scale=log&invert=1&tz=local&overlay=pool',
    { interval: '15m', scale: 'log', inverted: true, zone: 'local', overlay: true },
  ],
  [
    '?interval=4h&ma=300,7200&ind=sma:50,ema:9,vwap:20,bb:20:2.5,rsi:14,macd:12:26:9',
    {
      interval: '4h',
      indicators: [
        { name: 'sma', parameters: [50] },
        { name: 'ema', parameters: [9] },
        { name: 'vwap', parameters: [20] },
        { name: 'bb', parameters: [20, 2.5] },
        { name: 'rsi', parameters: [14] },
        { name: 'macd', parameters: [12, 26, 9] },
      ],
    },
  ],
  [
    '?interval=5m&ma=300,7200&hline=2500.5,2.59e-8&trend=1748736000:2480:1748908800:2610.25',
    {
      levels: [2500.5, 2.59e-8],
      trends: [
        [
          { time: 1748736000, price: 2480 },
          { time: 1748908800, price: 2610.25 },
        ],
      ],
    },
  ],
];

describe.each(KEPT_LINKS)('%s', (link, differences) => {
  const view = { ...PLAIN, ...differences };

  test('opens its view', () => expect(parseChartLink(link, 12)).toEqual({ view, problems: [] }));
  test('is what that view is written as', () => expect(formatChartLink(view)).toBe(link));
  test('survives a chat that escapes its commas and colons', () => {
    expect(parseChartLink(String(new URLSearchParams(link)), 12).view).toEqual(view);
  });
  test('C3: opens when cut short anywhere, keeping the fields before the cut', () => {
    for (let length = link.indexOf('&'); length < link.length; length++) {
      expect(parseChartLink(link.slice(0, length), 12).view.interval).toBe(view.interval);
    }
  });
});

test("with no fields, the averages are an hour and a day of the network's blocks", () => {
  expect(parseChartLink('', 12).view).toEqual(PLAIN);
  expect(parseChartLink('', 0.25).view.averages.map((average) => average.window)).toEqual([14_400, 345_600]);
});

test.each([
  ['ma=-1', '"ma=-1" was ignored: window must be a whole number from 1 to 10,000,000.'],
  ['interval=7m', '"interval=7m" was ignored: it must be one of 1m, 5m, 15m, 1h, 4h, 1d.'],
  ['ind=macd:12:2', '"ind=macd:12:2" was ignored: it is written macd:fast:slow:signal.'],
  ['ind=constructor', '"ind=constructor" was ignored: it must be one of sma, ema, vwap, bb, rsi, macd.'],
  ['from=1748736000000', '"from=1748736000000" was ignored: time must be a whole number from 0 to 253,402,300,799.'],
  ['trend=1748736000:24', '"trend=1748736000:24" was ignored: it is written time:price:time:price.'],
  ['blocks=5-9', '"blocks=5-9" was ignored: it needs type=blocks.'],
])('C3: %s falls back, with a notice', (query, problem) => {
  expect(parseChartLink(query, 12)).toEqual({ view: PLAIN, problems: [problem] });
});

test('C3: the good items of a list outlive a bad one', () => {
  const { view, problems } = parseChartLink('ma=50,x,50,60', 12);
  expect(view.averages.map((average) => average.window)).toEqual([50, 60]);
  expect(problems).toHaveLength(1);
});

test('C3: a link cannot carry an endpoint, an account or an order into the view', () => {
  const { view } = parseChartLink('rpc=http://127.0.0.1:9&account=0x1&side=buy&amount=1', 12);
  expect(formatChartLink(view)).toBe('?interval=5m&ma=300,7200');
});

test('any query gives a view that a link restores exactly', () => {
  const names = fc.constantFrom(
    ...'interval type scale invert tz overlay ma ind hline trend from to bars blocks block'.split(' '),
  );
  const piece = fc.oneof(
    fc.constantFrom(...': : , - . e e+ 0 1 20 1e21 sma bb macd entries blocks none 1h % \0'.split(' ')),
    fc.nat().map(String),
    fc.string(),
  );
  const query = fc.array(
    fc.tuple(
      names,
      fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join('')),
    ),
  );
  fc.assert(
    fc.property(query, (pairs) => {
      const { view } = parseChartLink(String(new URLSearchParams(pairs)), 12);
      expect(parseChartLink(formatChartLink(view), 12)).toEqual({ view, problems: [] });
    }),
    { seed: 5, numRuns: 3000 },
  );
});
