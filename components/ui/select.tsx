import { clsx } from 'clsx';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';

interface SelectProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange: (value: Value) => void;
  className?: string;
}

/** The browser's own menu, which costs no script and suits phones. */
export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  className,
}: SelectProps<Value>): ReactNode {
  return (
    <span className={clsx('relative inline-flex items-center', className)}>
      <select
        aria-label={label}
        title={label}
        value={value}
        onChange={(event) => onChange(event.target.value as Value)}
        className="field-sizing-content h-7 w-full cursor-pointer appearance-none truncate rounded pr-6 pl-2 text-xs font-medium *:bg-panel hover:bg-raised pointer-coarse:h-11"
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden size={13} className="pointer-events-none absolute right-1.5 text-muted" />
    </span>
  );
}
