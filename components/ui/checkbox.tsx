import { clsx } from 'clsx';
import type { ReactNode } from 'react';

interface CheckboxProps {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ReactNode;
  className?: string;
}

export function Checkbox({ checked, onChange, children, className }: CheckboxProps): ReactNode {
  return (
    <label
      className={clsx('flex min-h-6 cursor-pointer items-center gap-2 text-xs pointer-coarse:min-h-11', className)}
    >
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
        className="size-4 shrink-0 accent-accent focus-visible:outline-offset-1"
      />
      {children}
    </label>
  );
}
