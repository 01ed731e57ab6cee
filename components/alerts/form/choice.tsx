import type { ComponentProps, ReactNode } from 'react';
import { Select } from '@/components/ui/select';
import type { Market } from '@/lib/networks/types';
import { marketText } from '@/lib/safety/alerts/describe';
import type { Form, Problem } from './form';

/** What each group of the form's fields is given. */
export interface FieldsProps {
  form: Form;
  change: (fields: Partial<Form>) => void;
  problemAt: (path: string) => Problem | undefined;
  markets: Market[];
}

/** A menu that looks like the fields around it. */
export function Choice<Value extends string>(props: ComponentProps<typeof Select<Value>>): ReactNode {
  return (
    <div>
      <p aria-hidden className="mb-1 text-xs text-muted">
        {props.label}
      </p>
      <Select
        {...props}
        className="flex! rounded border border-line-strong bg-page [&_select]:h-8.5 [&_select]:pl-2.5 [&_select]:text-sm [&_select]:font-normal pointer-coarse:[&_select]:h-11"
      />
    </div>
  );
}

export function marketOptions(markets: Market[]): { value: string; label: string }[] {
  return markets.map((market) => ({ value: market.id, label: marketText(market) }));
}
