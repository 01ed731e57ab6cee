import { clsx } from 'clsx';
import { Info, OctagonAlert, ShieldCheck, TriangleAlert, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Reason, Verdict } from '@/lib/safety/tokens/types';

const LOOKS: Record<Verdict | 'info', { label: string; icon: LucideIcon; colour: string }> = {
  safe: { label: 'Safe', icon: ShieldCheck, colour: 'text-accent' },
  caution: { label: 'Caution', icon: TriangleAlert, colour: 'text-caution' },
  dangerous: { label: 'Dangerous', icon: OctagonAlert, colour: 'text-danger' },
  info: { label: 'Note', icon: Info, colour: 'text-muted' },
};

export function VerdictLabel({ verdict, size = 14 }: { verdict: Verdict; size?: number }): ReactNode {
  const { label, icon: Icon, colour } = LOOKS[verdict];
  return (
    <span data-testid="verdict" className={clsx('inline-flex shrink-0 items-center gap-1.5 font-semibold', colour)}>
      <Icon aria-hidden size={size} />
      {label}
    </span>
  );
}

export function Reasons({ reasons }: { reasons: Reason[] }): ReactNode {
  return (
    <ul aria-label="Reasons" className="flex flex-col gap-1.5 px-3 pb-3 text-xs">
      {reasons.map(({ severity, text }) => {
        const { label, icon: Icon, colour } = LOOKS[severity];
        return (
          <li key={text} className={clsx('flex gap-2', severity === 'info' && 'text-muted')}>
            <Icon role="img" aria-label={label} size={14} className={clsx('mt-px shrink-0', colour)} />
            <span className="min-w-0 wrap-anywhere">{text}</span>
          </li>
        );
      })}
    </ul>
  );
}
