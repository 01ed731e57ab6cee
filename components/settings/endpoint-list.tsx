import { clsx } from 'clsx';
import { Check, Plus, TriangleAlert, X } from 'lucide-react';
import { useId, useRef, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { Badge } from '@/components/ui/badge';
import { Button, IconButton } from '@/components/ui/button';
import { Spinner } from '@/components/ui/panel-state';
import { formatNumber } from '@/lib/amounts/format';
import { countText } from '@/lib/transactions/text';
import type { Setting } from './draft';
import type { EndpointForm, Verdict } from './use-endpoint-form';

function failureOf(verdict?: Verdict): string | undefined {
  if (!verdict || verdict === 'testing') return undefined;
  if ('problem' in verdict) return verdict.problem;
  return verdict.ok ? undefined : `${verdict.wrongChain ? 'Wrong chain. ' : ''}${verdict.reason}`;
}

function VerdictLine({ id, verdict }: { id?: string; verdict?: Verdict }): ReactNode {
  const failure = failureOf(verdict);
  const passed = typeof verdict === 'object' && 'latency' in verdict ? verdict : undefined;
  return (
    <p
      id={id}
      role="status"
      className={clsx(
        'flex gap-1.5 text-xs wrap-anywhere not-empty:mt-1 [&>svg]:mt-px [&>svg]:shrink-0',
        failure ? 'text-danger' : 'text-muted',
      )}
    >
      {verdict === 'testing' && (
        <>
          <Spinner size={14} />
          Testing…
        </>
      )}
      {failure && (
        <>
          <TriangleAlert aria-hidden size={14} />
          {failure}
        </>
      )}
      {passed && (
        <>
          <Check aria-hidden size={14} className="text-accent" />
          Works: block {formatNumber(passed.block, 0)}
          {passed.lag !== undefined && `, ${countText(passed.lag, 'block')} behind the node`}, in{' '}
          {formatNumber(passed.latency, 0)} ms.
        </>
      )}
    </p>
  );
}

export interface ListText {
  title: string;
  /** One entry's name, as in "Test RPC URL 2". */
  noun: string;
  about: string;
  placeholder: string;
}

interface EndpointListProps extends ListText {
  form: EndpointForm;
  setting: Setting;
  /** What is used while the list is empty. */
  defaults: string[];
  /** What it means to have neither entries nor defaults. */
  without?: string;
}

export function EndpointList({
  form,
  setting,
  defaults,
  title,
  noun,
  about,
  placeholder,
  without,
}: EndpointListProps): ReactNode {
  const [id, group] = [useId(), useRef<HTMLFieldSetElement>(null)];
  const lines = form.draft[setting].length > 0 ? form.draft[setting] : [''];
  const replaced = lines.some((line) => line.trim());
  const single = setting === 'graphApiKey';

  function setLines(next: string[], focused: number): void {
    flushSync(() => form.edit(setting, next));
    group.current?.querySelectorAll('input')[focused]?.focus();
  }

  function line(text: string, index: number): ReactNode {
    const entry = { setting, value: text.trim() };
    const [name, verdict] = [single ? noun : `${noun} ${index + 1}`, form.verdictOf(entry)];
    return (
      <div key={index}>
        <div className="flex items-center gap-1.5">
          <input
            aria-label={name}
            aria-invalid={failureOf(verdict) !== undefined}
            aria-describedby={`${id}-${index}`}
            value={text}
            placeholder={placeholder}
            inputMode={single ? 'text' : 'url'}
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            onChange={({ target }) =>
              form.edit(
                setting,
                lines.map((other, at) => (at === index ? target.value : other)),
              )
            }
            className="h-8 min-w-0 flex-1 rounded border border-line-strong bg-page px-2.5 placeholder:text-muted aria-invalid:border-danger pointer-coarse:h-11 pointer-coarse:text-base"
          />
          {entry.value && (
            <Button aria-label={`Test ${name}`} onClick={() => void form.test(entry)}>
              Test
            </Button>
          )}
          {(text || lines.length > 1) && (
            <IconButton
              icon={X}
              label={`Remove ${name}`}
              onClick={() =>
                setLines(
                  lines.filter((_, at) => at !== index),
                  Math.max(0, index - 1),
                )
              }
            />
          )}
        </div>
        <VerdictLine id={`${id}-${index}`} verdict={verdict} />
      </div>
    );
  }

  return (
    <fieldset ref={group} className="flex min-w-0 flex-col gap-1.5">
      <legend className="font-medium">{title}</legend>
      <p className="text-xs text-muted">{about}</p>
      {lines.map(line)}
      {!single && lines.at(-1)?.trim() && (
        <Button
          size="sm"
          variant="ghost"
          aria-label={`Add a fallback ${noun}`}
          className="self-start"
          onClick={() => setLines([...lines, ''], lines.length)}
        >
          <Plus aria-hidden size={14} />
          Add a fallback
        </Button>
      )}
      {defaults.map((value, index) => (
        <div key={value}>
          <div className="flex min-h-7 items-center gap-2 text-xs">
            <Badge tone={replaced ? 'neutral' : 'accent'}>{replaced ? 'Default, replaced' : 'Default'}</Badge>
            <span className="min-w-0 flex-1 break-all text-muted">{value}</span>
            <Button
              size="sm"
              variant="ghost"
              aria-label={`Test default ${noun} ${index + 1}`}
              onClick={() => void form.test({ setting, value })}
            >
              Test
            </Button>
          </div>
          <VerdictLine verdict={form.verdictOf({ setting, value })} />
        </div>
      ))}
      {without && !replaced && defaults.length === 0 && (
        <p className="flex items-start gap-2 py-1 text-xs text-muted">
          <Badge>None</Badge>
          {without}
        </p>
      )}
    </fieldset>
  );
}
