import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { useStore, useStoreSelector } from '@/components/hooks/use-store';
import { useChartSession } from '@/components/market/context';
import { formatCompact, formatNumber, priceDecimals } from '@/lib/amounts/format';
import { lastPriced, typicalClose } from '@/lib/analytics/chart-types';
import { INDICATORS } from '@/lib/analytics/indicators/kinds';
import { averageLabel, colorSlots, indicatorLabel } from '@/lib/links/chart-spec';
import type { ChartView } from '@/lib/links/chart-view';
import { writeIndicator } from '@/lib/links/link-fields';
import { companionPool } from '@/lib/networks/markets';
import type { Store } from '@/lib/store';
import { axisLabels } from './axis-labels';
import { seriesVariable } from './chart-theme';

const ROW = 'flex flex-wrap gap-x-3 *:rounded-sm *:bg-panel/80';
const tint = (slot: number): { color: string } => ({ color: `var(${seriesVariable(slot)})` });
const known = (value: number | null | undefined): number | undefined =>
  Number.isFinite(value) ? Number(value) : undefined;

/** The figures under the crosshair, or else the newest. Without a crosshair, averages are those of the head block. */
export function Legend({ hovered, view }: { hovered: Store<number | undefined>; view: ChartView }): ReactNode {
  const session = useChartSession();
  const state = useStore(session.state);
  const place = useStore(hovered);
  const loading = useStoreSelector(session.status, (status) => status.loading && status.source === 'subgraph');
  if (!state) return null;

  const { spec, points, coverage } = state;
  const { market } = session;
  const pointed = place === undefined ? undefined : points[place];
  const newest = lastPriced(points);
  const point = pointed ?? newest;
  const decimals = priceDecimals(typicalClose(points) ?? state.averages[0]?.mean ?? 1);
  const price = (value: number | undefined): string => formatNumber(value, decimals);
  const [base, quote] = spec.inverted ? [market.quote, market.base] : [market.base, market.quote];
  const prices =
    spec.axis.kind === 'blocks'
      ? { Price: point?.close }
      : { O: point?.open, H: point?.high, L: point?.low, C: point?.close };
  const direction =
    view.type !== 'candles' || !point ? 'text-ink' : point.close >= point.open ? 'text-up' : 'text-down';
  const slots = colorSlots(spec);

  return (
    <div
      data-testid="legend"
      className="pointer-events-none absolute top-1.5 right-20 left-3 z-2 flex flex-col gap-0.5 text-2xs text-muted sm:text-xs"
    >
      <p
        className={ROW}
        data-testid="bar"
        data-x={point?.x}
        data-open={known(point?.open)}
        data-high={known(point?.high)}
        data-low={known(point?.low)}
        data-close={known(point?.close)}
      >
        {spec.inverted && (
          <span className="text-caution">
            <bdi>{quote.symbol}</bdi> per <bdi>{base.symbol}</bdi>
          </span>
        )}
        {point && <span className="max-sm:hidden">{axisLabels(spec.axis, view.zone).full(point.x)}</span>}
        {Object.entries(prices).map(([name, value]) => (
          <span key={name}>
            {name} <span className={direction}>{price(value)}</span>
          </span>
        ))}
        <span>
          Vol <span className="text-ink">{formatCompact(point?.volume)}</span>
        </span>
        {spec.overlay && market.kind === 'book' && companionPool(market) && (
          <span data-testid="pool-price" data-value={known(point?.overlay)}>
            Pool <span className="text-ink">{price(point?.overlay)}</span>
          </span>
        )}
      </p>
      <p className={ROW}>
        {spec.averages.map((average, slot) => {
          const atHead = state.averages[slot];
          // A window that is merely still loading would show a figure that is about to change.
          const reading = pointed
            ? pointed.averages[slot]
            : atHead?.full || coverage.complete || !loading
              ? atHead
              : undefined;
          const { name, note } = averageLabel(average, market.network.blockTime);
          const shadowed =
            average.mode === 'entries' &&
            spec.averages.some((other) => other.window === average.window && other !== average);
          return (
            <span
              key={slot}
              data-testid={`ma-${average.window}${shadowed ? '-entries' : ''}`}
              data-mode={average.mode}
              data-value={known(reading?.mean)}
              data-block={reading && (pointed ? pointed.block : state.head.block)}
              data-full={reading?.full}
            >
              {name}
              {note && ` (${note})`} <span style={tint(slot)}>{price(known(reading?.mean))}</span>
              {reading && !reading.full && <span className="text-caution"> partial</span>}
            </span>
          );
        })}
        {spec.indicators.map((indicator, slot) => {
          const values = (pointed ?? points.at(-1))?.indicators[slot] ?? [];
          const { lines, pane } = INDICATORS[indicator.name];
          return (
            <span key={slot} data-testid={`indicator-${writeIndicator(indicator)}`} data-values={values.join()}>
              {indicatorLabel(indicator)}
              {lines.map(({ name, histogram }, line) => (
                <span
                  key={name}
                  className={clsx('ml-1.5', histogram && 'text-ink')}
                  style={histogram ? undefined : tint(slots[slot]?.[line] ?? 0)}
                >
                  {formatNumber(values[line], pane?.inPriceUnits === false ? 1 : decimals)}
                </span>
              ))}
            </span>
          );
        })}
      </p>
    </div>
  );
}
