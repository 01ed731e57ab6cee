import { EntryTable } from '@/lib/analytics/entry-table';
import { cell } from '@/lib/analytics/search';
import { bookTradeSource } from '@/lib/book/trade-source';
import { TidemarkError } from '@/lib/errors';
import { readTrades } from '@/lib/markets/read-trades';
import type { HistoryNeed } from '@/lib/markets/types';
import type { Market } from '@/lib/networks/types';
import { poolTradeSource } from '@/lib/pools/trade-source';
import type { ProbeTools, Span } from '../engine/probe';

/** A market's trades up to the end of a span, with as much history as was asked. */
export interface Tape {
  table: EntryTable;
  /** Why the history stops short. */
  incomplete?: string;
}

interface Held {
  tape: Tape;
  /** The hash of the last block that it has. */
  tip: string;
  fullAt: number;
  loadedAt: number;
}

/** After this many new rows the history is read afresh, which lets go of what is no longer needed. */
const MOST_ADDED_ROWS = 50_000;
/** History that stopped short is asked for again this seldom, since that may take many requests. */
const RETRY_MS = 30_000;

const isWorn = ({ tape, fullAt, loadedAt }: Held): boolean =>
  tape.table.length > fullAt || (tape.incomplete !== undefined && Date.now() - loadedAt > RETRY_MS);

/** The price of the last trade up to the end of `block`, as the chart has it. NaN if none is known. */
export const closeAt = ({ table }: Tape, block: number): number =>
  cell(table.columns.close, table.countThrough(block) - 1);

/** History is read once, and again after a reorganisation or a failure. From then on each span adds its own logs. */
export function followTrades(
  { sources, share, readLogs }: ProbeTools,
  market: Market,
  needAt: (block: number) => HistoryNeed,
  /** How much of that history it takes to go on. */
  required: 'whole' | 'any',
): (span: Span) => Promise<Tape> {
  const source = market.kind === 'book' ? bookTradeSource(market) : poolTradeSource(market);
  let held: Held | undefined;

  async function load({ from }: Span): Promise<Held> {
    const need = needAt(from.number);
    const read = () => readTrades(sources, market, need, from.number);
    const { trades, incomplete } = await share(['trades', market.id, need, from.hash], read);
    const table = new EntryTable(market);
    table.append(trades);
    // The feed counts only final blocks towards a need, and newer ones do as well here.
    const enough = table.length >= (need.entries ?? Infinity);
    return {
      tape: { table, incomplete: enough ? undefined : incomplete },
      tip: from.hash,
      fullAt: table.length + MOST_ADDED_ROWS,
      loadedAt: Date.now(),
    };
  }

  return async (span) => {
    if (held?.tip !== span.from.hash || isWorn(held)) held = await load(span);
    if (held.tape.incomplete && required === 'whole') {
      throw new TidemarkError('SUBGRAPH_UNAVAILABLE', `Part of the history is missing. ${held.tape.incomplete}`);
    }
    held.tape.table.append(source.toTrades(await readLogs(source.tradeFilter, span)));
    held.tip = span.to.hash;
    return held.tape;
  };
}
