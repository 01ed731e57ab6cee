import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Empty, LivePanel } from '@/components/ui/panel-state';
import { formatPercent, UNKNOWN } from '@/lib/amounts/format';
import { TidemarkError } from '@/lib/errors';
import type { Pool } from '@/lib/networks/types';
import { getPoolHealth } from '@/lib/pools/health';
import {
  GOOD_ABOVE,
  POOR_BELOW,
  ratingOf,
  type HealthScore,
  type Measures,
  type PartName,
} from '@/lib/pools/health-score';
import type { Sources } from '@/lib/sources/sources';
import { Heading } from './cells';
import { useReading } from './use-reads';

const REFRESH_SECONDS = 60;
const TONES = { good: 'text-accent', fair: 'text-caution', poor: 'text-danger' };

const percent = (fraction?: number): string => formatPercent(fraction, { decimals: 1 });

const PARTS: { name: PartName; label: string; measure: (measures: Measures) => string }[] = [
  {
    name: 'stability',
    label: 'Stable value',
    measure: (each) => `Value locked varies by ${percent(each.valueVariation)}`,
  },
  {
    name: 'volume',
    label: 'Steady volume',
    measure: (each) => `Daily volume varies by ${percent(each.volumeVariation)}`,
  },
  {
    name: 'fees',
    label: 'Fee generation',
    measure: (each) => `The week’s fees yield ${percent(each.feeYield)} a year`,
  },
  {
    name: 'spread',
    label: 'Spread of liquidity',
    measure: (each) => `Within 10%, it averages ${percent(each.evenness)} of its peak`,
  },
  {
    name: 'risk',
    label: 'Low impermanent loss',
    measure: (each) => `Yearly volatility is ${percent(each.volatility)}`,
  },
];

const ARC = 'M8,54 A46,46 0 0 1 100,54';

function Gauge({ score }: { score?: number }): ReactNode {
  return (
    <svg
      role="img"
      aria-label={score === undefined ? 'No health score' : `Health score ${score} of 100`}
      viewBox="0 0 108 60"
      strokeWidth={8}
      className={clsx('w-30 shrink-0 fill-none', score !== undefined && TONES[ratingOf(score)])}
    >
      <path d={ARC} className="stroke-line" />
      {score !== undefined && (
        <path d={ARC} pathLength={100} strokeDasharray={`${score} 100`} className="stroke-current" />
      )}
      {[POOR_BELOW, GOOD_ABOVE].map((mark) => (
        <path key={mark} d="M3,54H13" transform={`rotate(${mark * 1.8} 54 54)`} className="stroke-panel stroke-2" />
      ))}
      <text x={54} y={53} textAnchor="middle" className="fill-ink text-[24px] font-semibold">
        {score ?? UNKNOWN}
      </text>
    </svg>
  );
}

function Parts({ parts, measures }: HealthScore): ReactNode {
  return (
    <ul className="flex flex-col gap-2">
      {PARTS.map(({ name, label, measure }) => (
        <li key={name} title={measure(measures)} className="grid grid-cols-[8.5rem_1fr_1.5rem] items-center gap-2">
          <span className="text-muted">{label}</span>
          <span aria-hidden className={clsx('h-1 rounded-full bg-line', TONES[ratingOf(parts[name])])}>
            <span className="block h-full rounded-full bg-current" style={{ width: `${parts[name]}%` }} />
          </span>
          <span className="text-right">{parts[name]}</span>
          <span className="sr-only">{measure(measures)}</span>
        </li>
      ))}
    </ul>
  );
}

export function HealthPanel({ sources, pool }: { sources: Sources; pool: Pool }): ReactNode {
  const { live, error } = useReading(['health', pool.id], REFRESH_SECONDS, () => getPoolHealth(sources, pool));
  return (
    <>
      <Heading aside={<span className="text-2xs text-muted">A heuristic, over 7 days</span>}>Health</Heading>
      {!live.data && error instanceof TidemarkError && error.code === 'SUBGRAPH_UNAVAILABLE' ? (
        <Empty>Unavailable: a score needs the history that a subgraph gives.</Empty>
      ) : (
        <LivePanel live={live} what="the health score">
          {(health) => (
            <div data-testid="health" data-score={health.score} className="flex flex-col gap-4 px-3 pt-1 pb-3 text-xs">
              <div className="flex items-center gap-4">
                <Gauge score={health.score} />
                <p className="text-sm">{health.reading}</p>
              </div>
              {health.score !== undefined && <Parts {...health} />}
            </div>
          )}
        </LivePanel>
      )}
    </>
  );
}
