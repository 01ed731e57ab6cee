import { useMemo, type ReactNode } from 'react';
import { useElementSize } from '@/components/hooks/use-element-size';
import { formatCompact } from '@/lib/amounts/format';
import type { Portfolio } from '@/lib/safety/risk/portfolio';
import { MOVE_RANGE, scenarioOf, type StressTest } from '@/lib/safety/risk/stress';

const SAMPLES = 80;
const MARGIN = { left: 68, right: 20, top: 22, bottom: 24 };
/** The least room for a label on the axis of moves. */
const TICK_WIDTH = 56;

export const moveText = (move: number): string => `${move < 0 ? '−' : move > 0 ? '+' : ''}${Math.abs(move)}%`;
const compact = (value: number): string =>
  value === 0 ? '$0' : `${value < 0 ? '−' : ''}$${formatCompact(Math.abs(value))}`;

/** Net worth at every move, with the scenarios marked and the moves that liquidate something shaded. */
export function StressChart({ portfolio, test }: { portfolio: Portfolio; test: StressTest }): ReactNode {
  const [ref, { width, height }] = useElementSize();
  const { now, scenarios, largestFall, largestRise } = test;
  const [least, most] = [MOVE_RANGE.least, Math.max(25, ...scenarios.map(({ move }) => move))];
  const curve = useMemo(
    () =>
      Array.from({ length: SAMPLES + 1 }, (_, index) =>
        scenarioOf(portfolio, least + ((most - least) * index) / SAMPLES),
      ),
    [portfolio, least, most],
  );
  const worths = curve.map(({ netWorth }) => netWorth);
  const [low, high] = [Math.min(0, ...worths), Math.max(1, ...worths)];
  const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
  const x = (move: number): number => MARGIN.left + ((move - least) / (most - least)) * (right - MARGIN.left);
  const y = (worth: number): number => bottom - ((worth - low) / (high - low)) * (bottom - MARGIN.top);
  const line = curve.map(({ move, netWorth }) => `${x(move)},${y(netWorth)}`).join(' ');
  const step = [10, 20, 25, 50, 100].find((each) => x(each) - x(0) >= TICK_WIDTH) ?? 200;
  const ticks = Array.from({ length: 61 }, (_, index) => (index - 10) * step).filter(
    (move) => move >= least && move <= most,
  );
  const zones = [
    ...('percent' in largestFall ? [{ from: least, to: -largestFall.percent }] : []),
    ...('percent' in largestRise && largestRise.percent < most ? [{ from: largestRise.percent, to: most }] : []),
  ];
  return (
    <div ref={ref} className="h-56">
      {width > 0 && (
        <svg
          role="img"
          aria-label="Net worth against the move in ETH"
          width={width}
          height={height}
          className="fill-muted text-2xs"
        >
          {zones.map(({ from, to }) => (
            <g key={from} className="fill-danger">
              <rect x={x(from)} y={MARGIN.top} width={x(to) - x(from)} height={bottom - MARGIN.top} opacity={0.09} />
              <text x={from < 0 ? x(from) : x(to)} y={MARGIN.top - 6} textAnchor={from < 0 ? 'start' : 'end'}>
                Liquidations beyond {moveText(from < 0 ? to : from)}
              </text>
            </g>
          ))}
          {[low, (low + high) / 2, high].map((worth) => (
            <g key={worth}>
              <line x1={MARGIN.left} x2={right} y1={y(worth)} y2={y(worth)} className="stroke-line" />
              <text x={MARGIN.left - 6} y={y(worth) + 4} textAnchor="end">
                {compact(worth)}
              </text>
            </g>
          ))}
          {ticks.map((move) => (
            <text key={move} x={x(move)} y={bottom + 16} textAnchor="middle">
              {move === 0 ? 'Now' : moveText(move)}
            </text>
          ))}
          <line x1={x(0)} x2={x(0)} y1={MARGIN.top} y2={bottom} strokeDasharray="3 3" className="stroke-line-strong" />
          <polyline points={line} fill="none" strokeWidth={2} strokeLinejoin="round" className="stroke-accent" />
          {[now, ...scenarios].map(({ move, netWorth }, index) => (
            <circle
              key={index}
              cx={x(move)}
              cy={y(netWorth)}
              r={4}
              strokeWidth={2}
              className={index === 0 ? 'fill-ink stroke-panel' : 'fill-panel stroke-accent'}
            />
          ))}
        </svg>
      )}
    </div>
  );
}
