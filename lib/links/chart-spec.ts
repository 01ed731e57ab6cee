import { formatPrice } from '@/lib/amounts/format';
import type { BarsBefore, ChartSpec } from '@/lib/analytics/chart-types';
import { INDICATORS, type IndicatorSpec } from '@/lib/analytics/indicators/kinds';
import { blocksIn, type AverageSpec } from '@/lib/analytics/moving-average';
import type { ChartState } from '@/lib/markets/chart-session';
import { DAY } from '@/lib/time';
import { DEFAULT_BARS, type ChartView } from './chart-view';

/** The bars that the view's indicators need before the first one shown. */
export function warmUpBars({ indicators }: ChartView): number {
  return Math.max(0, ...indicators.map(({ name, parameters }) => INDICATORS[name].warmUp(...parameters)));
}

/** A pinned view starts its indicators at a place that the link decides, so that every reader gets the same figures. */
function indicatorsFrom(view: ChartView): BarsBefore | undefined {
  const { pin, range, type } = view;
  if (!pin || view.indicators.length === 0) return undefined;
  const bars = warmUpBars(view);
  if (range?.kind === 'blocks') return { block: range.from, bars };
  if (range?.kind === 'time' && range.from !== undefined) return { time: range.from, bars };
  const shown = range?.kind === 'latest' ? range.bars : DEFAULT_BARS[type === 'blocks' ? 'blocks' : 'time'];
  const time = range?.kind === 'time' ? range.to : undefined;
  return type === 'blocks' && time === undefined ? { block: pin.block - shown, bars } : { time, bars: bars + shown };
}

export function chartSpec(view: ChartView, axis: ChartSpec['axis']): ChartSpec {
  const { inverted, overlay, averages, indicators } = view;
  return { axis, inverted, overlay, averages, indicators, indicatorsFrom: indicatorsFrom(view) };
}

/** "MA 7200", with "~24h" or "entries" as its note. */
export function averageLabel({ window, mode }: AverageSpec, blockTime: number): { name: string; note?: string } {
  const hours = [1, 4, 12, 24].find((count) => blocksIn((count * DAY) / 24, blockTime) === window);
  return { name: `MA ${window}`, note: mode === 'entries' ? 'entries' : hours ? `~${hours}h` : undefined };
}

export function indicatorLabel({ name, parameters }: IndicatorSpec): string {
  return [INDICATORS[name].label, ...parameters].join(' ');
}

/** For each indicator, the colour slot of each line. They follow on from the averages'; bands share one. */
export function colorSlots({ averages, indicators }: Pick<ChartSpec, 'averages' | 'indicators'>): number[][] {
  let next = averages.length;
  return indicators.map(({ name }) => {
    const first = next++;
    return INDICATORS[name].lines.map((line, index) =>
      index > 0 && INDICATORS[name].pane && !line.histogram ? next++ : first,
    );
  });
}

/** The legend of a still picture: each line's name and colour slot, and the averages' values at the head. */
export function legendEntries({ spec, averages }: ChartState, blockTime: number): { text: string; slot: number }[] {
  const slots = colorSlots(spec);
  return [
    ...spec.averages.map((average, slot) => {
      const value = formatPrice(averages[slot]?.mean) + (averages[slot]?.full ? '' : ' (partial)');
      return { text: `${averageLabel(average, blockTime).name}: ${value}`, slot };
    }),
    ...spec.indicators.map((indicator, index) => ({ text: indicatorLabel(indicator), slot: slots[index]?.[0] ?? 0 })),
  ];
}
