import { Plus, X } from 'lucide-react';
import { useId, useState, type FormEvent, type ReactNode } from 'react';
import type { Address } from 'viem';
import { useStore } from '@/components/hooks/use-store';
import { useNetwork } from '@/components/network/context';
import { Button, IconButton } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Segmented } from '@/components/ui/segmented';
import { describeError } from '@/lib/errors';
import { parseTransactions } from '@/lib/safety/simulation/parse-transactions';
import { MOST_TRANSACTIONS } from '@/lib/safety/simulation/simulate-transactions';
import type { TransactionToSimulate } from '@/lib/safety/simulation/types';
import { createStore } from '@/lib/store';
import { BLANK, exampleDrafts, readDraft, type Draft } from './drafts';

interface Form {
  mode: 'fields' | 'json';
  drafts: Draft[];
  json: string;
}

/** What was typed outlasts a visit to another tab. */
const keptForm = createStore<Form>({ mode: 'fields', drafts: [BLANK], json: '' });

const MODES = [
  { value: 'fields', label: 'Fields' },
  { value: 'json', label: 'JSON' },
] as const;

interface DraftFieldsProps {
  draft: Draft;
  index: number;
  showProblems: boolean;
  onChange: (draft: Draft) => void;
  onRemove?: () => void;
}

function DraftFields({ draft, index, showProblems, onChange, onRemove }: DraftFieldsProps): ReactNode {
  const problems = showProblems ? readDraft(draft).problems : {};
  const field = (name: keyof Draft) => ({
    value: draft[name],
    error: problems[name] && <span role="alert">{problems[name]}</span>,
    onChange: ({ target }: { target: HTMLInputElement }) => onChange({ ...draft, [name]: target.value }),
  });
  return (
    <div
      role="group"
      aria-label={`Transaction ${index + 1}`}
      className="flex items-start gap-2 max-lg:border-t max-lg:pt-2.5"
    >
      <span aria-hidden className="mt-7 w-4 shrink-0 text-xs text-muted">
        {index + 1}
      </span>
      <div className="grid min-w-0 flex-1 grid-cols-[1fr_7.5rem] gap-2 lg:grid-cols-[24rem_9rem_1fr]">
        <Field label="To" placeholder="0x…" className="min-w-0" {...field('to')} />
        <Field label="Value" placeholder="0" suffix="ETH" inputMode="decimal" className="min-w-0" {...field('value')} />
        <Field label="Data" placeholder="0x" className="min-w-0 max-lg:col-span-2" {...field('data')} />
      </div>
      {onRemove && (
        <IconButton icon={X} label={`Remove transaction ${index + 1}`} onClick={onRemove} className="mt-6" />
      )}
    </div>
  );
}

interface SimulationFormProps {
  account: Address;
  /** Given nothing once the form no longer says what was simulated. */
  onSimulate: (transactions?: TransactionToSimulate[]) => void;
}

export function SimulationForm({ account, onSimulate }: SimulationFormProps): ReactNode {
  const [network, id] = [useNetwork(), useId()];
  const { mode, drafts, json } = useStore(keptForm);
  const [tried, setTried] = useState<{ problem?: string }>();

  function change(changes: Partial<Form>): void {
    keptForm.set({ ...keptForm.get(), ...changes });
    setTried(undefined);
    onSimulate(undefined);
  }
  function submit(event?: FormEvent): void {
    event?.preventDefault();
    const form = keptForm.get();
    try {
      const read =
        form.mode === 'json'
          ? parseTransactions(form.json, network.chainId)
          : form.drafts.map((draft) => readDraft(draft).transaction);
      setTried({});
      if (read.every((transaction) => transaction !== undefined)) onSimulate(read);
    } catch (error) {
      setTried({ problem: describeError(error) });
    }
  }
  function showExample(): void {
    change({ mode: 'fields', drafts: exampleDrafts(network, account) });
    submit();
  }
  const blank = drafts.every(({ to, value, data }) => to + value + data === '');

  return (
    <form aria-label="Transactions to simulate" onSubmit={submit} className="flex flex-col gap-2.5 border-b p-3">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="text-xs text-muted">
          Transactions run in order on your node, from this account. Nothing is sent.
        </p>
        <Segmented label="Enter as" value={mode} options={MODES} onChange={(next) => change({ mode: next })} />
      </div>
      {mode === 'fields' ? (
        drafts.map((draft, index) => (
          <DraftFields
            key={index}
            draft={draft}
            index={index}
            showProblems={tried !== undefined}
            onChange={(next) => change({ drafts: drafts.with(index, next) })}
            onRemove={drafts.length > 1 ? () => change({ drafts: drafts.toSpliced(index, 1) }) : undefined}
          />
        ))
      ) : (
        <div>
          <label htmlFor={id} className="mb-1 block text-xs text-muted">
            A transaction, a list of them, a wallet’s request, or a builder’s reply. Values are in wei.
          </label>
          <textarea
            id={id}
            rows={6}
            spellCheck={false}
            placeholder='[{ "to": "0x…", "data": "0x…", "value": "0" }]'
            aria-invalid={tried?.problem !== undefined}
            value={json}
            onChange={({ target }) => change({ json: target.value })}
            className="block w-full rounded border border-line-strong bg-page p-2.5 text-xs break-all placeholder:text-muted aria-invalid:border-danger pointer-coarse:text-base"
          />
          {tried?.problem && (
            <p role="alert" className="mt-1 text-xs text-danger">
              {tried.problem}
            </p>
          )}
        </div>
      )}
      <div className="flex flex-wrap gap-2">
        <Button type="submit" variant="primary">
          Simulate
        </Button>
        {mode === 'fields' && drafts.length < MOST_TRANSACTIONS && (
          <Button onClick={() => change({ drafts: [...drafts, BLANK] })}>
            <Plus aria-hidden size={14} className="text-muted" />
            Add a transaction
          </Button>
        )}
        {mode === 'fields' && (
          <Button variant="ghost" onClick={blank ? showExample : () => change({ drafts: [BLANK] })}>
            {blank ? 'Try an example' : 'Clear'}
          </Button>
        )}
      </div>
    </form>
  );
}
