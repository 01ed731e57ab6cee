import type { CSSProperties, ReactElement } from 'react';
import { axisLabels } from '@/components/chart/axis-labels';
import { formatDateTime } from '@/components/ui/time';
import { formatNumber, formatPrice } from '@/lib/amounts/format';
import { legendEntries } from '@/lib/links/chart-spec';
import type { ChartView } from '@/lib/links/chart-view';
import type { StillChart } from '@/lib/links/read-chart';
import { PALETTE, seriesColor } from './palette';
import { plotChart } from './plot';
import { PICTURE_SIZE } from './size';
import { drawable } from './text';

const PLOT = { left: 36, top: 130, width: 990, height: 410 };

function Text({ children, ...style }: CSSProperties & { children: string }): ReactElement {
  return <div style={{ position: 'absolute', whiteSpace: 'nowrap', ...style }}>{drawable(children)}</div>;
}

function chartParts(chart: StillChart, view: ChartView, blockTime: number): ReactElement[] {
  const { state } = chart;
  const { svg, priceTicks, placeTicks } = plotChart(chart, view, PLOT.width, PLOT.height);
  const label = axisLabels(state.spec.axis, 'utc');
  const placeText = (place: number): string =>
    view.type === 'blocks' ? label.tick(place, false) : label.full(place).replace(' UTC', '');
  return [
    <img key="plot" alt="" src={`data:image/svg+xml;base64,${btoa(svg)}`} style={{ position: 'absolute', ...PLOT }} />,
    <Text key="price" top={26} right={36} fontSize={40} color={PALETTE.ink}>
      {formatPrice(chart.lastPrice)}
    </Text>,
    <div key="legend" style={{ position: 'absolute', top: 82, left: 36, display: 'flex', gap: 24, fontSize: 20 }}>
      {legendEntries(state, blockTime).map(({ text, slot }) => (
        <div key={slot} style={{ color: seriesColor(slot), whiteSpace: 'nowrap' }}>
          {drawable(text)}
        </div>
      ))}
    </div>,
    ...priceTicks.map(({ y, price }) => (
      <Text key={`y${y}`} top={PLOT.top + y - 12} left={PLOT.left + PLOT.width + 10}>
        {formatPrice(price)}
      </Text>
    )),
    ...placeTicks.map(({ x, place }) => (
      <Text
        key={`x${x}`}
        top={PLOT.top + PLOT.height + 6}
        left={PLOT.left + x - 100}
        width={200}
        justifyContent="center"
      >
        {placeText(place)}
      </Text>
    )),
    <Text key="shortfall" bottom={18} left={160} color={PALETTE.caution}>
      {chart.shortfall ?? ''}
    </Text>,
    <Text key="block" bottom={18} right={36}>
      {`${view.pin ? 'Pinned to' : 'As of'} block ${formatNumber(state.head.block, 0)} · ${formatDateTime(state.head.time)} UTC`}
    </Text>,
  ];
}

interface ChartPictureProps {
  title: string;
  view: ChartView;
  blockTime: number;
  /** Or why there is none. */
  chart: StillChart | string;
}

/** What a link unfurls to. It is drawn by Satori, which knows only part of CSS. */
export function ChartPicture({ title, view, blockTime, chart }: ChartPictureProps): ReactElement {
  return (
    <div style={{ ...PICTURE_SIZE, display: 'flex', background: PALETTE.panel, color: PALETTE.muted, fontSize: 18 }}>
      <Text top={32} left={36} width={860} overflow="hidden" textOverflow="ellipsis" fontSize={30} color={PALETTE.ink}>
        {title}
      </Text>
      {typeof chart === 'string' ? (
        <Text top={290} left={36} width={1128} whiteSpace="normal" fontSize={26} color={PALETTE.caution}>
          {chart}
        </Text>
      ) : (
        chartParts(chart, view, blockTime)
      )}
      <Text bottom={16} left={36} fontSize={22} color={PALETTE.accent}>
        Tidemark
      </Text>
    </div>
  );
}
