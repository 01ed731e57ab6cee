import { clsx } from 'clsx';
import type { ComponentProps, ReactNode } from 'react';

const TONES = {
  neutral: 'border-line-strong text-muted',
  accent: 'border-accent/40 text-accent',
  caution: 'border-caution/40 text-caution',
  danger: 'border-danger/40 text-danger',
};

export function Badge(props: ComponentProps<'span'> & { tone?: keyof typeof TONES }): ReactNode {
  const { tone = 'neutral', className, ...rest } = props;
  const shape = 'inline-flex shrink-0 items-center gap-1 rounded-sm border px-1 text-2xs font-medium whitespace-nowrap';
  return <span className={clsx(shape, TONES[tone], className)} {...rest} />;
}
