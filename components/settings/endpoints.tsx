import { useRef, type ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { Notice } from '@/components/ui/notice';
import { Spinner } from '@/components/ui/panel-state';
import type { Network } from '@/lib/networks/types';
import { ENDPOINT_FIELDS, type EndpointField } from '@/lib/storage/endpoints';
import { defaultsFor } from './draft';
import { EndpointList, type ListText } from './endpoint-list';
import { useEndpointForm, type Outcome } from './use-endpoint-form';

const LISTS: Record<EndpointField, ListText & { without: string }> = {
  rpcUrls: {
    title: 'Node',
    noun: 'RPC URL',
    about: 'Books, balances and simulations are read here.',
    placeholder: 'https://…',
    without: 'Nothing can be read without a node.',
  },
  wsUrls: {
    title: 'WebSocket',
    noun: 'WebSocket URL',
    about: 'It brings new blocks at once. With a node of your own, the default socket is not used.',
    placeholder: 'wss://…',
    without: 'The node is polled instead.',
  },
  bookSubgraphUrls: {
    title: 'Book subgraph',
    noun: 'book subgraph URL',
    about: 'A deployment of Tidemark’s subgraph, for the order book’s history and the portfolio.',
    placeholder: 'https://…',
    without: 'Recent history comes from the node. Positions, past orders, fills and statistics are not available.',
  },
  poolSubgraphUrls: {
    title: 'Pool subgraph',
    noun: 'pool subgraph URL',
    about: 'A subgraph in Uniswap’s v3 schema, for the pools’ history.',
    placeholder: 'https://…',
    without: 'Recent swaps come from the node.',
  },
  v2SubgraphUrls: {
    title: 'Uniswap V2 subgraph',
    noun: 'V2 subgraph URL',
    about: 'A subgraph in Uniswap’s v2 schema, for the history of V2 pools.',
    placeholder: 'https://…',
    without: 'V2 pools show their present state and recent swaps, with no volume or health score.',
  },
  v4SubgraphUrls: {
    title: 'Uniswap V4 subgraph',
    noun: 'V4 subgraph URL',
    about: 'A subgraph in Uniswap’s v4 schema, for the history of V4 pools.',
    placeholder: 'https://…',
    without: 'V4 pools show their present state and recent swaps, with no volume or health score.',
  },
};

const KEY: ListText = {
  title: 'The Graph’s API key',
  noun: 'API key',
  about: 'It opens Uniswap’s published subgraphs, except those that you name above. Keys come from Subgraph Studio.',
  placeholder: '32 hexadecimal digits',
};

const OUTCOMES: Record<Exclude<Outcome, 'testing'>, ['info' | 'caution' | 'danger', string]> = {
  invalid: ['danger', 'Not saved. Correct or remove the marked entries.'],
  'wrong chain': ['danger', 'Not saved: an endpoint serves another chain. Correct or remove it.'],
  failed: ['caution', 'Not saved: an endpoint failed its test. If it is only down for now, you can save it anyway.'],
  saved: ['info', 'Saved, and in use from now on.'],
  reset: ['info', 'The defaults are in use again.'],
  'not stored': ['caution', 'In use, but this browser refused to store it. It lasts until the page closes.'],
};

/** `served` is the network as the server describes it, without the user's endpoints. */
export function Endpoints({ served }: { served: Network }): ReactNode {
  const form = useEndpointForm(served);
  const { outcome, changed } = form;
  const submit = useRef<HTMLButtonElement>(null);
  const ready = changed && outcome !== 'testing';
  const [tone, message] = outcome && outcome !== 'testing' ? OUTCOMES[outcome] : [];

  /** These buttons go once they are used, so they hand the focus on. */
  const passing = (label: string, run: () => void): ReactNode => (
    <Button
      onClick={() => {
        submit.current?.focus();
        run();
      }}
    >
      {label}
    </Button>
  );
  return (
    <form
      aria-label={`Endpoints of ${served.name}`}
      className="flex flex-col gap-5"
      onSubmit={(event) => {
        event.preventDefault();
        if (ready) void form.testAndSave();
      }}
    >
      {ENDPOINT_FIELDS.filter((field) => served.book || field !== 'bookSubgraphUrls').map((field) => (
        <EndpointList
          key={field}
          form={form}
          setting={field}
          defaults={defaultsFor(served, form.draft, field)}
          {...LISTS[field]}
        />
      ))}
      {served.poolSubgraphId && <EndpointList form={form} setting="graphApiKey" defaults={[]} {...KEY} />}
      <div>
        <div className="flex flex-wrap gap-2">
          <Button
            ref={submit}
            type="submit"
            variant={ready ? 'primary' : 'secondary'}
            aria-disabled={!ready}
            className="min-w-32 aria-disabled:cursor-default! aria-disabled:text-muted"
          >
            {outcome === 'testing' && <Spinner size={14} />}
            {outcome === 'testing' ? 'Testing…' : changed ? 'Test and save' : 'Nothing to save'}
          </Button>
          {outcome === 'failed' && passing('Save anyway', form.saveAnyway)}
          {changed && passing('Discard changes', form.discard)}
          {form.customised && passing('Reset to defaults', form.reset)}
        </div>
        <div role="status" data-testid="save-outcome">
          {message && (
            <Notice tone={tone} className="mt-2 rounded">
              {message}
            </Notice>
          )}
        </div>
      </div>
    </form>
  );
}
