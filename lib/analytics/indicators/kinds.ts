import { period, SETTLING_PERIODS, smoothed, windowSum, type IndicatorKind, type Series } from './kind';

const sma: IndicatorKind = {
  label: 'SMA',
  title: 'Simple moving average',
  parameters: [period(20)],
  lines: [{ name: 'sma' }],
  warmUp: (length) => length,
  create: (bars, length) => [(index) => windowSum(bars.close, index, length) / length],
};

const ema: IndicatorKind = {
  label: 'EMA',
  title: 'Exponential moving average',
  parameters: [period(20)],
  lines: [{ name: 'ema' }],
  warmUp: (length) => SETTLING_PERIODS * length,
  create: (bars, length) => [smoothed(bars, bars.close, bars.first, length)],
};

/** From the amounts really traded, rather than from each bar's typical price. */
const vwap: IndicatorKind = {
  label: 'VWAP',
  title: 'Rolling volume-weighted average price',
  parameters: [period(20)],
  lines: [{ name: 'vwap' }],
  warmUp: (length) => length,
  create: (bars, length) => [
    (index) => windowSum(bars.quoteVolume, index, length) / windowSum(bars.volume, index, length),
  ],
};

const bb: IndicatorKind = {
  label: 'BB',
  title: 'Bollinger bands',
  parameters: [period(20), { label: 'Deviations', initial: 2, min: 0.1, max: 10, fractional: true }],
  lines: [{ name: 'middle' }, { name: 'upper' }, { name: 'lower' }],
  warmUp: (length) => length,
  create(bars, length, deviations) {
    const band =
      (offset: number): Series =>
      (index) => {
        const mean = windowSum(bars.close, index, length) / length;
        return mean + offset * Math.sqrt(windowSum((bar) => (bars.close(bar) - mean) ** 2, index, length) / length);
      };
    return [band(0), band(deviations), band(-deviations)];
  },
};

const rsi: IndicatorKind = {
  label: 'RSI',
  title: 'Relative strength index',
  parameters: [period(14)],
  lines: [{ name: 'rsi' }],
  pane: { levels: [30, 70], inPriceUnits: false },
  warmUp: (length) => SETTLING_PERIODS * length,
  create(bars, length) {
    const meanMove = (direction: number): Series => {
      const move: Series = (bar) => Math.max(0, direction * (bars.close(bar) - bars.close(bar - 1)));
      return smoothed(bars, move, bars.first + 1, length, 1 / length);
    };
    const [gain, loss] = [meanMove(1), meanMove(-1)];
    return [(index) => (100 * gain(index)) / (gain(index) + loss(index))];
  },
};

const macd: IndicatorKind = {
  label: 'MACD',
  title: 'Moving average convergence divergence',
  parameters: [period(12, 'Fast'), period(26, 'Slow'), period(9, 'Signal')],
  lines: [{ name: 'macd' }, { name: 'signal' }, { name: 'histogram', histogram: true }],
  pane: { levels: [0], inPriceUnits: true },
  warmUp: (fast, slow, signal) => SETTLING_PERIODS * Math.max(fast, slow, signal),
  create(bars, fastLength, slowLength, signalLength) {
    const fast = smoothed(bars, bars.close, bars.first, fastLength);
    const slow = smoothed(bars, bars.close, bars.first, slowLength);
    const difference: Series = (index) => fast(index) - slow(index);
    const signal = smoothed(bars, difference, bars.first + Math.max(fastLength, slowLength) - 1, signalLength);
    return [difference, signal, (index) => difference(index) - signal(index)];
  },
};

/** The keys are the indicators' names in links. */
export const INDICATORS = { sma, ema, vwap, bb, rsi, macd };
export type IndicatorName = keyof typeof INDICATORS;

export interface IndicatorSpec {
  name: IndicatorName;
  parameters: number[];
}
