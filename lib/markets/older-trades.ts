import type { Coverage } from '@/lib/analytics/types';
import { describeError, TidemarkError } from '@/lib/errors';
import type { Header } from '@/lib/sources/headers';
import { between } from '@/lib/sources/logs';
import type { Sources } from '@/lib/sources/sources';
import { readIndexedSpan, type TradeSource, type TradeSpan } from '@/lib/sources/trade-source';
import { DAY } from '@/lib/time';
import { SHORT_GAP, type CachedSpan } from './cached-trades';

/** Logs are slow to search, so the node alone is not asked for more than this. */
const NODE_HISTORY_DAYS = 7;

export interface OlderTrades {
  /** The trades just before `coverage`. Rejects with `SUBGRAPH_UNAVAILABLE` beyond the node's reach. */
  read: (coverage: Coverage) => Promise<TradeSpan>;
  usesSubgraph: () => boolean;
}

/**
 * Final history, newest first, from the best source that has it: the cache, the subgraph, then the node. A span that
 * does not yet touch the coverage, as from a subgraph that lags, is held until the next source has filled the gap.
 */
export function readOlderTrades(
  sources: Sources,
  source: TradeSource,
  base: Header,
  cachedSpan?: CachedSpan,
): OlderTrades {
  const { network, timing } = sources;
  const reach = base.number - Math.ceil((NODE_HISTORY_DAYS * DAY) / network.blockTime);
  let cached = cachedSpan && cachedSpan.coverage.fromBlock <= base.number ? cachedSpan : undefined;
  let indexed: TradeSpan | undefined;
  let failure: { count: number; retryAt: number; reason: string } | undefined;

  const usesSubgraph = (): boolean =>
    Boolean(source.subgraph?.isWorthAsking()) && Date.now() >= (failure?.retryAt ?? 0);

  async function askSubgraph(coverage: Coverage): Promise<TradeSpan | undefined> {
    const upTo = { block: coverage.fromBlock - 1, time: coverage.fromTime - 1 };
    if (!source.subgraph || !usesSubgraph() || (cached && upTo.block - cached.toBlock <= SHORT_GAP)) return undefined;
    try {
      const after = cached && { block: cached.toBlock, time: cached.toTime };
      const span = await readIndexedSpan(source, source.subgraph, { after, upTo });
      failure = undefined;
      return span;
    } catch (error) {
      // One that answers probes but not this query must not eat the quota.
      const count = (failure?.count ?? 0) + 1;
      failure = { count, retryAt: Date.now() + timing.subgraphPoll * (2 ** count - 1), reason: describeError(error) };
      return undefined;
    }
  }

  function outOfReach(): TidemarkError {
    const reason = failure?.reason ?? source.subgraph?.status.get().reason ?? 'The subgraph is too far behind.';
    const advice = source.subgraph ? reason : 'Add one in Settings.';
    return new TidemarkError(
      'SUBGRAPH_UNAVAILABLE',
      `Trades older than ${NODE_HISTORY_DAYS} days need a subgraph. ${advice}`,
    );
  }

  async function askNode(toBlock: number): Promise<TradeSpan> {
    if (toBlock <= reach) {
      indexed = undefined;
      throw outOfReach();
    }
    const lowest = Math.max(source.firstBlock, reach + 1, (cached?.toBlock ?? 0) + 1, (indexed?.toBlock ?? 0) + 1);
    const { from, logs } = await sources.logs.readNewest(source.tradeFilter, lowest, toBlock);
    const before =
      cached?.toBlock === from - 1
        ? { number: cached.toBlock, time: cached.toTime }
        : await sources.headers.readOrGenesis(from - 1);
    const complete = from <= source.firstBlock || before.number >= from || before.number === 0;
    return {
      trades: source.toTrades(logs),
      coverage: { fromBlock: from, fromTime: before.time + 1, complete },
      toBlock,
    };
  }

  return {
    usesSubgraph,
    async read(coverage) {
      const toBlock = coverage.fromBlock - 1;
      if (toBlock < Math.max(source.firstBlock, 1))
        return { trades: [], coverage: { ...coverage, complete: true }, toBlock };
      if (cached && cached.toBlock >= toBlock) {
        const span = { trades: between(cached.trades, -1, toBlock), coverage: cached.coverage, toBlock };
        cached = indexed = undefined;
        return span;
      }
      indexed ??= await askSubgraph(coverage);
      if (indexed?.toBlock !== toBlock) return askNode(toBlock);
      const span = indexed;
      indexed = undefined;
      return span;
    },
  };
}
