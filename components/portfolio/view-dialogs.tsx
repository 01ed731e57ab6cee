import { useState, type ReactNode } from 'react';
import type { Address } from 'viem';
import { useStoreSelector } from '@/components/hooks/use-store';
import { useSources } from '@/components/network/context';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { formatNumber } from '@/lib/amounts/format';
import { addressProblem, parseAddress, parseBlock } from '@/lib/portfolio/link';

interface Choosing<T> {
  onChoose: (value: T) => void;
  onClose: () => void;
}

interface PromptProps<T> extends Choosing<T> {
  title: string;
  description: string;
  label: string;
  placeholder: string;
  hint?: string;
  parse: (text: string) => T | undefined;
  problem: (text: string) => string | undefined;
}

/** Asks for one value, and keeps what was typed until it can be read. */
function Prompt<T>({ title, description, parse, problem, onChoose, onClose, ...field }: PromptProps<T>): ReactNode {
  const [text, setText] = useState('');
  const [tried, setTried] = useState(false);
  const value = parse(text.trim());
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <form
        className="flex flex-col gap-3"
        onSubmit={(event) => {
          event.preventDefault();
          if (value === undefined) return setTried(true);
          onChoose(value);
          onClose();
        }}
      >
        <Field
          {...field}
          value={text}
          onChange={({ target }) => setText(target.value)}
          error={tried && value === undefined && <span role="alert">{problem(text.trim())}</span>}
        />
        <Button type="submit" size="lg" variant="primary">
          Show
        </Button>
      </form>
    </Dialog>
  );
}

export function AccountDialog(props: Choosing<Address>): ReactNode {
  return (
    <Prompt
      {...props}
      title="View an account"
      description="What any account holds is public. Viewing one needs no wallet."
      label="Account address"
      placeholder="0x…"
      parse={parseAddress}
      problem={addressProblem}
    />
  );
}

export function BlockDialog(props: Choosing<number>): ReactNode {
  const head = useStoreSelector(useSources().status, (status) => status.head?.block);
  return (
    <Prompt
      {...props}
      title="As of a past block"
      description="Every tab then shows the state after that block."
      label="Block number"
      placeholder={String(head ?? '')}
      hint={head === undefined ? undefined : `The newest is ${formatNumber(head, 0)}.`}
      parse={parseBlock}
      problem={() => 'A block number is a whole number.'}
    />
  );
}
