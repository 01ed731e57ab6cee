import { clsx } from 'clsx';
import { Database } from 'lucide-react';
import Link from 'next/link';
import { use, type ReactNode } from 'react';
import { useStoreSelector } from '@/components/hooks/use-store';
import { useSources } from '@/components/network/context';
import { Button, buttonClass } from '@/components/ui/button';
import { Failed, Loading, StaleNotice } from '@/components/ui/panel-state';
import { formatNumber } from '@/lib/amounts/format';
import { describeError, TidemarkError } from '@/lib/errors';
import { LAGGING_SECONDS } from '@/lib/sources/types';
import { PortfolioContext, usePortfolio } from './context';
import type { Reading } from './reading';

export type Source = 'node' | 'subgraph';

function SettingsLink({ children }: { children: string }): ReactNode {
  return (
    <Link href="/settings" prefetch={false} className={buttonClass({ size: 'sm' })}>
      {children}
    </Link>
  );
}

function NeedsSubgraph({ what }: { what: string }): ReactNode {
  const { network } = useSources();
  return (
    <div
      data-state="needs-subgraph"
      className="m-auto flex max-w-md flex-col items-center gap-2 p-4 text-center text-xs text-muted"
    >
      <Database aria-hidden size={18} />
      <p className="text-sm font-medium text-ink">It takes a subgraph to show {what}</p>
      <p>
        {network.name} has none configured. Deploy Tidemark’s with <code>npm run subgraph:deploy</code>, and add its
        address in Settings. Balances and open orders work without one.
      </p>
      <SettingsLink>Add a subgraph</SettingsLink>
    </div>
  );
}

function ReadFailed({ what, error, retry }: { what: string; error: unknown; retry: () => void }): ReactNode {
  // Absent on the safety page, which shows only the present.
  const portfolio = use(PortfolioContext);
  const subgraphDown = error instanceof TidemarkError && error.code === 'SUBGRAPH_UNAVAILABLE';
  const advice = subgraphDown ? ' This needs a subgraph. Balances and open orders work without one.' : '';
  return (
    <Failed what={what} reason={describeError(error) + advice}>
      <div className="flex flex-wrap justify-center gap-2">
        <Button size="sm" onClick={retry}>
          Try again
        </Button>
        {subgraphDown && <SettingsLink>Add another subgraph</SettingsLink>}
        {portfolio?.view.block !== undefined && (
          <Button size="sm" onClick={() => portfolio.change({ block: undefined })}>
            Show the present
          </Button>
        )}
      </div>
    </Failed>
  );
}

interface ReadStateProps<T> {
  /** Completes "Loading …" and "Could not load …". */
  what: string;
  source: Source;
  reading: Reading<T>;
  children: (data: T) => ReactNode;
}

/** Loading, failed, in need of a subgraph, stale or live. Only data that was read reaches `children`. */
export function ReadState<T>({ what, source, reading, children }: ReadStateProps<T>): ReactNode {
  const { bookSubgraph } = useSources();
  const { data, error, readAt, retry } = reading;
  if (data === undefined) {
    return (
      <div className="flex min-h-64 flex-col">
        {source === 'subgraph' && !bookSubgraph ? (
          <NeedsSubgraph what={what} />
        ) : error ? (
          <ReadFailed what={what} error={error} retry={retry} />
        ) : (
          <Loading what={what} />
        )}
      </div>
    );
  }
  return (
    <>
      {error !== undefined && <StaleNotice since={readAt} reason={describeError(error)} />}
      <div aria-busy={reading.turning} className={clsx('flex flex-col', error !== undefined && 'stale')}>
        {children(data)}
      </div>
    </>
  );
}

/** Why what the subgraph said at `block` may no longer be so. */
export function useLagWarning(block: number | undefined): string | undefined {
  const { status, network } = useSources();
  const { state, lag = 0 } = useStoreSelector(status, ({ bookSubgraph }) => bookSubgraph);
  const { view, activity } = usePortfolio();
  if (block === undefined || view.block !== undefined) return undefined;
  if (state === 'down') return 'The subgraph is down.';
  if (lag * network.blockTime > LAGGING_SECONDS) return `The subgraph is ${formatNumber(lag, 0)} blocks behind.`;
  if (activity > block) return `Activity up to block ${formatNumber(activity, 0)} is not included yet.`;
}

export function BlockNote({ block, source }: { block?: number; source: Source }): ReactNode {
  const warning = useLagWarning(source === 'subgraph' ? block : undefined);
  if (block === undefined) return null;
  return (
    <p
      data-testid="list-block"
      data-block={block}
      className={clsx('text-2xs', warning ? 'text-caution' : 'text-muted')}
    >
      From the {source}, as of block {formatNumber(block, 0)}. {warning}
    </p>
  );
}
