import { clockOf, formatDateTime, zoneName, type Zone } from '@/components/ui/time';
import { formatNumber } from '@/lib/amounts/format';
import type { ChartSpec } from '@/lib/analytics/chart-types';
import { DAY } from '@/lib/time';

/** Places on the axis stay in UTC. Only these labels are local, so the hour that repeats keeps both its candles. */
export interface AxisLabels {
  tick: (x: number, startsDay: boolean) => string;
  full: (x: number) => string;
}

const dayAndMonth = (clock: Date): string => clock.toUTCString().slice(5, 11).replace(/^0/, '');

export function axisLabels(axis: ChartSpec['axis'], zone: Zone): AxisLabels {
  if (axis.kind === 'blocks') {
    const block = (x: number): string => formatNumber(x, 0);
    return {
      tick: block,
      full: (x) => (axis.stride > 1 ? `Blocks ${block(x)}–${block(x + axis.stride - 1)}` : `Block ${block(x)}`),
    };
  }
  // A daily candle is a UTC day wherever it is read.
  if (axis.seconds >= DAY)
    return { tick: (x) => dayAndMonth(clockOf(x, 'utc')), full: (x) => `${formatDateTime(x).slice(0, 10)} UTC` };
  return {
    tick(x, startsDay) {
      const clock = formatDateTime(x, zone).slice(11, 16);
      if (!startsDay) return clock;
      return dayAndMonth(clockOf(x, zone)) + (zone === 'utc' || clock === '00:00' ? '' : ` ${clock}`);
    },
    full: (x) => `${formatDateTime(x, zone).slice(0, 16)} ${zoneName(x, zone)}`,
  };
}
