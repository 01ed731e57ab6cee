/** A value at each bar, NaN until there is one. */
export type Series = (index: number) => number;

/** What an indicator reads: candles, or in the block view the blocks that have a trade. */
export interface Bars {
  close: Series;
  volume: Series;
  quoteVolume: Series;
  /** Where an indicator that depends on all of its past begins. */
  first: number;
  /** A list for one value a bar. Its owner cuts it back to the first bar that changed. */
  memory: () => number[];
}

export interface Parameter {
  label: string;
  initial: number;
  min: number;
  max: number;
  fractional?: boolean;
}

export interface IndicatorKind {
  /** Short, for the legend. */
  label: string;
  title: string;
  parameters: readonly Parameter[];
  lines: readonly { name: string; histogram?: boolean }[];
  /** Set for an indicator with a pane of its own, which marks these levels. */
  pane?: { levels: number[]; inPriceUnits: boolean };
  /** The bars it needs before the first one shown. */
  warmUp: (...parameters: number[]) => number;
  /** One series for each of `lines`. */
  create: (bars: Bars, ...parameters: number[]) => Series[];
}

export const period = (initial: number, label = 'Period'): Parameter => ({ label, initial, min: 1, max: 1000 });

/** Summed afresh each time, so that nothing outside the window can leave a trace. */
export function windowSum(series: Series, index: number, length: number): number {
  if (index < length - 1) return NaN;
  let sum = 0;
  for (let bar = index - length + 1; bar <= index; bar++) sum += series(bar);
  return sum;
}

/** Exponential smoothing of `series` from bar `first`, which starts at the plain mean of `length` bars. */
export function smoothed(bars: Bars, series: Series, first: number, length: number, weight = 2 / (length + 1)): Series {
  const values = bars.memory();
  const seed = first + length - 1;
  return (index) => {
    for (let bar = values.length; bar <= index; bar++) {
      if (bar <= seed) values.push(bar < seed ? NaN : windowSum(series, bar, length) / length);
      else values.push(weight * series(bar) + (1 - weight) * (values[bar - 1] ?? NaN));
    }
    return values[index] ?? NaN;
  };
}

/** After this many periods, where a smoothed series began no longer shows in its figures. */
export const SETTLING_PERIODS = 8;
