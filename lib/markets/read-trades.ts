import type { BlockTime, Coverage, Trade } from '@/lib/analytics/types';
import { TidemarkError } from '@/lib/errors';
import type { Market } from '@/lib/networks/types';
import { toBlockTime } from '@/lib/sources/headers';
import { requireBlock } from '@/lib/sources/pinned-logs';
import type { Sources } from '@/lib/sources/sources';
import { openTradeFeed } from './trade-feed';
import type { FeedStatus, HistoryNeed } from './types';

export interface TradesRead extends Pick<FeedStatus, 'source' | 'incomplete'> {
  /** In chain order: every trade from the coverage, which may reach further than was asked, up to `head`. */
  trades: Trade[];
  coverage: Coverage;
  head: BlockTime;
}

/** One read of a market's trades up to `block`, by default the latest. It leaves nothing running. */
export async function readTrades(
  sources: Sources,
  market: Market,
  need: HistoryNeed | ((head: BlockTime) => HistoryNeed),
  block?: number,
): Promise<TradesRead> {
  const latest = await sources.headers.read('latest');
  if (block !== undefined) requireBlock(block, latest);
  let head = toBlockTime(latest);
  let coverage: Coverage | undefined;
  const parts: Trade[][] = [];
  const feed = openTradeFeed(sources, market, {
    pinnedBlock: block ?? latest.number,
    onEvent(event) {
      if (event.type === 'start') head = event.head;
      if (event.type !== 'older') return;
      parts.push(event.trades);
      coverage = event.coverage;
    },
  });
  try {
    await feed.extend({});
    await feed.extend(typeof need === 'function' ? need(head) : need);
    const { source, incomplete, reason } = feed.status.get();
    if (!coverage) throw new TidemarkError('RPC_ERROR', reason ?? 'The trades could not be read.');
    return { trades: parts.reverse().flat(), coverage, head, source, incomplete };
  } finally {
    feed.close();
  }
}
