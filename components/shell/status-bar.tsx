import { clsx } from 'clsx';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { useStore } from '@/components/hooks/use-store';
import { useSources } from '@/components/network/context';
import { usePath } from '@/components/network/use-path';
import { Age } from '@/components/ui/panel-state';
import { formatNumber } from '@/lib/amounts/format';
import { LAGGING_SECONDS, POOL_SUBGRAPHS, type SourcesStatus, type SubgraphStatus } from '@/lib/sources/types';
import { openVersion } from './open-version';

const CONNECTIONS: Record<SourcesStatus['connection'], string> = {
  connecting: 'Connecting',
  socket: 'Live',
  polling: 'Live, polling',
  reconnecting: 'Reconnecting',
};

function Indexer({ status, blockTime }: { status: SubgraphStatus; blockTime: number }): ReactNode {
  const { state, lag, reason } = status;
  if (state === 'unconfigured') {
    return (
      <Link href="/settings" prefetch={false} className="underline hover:text-ink">
        Add a subgraph
      </Link>
    );
  }
  if (state === 'down')
    return (
      <span className="truncate text-caution" title={reason}>
        Subgraph down<span className="max-sm:sr-only">. {reason}</span>
      </span>
    );
  return (
    <span
      className={clsx((lag ?? 0) * blockTime > LAGGING_SECONDS && 'text-caution')}
      title="Blocks behind the chain when it was last asked. The node fills the gap."
    >
      Indexer lag {formatNumber(lag, 0)}
    </span>
  );
}

export function StatusBar(): ReactNode {
  const { status, network } = useSources();
  const { connection, head, reason, since, bookSubgraph, ...others } = useStore(status);
  const poolSubgraph = others[POOL_SUBGRAPHS[useStore(openVersion)]];
  const subgraph = usePath().section?.startsWith('pool') || !network.book ? poolSubgraph : bookSubgraph;
  const nodeOnly = subgraph.state === 'unconfigured' || subgraph.state === 'down';
  const live = connection === 'socket' || connection === 'polling';
  return (
    <footer
      data-testid="status-bar"
      className="flex h-6 shrink-0 items-center gap-3 overflow-hidden border-t bg-page px-3 text-2xs whitespace-nowrap text-muted sm:gap-5"
    >
      <span
        data-testid="connection"
        data-state={connection}
        title={reason}
        className={clsx('flex items-center gap-1.5', connection === 'reconnecting' && 'text-caution')}
      >
        <span aria-hidden className={clsx('size-1.5 rounded-full', live ? 'bg-accent' : 'bg-caution')} />
        <span role="status">{CONNECTIONS[connection]}</span>
        {connection === 'reconnecting' && since !== undefined && (
          <span className="-ml-0.75">
            for <Age since={since} />
          </span>
        )}
      </span>
      <span data-testid="head-block" data-block={head?.block}>
        Block <span className="text-ink">{formatNumber(head?.block, 0)}</span>
      </span>
      <span data-testid="source" className={clsx(connection === 'reconnecting' && 'max-sm:hidden')}>
        <span className="max-sm:sr-only">Source: </span>
        {nodeOnly ? 'node only' : 'subgraph + node'}
      </span>
      <span data-testid="indexer" data-state={subgraph.state} data-lag={subgraph.lag} className="flex min-w-0">
        <Indexer status={subgraph} blockTime={network.blockTime} />
      </span>
      <a
        href="https://www.tradingview.com/"
        target="_blank"
        rel="noreferrer"
        className="ml-auto hover:text-ink max-md:hidden"
      >
        Charts by TradingView
      </a>
    </footer>
  );
}
