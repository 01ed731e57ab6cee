import type { Trade } from '@/lib/analytics/types';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Answer } from '@/lib/sources/subgraph';
import type { Page } from '@/lib/sources/trade-source';

type Ask<Row> = (cursor: { from: string; time: string; id: string }) => Promise<Answer<{ tied: Row[]; older: Row[] }>>;

/** The swaps from second `from` on that come before the cursor. No id comes before the empty one. */
export async function pageSwaps<Row extends { id: string; timestamp: string }>(
  ask: Ask<Row>,
  toTrades: (row: Row) => Trade | Trade[],
  from: number,
  time: number,
  id = '',
): Promise<Page<Trade>> {
  const { data, block } = await ask({ from: String(from), time: String(time), id });
  const tiedOnly = data.tied.length === PAGE_SIZE;
  const rows = tiedOnly ? data.tied : [...data.tied, ...data.older];
  const last = (tiedOnly ? data.tied : data.older)[PAGE_SIZE - 1];
  return {
    rows: rows.flatMap((row) => toTrades(row)),
    block,
    next: last && (() => pageSwaps(ask, toTrades, from, Number(last.timestamp), last.id)),
  };
}
