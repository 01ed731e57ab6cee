import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AVERAGE_MODES, blocksIn, MovingAverage } from './moving-average';
import {
  anyTrades,
  expectClose,
  hasRecordedSwaps,
  historyOf,
  recordedSwaps,
  timeOf,
  trade,
  wholeHistory,
} from './testing/trades';

const mean = (values) => (values.length ? values.reduce((a, b) => a + b) / values.length : null);
const anySpec = fc.record({ window: fc.integer({ min: 1, max: 120 }), mode: fc.constantFrom(...AVERAGE_MODES) });

/** The definition, word for word. */
function byDefinition(trades, { window, mode }, block) {
  const blocks = [...new Set(trades.map((t) => t.block))].filter((b) => b <= block);
  const used = mode === 'blocks' ? blocks.filter((b) => b > block - window) : blocks.slice(-window);
  const entries = used.map((b) => mean(trades.filter((t) => t.block === b).map((t) => t.price)));
  return { mean: mean(entries), count: used.length };
}

test.skipIf(!hasRecordedSwaps)('equals the exact averages of two days of mainnet swaps', () => {
  const { trades, expected } = recordedSwaps();
  const { table, coverage } = historyOf(wholeHistory(trades));
  expect(table.length).toBe(expected.summary.blocks_with_swaps);
  for (const window of [300, 7200]) {
    for (const mode of AVERAGE_MODES) {
      const average = new MovingAverage(table, { window, mode });
      for (const { block, windows } of expected.samples) {
        const { mean, ...rest } = windows[window][mode];
        const actual = average.at(block, coverage);
        expect(actual).toMatchObject(rest);
        expectClose(actual.mean, mean);
      }
    }
  }
});

test('follows the definition block by block, through reorgs', () => {
  fc.assert(
    fc.property(anyTrades(), anySpec, fc.integer({ min: 2, max: 40 }), (trades, spec, reorgEvery) => {
      const history = historyOf([{ type: 'start', head: { block: 999, time: timeOf(999) } }]);
      const average = new MovingAverage(history.table, spec);
      const mine = (block, mined) =>
        history.apply({ type: 'newer', trades: mined, head: { block, time: timeOf(block) } });
      for (let block = 1000; block <= Math.min(1300, trades.at(-1).block + 5); block++) {
        if (block % reorgEvery === 0) {
          mine(block, [trade(block, 9e9)]);
          average.at(block, history.coverage);
          history.apply({ type: 'rewind', head: { block: block - 1, time: timeOf(block - 1) } });
        }
        mine(
          block,
          trades.filter((t) => t.block === block),
        );
        const [actual, expected] = [average.at(block, history.coverage), byDefinition(trades, spec, block)];
        expect(actual.count).toBe(expected.count);
        expectClose(actual.mean, expected.mean, 1e-13);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('gives the same bits however much older history is loaded, and wherever the sweep began', () => {
  fc.assert(
    fc.property(anyTrades(200), anySpec, (trades, spec) => {
      const head = trades.at(-1).block;
      const whole = historyOf(wholeHistory(trades));
      const swept = new MovingAverage(whole.table, spec).sample(whole.table.columns.block.slice(0, whole.table.length));
      const needed =
        spec.mode === 'blocks'
          ? head - spec.window
          : (whole.table.columns.block[whole.table.length - spec.window - 1] ?? 0);
      const part = historyOf(wholeHistory(trades.filter((t) => t.block > needed)));
      expect(new MovingAverage(part.table, spec).at(head, part.coverage).mean).toBe(swept.at(-1));
    }),
    { seed: 2 },
  );
});

test.each(AVERAGE_MODES)("an emptied pool's price leaves no trace in mode %s", (mode) => {
  const trades = Array.from({ length: 100 }, (_, index) => trade(index + 1, 1984.9 + index));
  const spiked = trades.map((t) => (t.block === 43 ? { ...t, price: 3.4e50 } : t));
  const blocks = Float64Array.from(trades, (t) => t.block);
  const [clean, after] = [trades, spiked].map((list) =>
    new MovingAverage(historyOf(wholeHistory(list)).table, { window: 10, mode }).sample(blocks),
  );
  expect(after[51]).toBeGreaterThan(1e49);
  expect(after.slice(52)).toEqual(clean.slice(52));
});

test('an inverted average is the mean of inverted prices', () => {
  const { table, coverage } = historyOf(wholeHistory([trade(1, 2), trade(1, 4), trade(2, 8)]));
  expect(new MovingAverage(table, { window: 2, mode: 'blocks' }, true).at(2, coverage).mean).toBe((0.375 + 0.125) / 2);
});

test('a day is 7,200 blocks of Ethereum and 345,600 of Arbitrum', () => {
  expect([blocksIn(86_400, 12), blocksIn(86_400, 0.25)]).toEqual([7200, 345_600]);
});

test('a sweep over unbroken blocks gives the same bits as asking for each alone', () => {
  const anyGaps = fc.uniqueArray(fc.integer({ min: 1, max: 400 }), { maxLength: 4 });
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 40 }),
      anyGaps,
      anyGaps,
      fc.integer({ min: 1, max: 400 }),
      (window, quiet, skipped, pause) => {
        const all = Array.from({ length: 400 }, (_, index) => index + 1);
        const trades = all
          .filter((block) => !quiet.includes(block))
          .map((block) => trade(block, 2000 + 99 * Math.sin(block)));
        const { table, coverage } = historyOf(wholeHistory(trades));
        const asked = Float64Array.from(all.filter((block) => !skipped.includes(block)));
        const alone = (block) => new MovingAverage(table, { window, mode: 'blocks' }).at(block, coverage);
        const average = new MovingAverage(table, { window, mode: 'blocks' });
        const before = asked.filter((block) => block <= pause);
        const means = [...average.sample(before)];
        expect(average.at(pause, coverage)).toEqual(alone(pause));
        means.push(...average.sample(asked.subarray(before.length)));
        expect(means).toEqual([...asked].map((block) => alone(block).mean ?? NaN));
      },
    ),
    { seed: 6, numRuns: 150 },
  );
});
