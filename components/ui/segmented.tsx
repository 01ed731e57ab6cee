import { clsx } from 'clsx';
import { useId, type ReactNode } from 'react';

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value | undefined;
  /** `className` styles one option; use `has-checked:` for its chosen state. */
  options: readonly { value: Value; label: ReactNode; className?: string; title?: string }[];
  onChange: (value: Value) => void;
  /** `quiet` sits in a toolbar; `boxed` fills the width of a form. */
  look?: 'quiet' | 'boxed';
}

/** One choice among a few. Native radio buttons give it its keyboard behaviour. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactNode {
  const { label, value, options, onChange, look = 'boxed' } = props;
  const name = useId();
  return (
    <div
      role="radiogroup"
      aria-label={label}
      className={clsx('flex', look === 'boxed' && 'rounded border bg-page p-[3px]')}
    >
      {options.map((option) => (
        <label
          key={option.value}
          className={clsx(
            'relative flex h-7 items-center justify-center rounded-sm px-2 text-xs font-medium whitespace-nowrap text-muted hover:text-ink pointer-coarse:h-9',
            look === 'boxed' && 'flex-1 inset-ring-line-strong has-checked:inset-ring',
            option.className ?? 'has-checked:bg-raised has-checked:text-ink',
          )}
        >
          <input
            type="radio"
            name={name}
            title={option.title}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
            className="absolute inset-0 cursor-pointer appearance-none rounded-sm pointer-coarse:-inset-y-1"
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}
