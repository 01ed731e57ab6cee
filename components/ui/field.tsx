import { clsx } from 'clsx';
import { useId, type ComponentProps, type ReactNode } from 'react';

interface FieldProps extends ComponentProps<'input'> {
  label: string;
  /** Inside the box, at the right: a unit or a button. */
  suffix?: ReactNode;
  hint?: ReactNode;
  error?: ReactNode;
}

export function Field({ label, suffix, hint, error, className, ...input }: FieldProps): ReactNode {
  const id = useId();
  const note = error || hint;
  return (
    <div className={className}>
      <label htmlFor={id} className="mb-1 block text-xs text-muted">
        {label}
      </label>
      <div
        className={clsx(
          'flex h-9 items-center gap-2 rounded border bg-page px-2.5 has-[input:focus]:ring-1 pointer-coarse:h-11',
          error ? 'border-danger ring-danger' : 'border-line-strong ring-accent has-[input:focus]:border-accent',
        )}
      >
        <input
          id={id}
          autoComplete="off"
          spellCheck={false}
          aria-invalid={Boolean(error)}
          aria-describedby={note ? `${id}-note` : undefined}
          className="h-full min-w-0 flex-1 text-ellipsis outline-none placeholder:text-muted pointer-coarse:text-base"
          {...input}
        />
        {suffix && <span className="max-w-32 shrink-0 truncate text-xs text-muted">{suffix}</span>}
      </div>
      {note && (
        <div id={`${id}-note`} className={clsx('mt-1 text-xs', error ? 'text-danger' : 'text-muted')}>
          {note}
        </div>
      )}
    </div>
  );
}
