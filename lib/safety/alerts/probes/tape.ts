import { EntryTable } from '@/lib/analytics/entry-table';
import { cell } from '@/lib/analytics/search';
import type { Coverage } from '@/lib/analytics/types';
import { bookTradeSource } from '@/lib/book/trade-source';
import { readTrades } from '@/lib/markets/read-trades';
import type { HistoryNeed } from '@/lib/markets/types';
import type { Market } from '@/lib/networks/types';
import { poolTradeSource } from '@/lib/pools/trade-source';
import type { ProbeTools, Span } from '../engine/probe';

/** A market's trades up to the end of a span, with as much history as was asked. */
export interface Tape {
  table: EntryTable;
  coverage: Coverage;
  /** Why the history stops short. */
  incomplete?: string;
}

/** After this many new rows the history is read afresh, which lets go of what is no longer needed. */
const MOST_ADDED_ROWS = 50_000;

/** The price of the last trade up to the end of `block`, as the chart has it. NaN if none is known. */
export const closeAt = ({ table }: Tape, block: number): number =>
  cell(table.columns.close, table.countThrough(block) - 1);

/** History is read once, and again after a reorganisation or a failure. From then on each span adds its own logs. */
export function followTrades(
  { sources, share, readLogs }: ProbeTools,
  market: Market,
  needAt: (block: number) => HistoryNeed,
): { advance: (span: Span) => Promise<Tape>; forget: () => void } {
  const source = market.kind === 'book' ? bookTradeSource(market) : poolTradeSource(market);
  let held: { tape: Tape; tip: string; fullAt: number } | undefined;

  async function load({ from }: Span): Promise<NonNullable<typeof held>> {
    const need = needAt(from.number);
    const read = () => readTrades(sources, market, need, from.number);
    const { trades, coverage, incomplete } = await share(['trades', market.id, need, from.hash], read);
    const table = new EntryTable(market);
    table.append(trades);
    return { tape: { table, coverage, incomplete }, tip: from.hash, fullAt: table.length + MOST_ADDED_ROWS };
  }

  return {
    async advance(span) {
      if (held?.tip !== span.from.hash || held.tape.table.length > held.fullAt) held = await load(span);
      held.tape.table.append(source.toTrades(await readLogs(source.tradeFilter, span)));
      held.tip = span.to.hash;
      return held.tape;
    },
    forget() {
      held = undefined;
    },
  };
}
