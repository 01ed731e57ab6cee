import { clsx } from 'clsx';
import { Info, TriangleAlert } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

const TONES = {
  info: 'bg-raised text-muted',
  caution: 'bg-caution/10 text-caution',
  danger: 'bg-danger/10 text-danger',
};

export function Notice(props: ComponentProps<'div'> & { tone?: keyof typeof TONES }): ReactNode {
  const { tone = 'info', className, children, ...rest } = props;
  const Icon = tone === 'info' ? Info : TriangleAlert;
  return (
    <div className={clsx('flex gap-2 px-3 py-1.5 text-xs', TONES[tone], className)} {...rest}>
      <Icon aria-hidden size={14} className="mt-px shrink-0" />
      <div className="min-w-0 flex-1 wrap-anywhere">{children}</div>
    </div>
  );
}
