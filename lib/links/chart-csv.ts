import type { ChartPoint, ChartSpec } from '@/lib/analytics/chart-types';
import { INDICATORS } from '@/lib/analytics/indicators/kinds';
import { writeCsv, type Cell } from '@/lib/csv';
import { isoTime } from '@/lib/time';

type Column = [header: string, read: (point: ChartPoint) => Cell];

/** A chart's points, unrounded, with an empty cell where there is no value. */
export function chartCsv(points: readonly ChartPoint[], spec: ChartSpec): string {
  const place: Column = spec.axis.kind === 'blocks' ? ['first_block', ({ x }) => x] : ['time', ({ x }) => isoTime(x)];
  const columns: Column[] = [
    place,
    ['last_block', (point) => point.block],
    ...(['open', 'high', 'low', 'close', 'volume'] as const).map((name): Column => [name, (point) => point[name]]),
    ['quote_volume', (point) => point.quoteVolume],
    ...(spec.overlay ? [['pool_price', (point) => point.overlay] satisfies Column] : []),
    ...spec.averages.flatMap(({ window, mode }, slot): Column[] => [
      [`ma_${window}_${mode}`, (point) => point.averages[slot]?.mean],
      [`ma_${window}_${mode}_full`, (point) => point.averages[slot]?.full.toString()],
    ]),
    ...spec.indicators.flatMap(({ name, parameters }, slot) =>
      INDICATORS[name].lines.map((line, index): Column => {
        const header = [name, ...parameters, ...(line.name === name ? [] : [line.name])].join('_');
        return [header, (point) => point.indicators[slot]?.[index]];
      }),
    ),
  ];
  const rows = points.map((point) => columns.map(([, read]) => read(point)));
  return writeCsv([columns.map(([header]) => header), ...rows]);
}
