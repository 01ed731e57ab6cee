import type { Address } from 'viem';
import { AccountFillsDocument } from '@/graphql/generated/documents';
import { bookLogFilter } from '@/lib/book/events';
import { fillFinder, partsOf, type TimedFill } from '@/lib/book/fills';
import { baseIsToken0, firstSequence, indexedMarketId, parseFill } from '@/lib/book/indexed';
import type { BookMarket } from '@/lib/networks/types';
import type { Sources } from '@/lib/sources/sources';
import { watchRecords } from '@/lib/sources/watch-records';
import type { Watch } from '@/lib/store';

const RECENT_FILLS = 500;

/** An account's latest fills in one market, oldest first. Without a subgraph they reach back a day at most. */
export function watchRecentFills(sources: Sources, market: BookMarket, account: Address): Watch<TimedFill[]> {
  const findFills = fillFinder(market, account);
  return watchRecords(sources, {
    liveFilter: bookLogFilter(market),
    historyFilter: bookLogFilter(market, ['take', 'cancel', 'delete']),
    subgraph: sources.bookSubgraph,
    prune: (fills) => fills.slice(-RECENT_FILLS),
    fromLogs: (logs) => findFills(logs).map(({ fill }) => fill),
    async fromSubgraph(subgraph, upTo) {
      const { data, block } = await subgraph.query(AccountFillsDocument, {
        market: indexedMarketId(market),
        account: account.toLowerCase() as Address,
        before: firstSequence(upTo + 1),
        first: RECENT_FILLS,
      });
      const fills = [...data.fills].reverse().flatMap((row) => {
        const fill = {
          ...parseFill(row, baseIsToken0(market)),
          offerId: BigInt(row.offerNumber),
          closed: row.closedOffer,
        };
        return partsOf(account, fill, row);
      });
      return { data: fills, block };
    },
  });
}
