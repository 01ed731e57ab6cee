import type { ReactNode, Ref } from 'react';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';

interface NumberFieldProps {
  label: string;
  value: string;
  onChange: (text: string) => void;
  reading?: { error?: string; readings?: string[] };
  unit?: string;
  /** A shortcut inside the box, such as Max. */
  shortcut?: { label: string; run: () => void };
  hint?: ReactNode;
  disabled?: boolean;
  className?: string;
  ref?: Ref<HTMLInputElement>;
}

/** Keeps the text as it was typed. An ambiguous one gets a button for each thing that it could mean. */
export function NumberField({ onChange, reading, unit, shortcut, ...field }: NumberFieldProps): ReactNode {
  const error = reading?.error && (
    <>
      {reading.error}
      {reading.readings && (
        <span className="mt-1 flex flex-wrap gap-1.5">
          {reading.readings.map((text) => (
            <Button key={text} size="sm" onClick={() => onChange(text)}>
              Use {text}
            </Button>
          ))}
        </span>
      )}
    </>
  );
  const suffix = (shortcut || unit) && (
    <span className="flex items-center gap-1">
      {shortcut && (
        <button
          type="button"
          onClick={shortcut.run}
          className="h-7 rounded px-1.5 font-medium text-accent hover:bg-raised pointer-coarse:h-11 pointer-coarse:min-w-11"
        >
          {shortcut.label}
        </button>
      )}
      <span className="truncate">{unit}</span>
    </span>
  );
  return (
    <Field
      {...field}
      inputMode="decimal"
      placeholder="0"
      suffix={suffix}
      error={error}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}
