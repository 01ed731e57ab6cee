import { clsx } from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  primary: 'bg-accent font-semibold text-on-solid enabled:hover:brightness-110',
  buy: 'bg-up font-semibold text-on-solid enabled:hover:brightness-110',
  sell: 'bg-down font-semibold text-on-solid enabled:hover:brightness-110',
  secondary: 'border bg-raised font-medium text-ink enabled:hover:border-line-strong',
  ghost: 'font-medium text-muted hover:bg-raised hover:text-ink aria-pressed:bg-raised aria-pressed:text-accent',
};
const SIZES = { sm: 'h-7 px-2 text-xs', md: 'h-8 px-3 text-sm', lg: 'h-11 px-4 text-sm' };

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
}

/** For a link that looks like a button. */
export function buttonClass({
  variant = 'secondary',
  size = 'md',
}: Pick<ButtonProps, 'variant' | 'size'> = {}): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center gap-1.5 rounded whitespace-nowrap',
    'focus-visible:outline-offset-1 disabled:text-muted pointer-coarse:min-h-11',
    variant !== 'ghost' && 'disabled:bg-raised',
    VARIANTS[variant],
    SIZES[size],
  );
}

export function Button({ variant, size, className, ...props }: ButtonProps): ReactNode {
  return <button type="button" className={clsx(buttonClass({ variant, size }), className)} {...props} />;
}

export interface IconButtonProps extends Omit<ButtonProps, 'children'> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, className, ...props }: IconButtonProps): ReactNode {
  return (
    <Button
      variant="ghost"
      size="sm"
      aria-label={label}
      title={label}
      className={clsx('w-7 px-0! pointer-coarse:min-w-11', className)}
      {...props}
    >
      <Icon aria-hidden size={15} />
    </Button>
  );
}
