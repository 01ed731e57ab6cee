import { describe, expect, test } from 'vitest';
import { expectClose, hasRecordedSwaps, historyOf, recordedSwaps, timeOf, trade, wholeHistory } from './testing/trades';

describe.skipIf(!hasRecordedSwaps)('two days of mainnet swaps', () => {
  function expectCandles(candles, expected) {
    expect(candles.map((candle) => candle.time)).toEqual(expected.map((candle) => candle.time));
    expected.forEach((candle, index) => {
      for (const field of ['open', 'high', 'low', 'close']) expectClose(candles[index][field], candle[field]);
      expectClose(candles[index].volume, candle.volume_eth);
      expectClose(candles[index].quoteVolume, candle.volume_usdc);
    });
  }

  test('give the exact hourly and one-minute candles', () => {
    const { trades, expected } = recordedSwaps();
    const history = historyOf(wholeHistory(trades));
    expectCandles(history.candles(3600), expected.candles_1h);
    expectCandles(history.candles(60).slice(0, 60), expected.candles_1m);
  });

  test("join the subgraph's candles to the table's at a seam inside an hour", () => {
    const { trades, expected } = recordedSwaps();
    const seam = trades.find((t) => t.time > expected.candles_1h[29].time + 1800);
    const indexed = expected.candles_1h
      .slice(0, 40)
      .map((c) => ({ ...c, volume: c.volume_eth, quoteVolume: c.volume_usdc }));
    const history = historyOf([
      wholeHistory(trades)[0],
      {
        type: 'older',
        trades: trades.filter((t) => t.block >= seam.block),
        coverage: { fromBlock: seam.block, fromTime: seam.time, complete: false },
      },
    ]);
    expectCandles(history.candles(3600), expected.candles_1h.slice(30));

    history.apply({ type: 'candles', seconds: 3600, candles: indexed.toReversed(), until: indexed.at(-1).time + 3600 });
    expectCandles(history.candles(3600), expected.candles_1h);
    const whole = historyOf(wholeHistory(trades)).candles(14_400);
    expectCandles(
      history.candles(14_400),
      whole.map((c) => ({ ...c, volume_eth: c.volume, volume_usdc: c.quoteVolume })),
    );
  });
});

test('C1: candles come out in order from reversed history, equal timestamps and a late trade', () => {
  const coverage = (fromBlock, fromTime) => ({ fromBlock, fromTime, complete: fromBlock === 1 });
  const history = historyOf([
    { type: 'start', head: { block: 4, time: 119 } },
    { type: 'older', trades: [trade(3, 30, 1, 119), trade(4, 40, 1, 119)], coverage: coverage(3, 119) },
    { type: 'older', trades: [trade(1, 10, 1, 59), trade(2, 20, 1, 60)], coverage: coverage(1, 59) },
    { type: 'newer', trades: [trade(5, 5, 1, 119), trade(6, 60, 1, 120)], head: { block: 6, time: 120 } },
  ]);
  expect(history.candles(60)).toMatchObject([
    { time: 0, open: 10, close: 10 },
    { time: 60, open: 20, high: 40, low: 5, close: 5, volume: 4, block: 5 },
    { time: 120, open: 60, close: 60 },
  ]);
});

test("the subgraph's candles wait until the trades reach back to them", () => {
  const candle = { time: 0, open: 1, high: 1, low: 1, close: 1, volume: 1, quoteVolume: 1 };
  const history = historyOf([
    { type: 'start', head: { block: 9, time: 8000 } },
    { type: 'older', trades: [trade(9, 2, 1, 8000)], coverage: { fromBlock: 8, fromTime: 7000, complete: false } },
    { type: 'candles', seconds: 3600, candles: [candle], until: 3600 },
  ]);
  expect(history.candles(3600).map((c) => c.time)).toEqual([7200]);
  history.apply({ type: 'older', trades: [], coverage: { fromBlock: 4, fromTime: 3600, complete: false } });
  expect(history.candles(3600).map((c) => c.time)).toEqual([0, 7200]);
});

test('the last day is unknown until all of it is loaded', () => {
  const history = historyOf([
    { type: 'start', head: { block: 8000, time: timeOf(8000) } },
    {
      type: 'older',
      trades: [trade(7000, 30, 2)],
      coverage: { fromBlock: 7000, fromTime: timeOf(7000), complete: false },
    },
  ]);
  expect(history.lastDay()).toBeUndefined();
  history.apply({
    type: 'older',
    trades: [trade(800, 99), trade(801, 20)],
    coverage: { fromBlock: 700, fromTime: timeOf(700), complete: false },
  });
  expect(history.lastDay()).toMatchObject({ open: 20, high: 30, low: 20, close: 30, volume: 3, quoteVolume: 80 });
});

test('a block with no trade gets a time between its neighbours', () => {
  const history = historyOf(wholeHistory([trade(10, 1, 1, 1000), trade(20, 1, 1, 2000)], { block: 30, time: 2020 }));
  expect([10, 15, 20, 25, 30].map((block) => history.timeOf(block))).toEqual([1000, 1500, 2000, 2010, 2020]);
});

test("the last day's figures roll on block by block, and rewind", () => {
  const trades = Array.from({ length: 900 }, (_, index) =>
    trade(index * 10 + 1, 100 + ((index * 37) % 91), 1 + (index % 5)),
  );
  const history = historyOf(wholeHistory(trades.slice(0, 1)));
  for (const next of trades.slice(1)) {
    if (next.block % 1000 === 1) {
      history.apply({
        type: 'newer',
        trades: [trade(next.block, 9999)],
        head: { block: next.block + 99, time: timeOf(next.block + 99) },
      });
      expect(history.lastDay().high).toBe(9999);
      history.apply({ type: 'rewind', head: { block: next.block - 1, time: timeOf(next.block - 1) } });
    }
    history.apply({ type: 'newer', trades: [next], head: next });
    const day = trades.filter(({ time }) => time > next.time - 86_400 && time <= next.time);
    const prices = day.map(({ price }) => price);
    const volume = day.reduce((sum, { baseAmount }) => sum + Number(baseAmount) / 1e18, 0);
    expect(history.lastDay()).toMatchObject({
      open: prices[0],
      high: Math.max(...prices),
      low: Math.min(...prices),
      close: next.price,
      volume,
    });
  }
});
