import { clsx } from 'clsx';
import type { ReactNode } from 'react';

export interface Figure {
  label: string;
  value: ReactNode;
  caution?: boolean;
}

/** Quiet labels at the left, bright values at the right. A long value wraps rather than lose a digit. */
export function Figures({ figures, className }: { figures: readonly Figure[]; className?: string }): ReactNode {
  return (
    <dl className={clsx('flex flex-col gap-1.5 text-xs', className)}>
      {figures.map(({ label, value, caution }) => (
        <div key={label} className="flex flex-wrap justify-between gap-x-3">
          <dt className="text-muted">{label}</dt>
          <dd className={clsx('ml-auto text-right wrap-anywhere', caution && 'text-caution')}>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
