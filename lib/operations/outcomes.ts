import { describeError } from '@/lib/errors';
import type { Sourced } from '@/lib/pools/indexed';
import type { Sources } from '@/lib/sources/sources';
import { LAGGING_SECONDS } from '@/lib/sources/types';
import { RUBICON, type Protocol } from './envelope';
import type { Context, Outcome } from './operation';

/** Set if the book's subgraph is far enough behind for its newest answer to mislead. */
export function lagWarning({ sources, network }: Context): string | undefined {
  const lag = sources.bookSubgraph?.status.get().lag ?? 0;
  return lag * network.blockTime > LAGGING_SECONDS ? `The subgraph is ${lag} blocks behind the chain.` : undefined;
}

/** Data from the book's subgraph at `block`. A past block that was `asked` for cannot be stale. */
export function fromBookSubgraph<Data>(context: Context, data: Data, block: number, asked?: number): Outcome<Data> {
  const warnings = asked === undefined ? [lagWarning(context)] : [];
  return { data, block, source: 'subgraph', protocol: RUBICON, warnings };
}

/** Data from a read of pools, which says for itself what it used and lacked. */
export function fromPools<Data>(
  { block, source, unavailable }: Sourced,
  data: Data,
  protocol: Protocol,
): Outcome<Data> {
  return { data, block, source, protocol, warnings: unavailable };
}

/** Data that needs no node. It is dated by the node's newest block, but does not fail without one. */
export function fromConfiguration<Data>(sources: Sources, data: Data): Promise<Outcome<Data>> {
  return sources.headers.read('latest').then(
    ({ number }) => ({ data, block: number, source: 'rpc' }),
    (error: unknown) => ({ data, block: null, warnings: [describeError(error)] }),
  );
}
