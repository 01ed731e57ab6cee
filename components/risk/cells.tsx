import { clsx } from 'clsx';
import { ShieldAlert, ShieldCheck, ShieldQuestion, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNetwork } from '@/components/network/context';
import { Badge } from '@/components/ui/badge';
import { Empty } from '@/components/ui/panel-state';
import { formatNumber, UNKNOWN } from '@/lib/amounts/format';
import { formatHealth, healthToDecimal, type RiskLevel } from '@/lib/safety/risk/health';
import type { Health } from '@/lib/safety/risk/loans/types';
import { isDoubtful, type Portfolio } from '@/lib/safety/risk/portfolio';
import type { Position } from '@/lib/safety/risk/positions';

export const LEVELS = {
  safe: { label: 'Safe', icon: ShieldCheck, tone: 'accent', text: 'text-accent' },
  warning: { label: 'Warning', icon: TriangleAlert, tone: 'caution', text: 'text-caution' },
  danger: { label: 'Danger', icon: ShieldAlert, tone: 'danger', text: 'text-danger' },
  unknown: { label: 'Unknown', icon: ShieldQuestion, tone: 'neutral', text: 'text-muted' },
} as const satisfies Record<RiskLevel, unknown>;

/** Cents only where they matter. */
export function usd(value: number | undefined, { signed = false } = {}): string {
  if (value === undefined) return UNKNOWN;
  const size = Math.abs(value);
  const sign = value < 0 ? '−' : signed && value > 0 ? '+' : '';
  return `${sign}$${formatNumber(size, size >= 1000 || size === 0 ? 0 : 2)}`;
}

export const LOOP_MEANING =
  'A loop borrows the kind of asset that it pledges, or on Morpho has pledged what it borrowed.';

export const positionKey = ({ network, id }: Position): string => `${network.id} ${id}`;

export function PositionName({ position }: { position: Position }): ReactNode {
  const here = useNetwork().id === position.network.id;
  return (
    <span className="flex flex-wrap items-center gap-x-2">
      <bdi className="font-semibold wrap-anywhere whitespace-normal">{position.name}</bdi>
      {position.looped && <Badge title={LOOP_MEANING}>Loop</Badge>}
      {!here && <Badge>{position.network.name}</Badge>}
    </span>
  );
}

export function HealthFigure({ health, className }: { health: Health; className?: string }): ReactNode {
  const exact = typeof health === 'bigint' ? healthToDecimal(health) : undefined;
  return (
    <span data-testid="health" data-value={exact} title={exact} className={className}>
      {formatHealth(health)}
    </span>
  );
}

/** How much of the way to liquidation a loan has gone, with marks where its scale turns to warning and to danger. */
export function HealthMeter({ position, className }: { position: Position; className?: string }): ReactNode {
  const { loan, looped, level } = position;
  if (typeof loan?.health !== 'bigint') return null;
  const marks = loan.scale === 'ltv' && !looped ? [0.8, 0.9] : [1 / 1.5, 1 / 1.2];
  const used = Math.min(1, 1e18 / Number(loan.health));
  return (
    <span
      aria-hidden
      className={clsx('relative block h-1.5 overflow-hidden rounded-full bg-line', LEVELS[level].text, className)}
    >
      <span className="absolute inset-y-0 left-0 bg-current" style={{ width: `${used * 100}%` }} />
      {marks.map((mark) => (
        <span key={mark} className="absolute inset-y-0 w-0.5 bg-panel" style={{ left: `${mark * 100}%` }} />
      ))}
    </span>
  );
}

/** An empty list claims that there is nothing only if everything was read. */
export function NothingFound({
  portfolio,
  title,
  children,
}: {
  portfolio: Portfolio;
  title: string;
  children: string;
}): ReactNode {
  const doubtful = portfolio.checks.some(isDoubtful);
  return (
    <div className="flex min-h-48 flex-col">
      <Empty>
        <span className="text-sm font-medium text-ink">{doubtful ? 'Unknown' : title}</span>
        {doubtful ? 'Nothing was found, but not everything could be checked.' : children}
      </Empty>
    </div>
  );
}
