import type { BlockTime, Candle, Coverage, Trade } from '@/lib/analytics/types';
import type { BlockRef } from './headers';
import { between, inChainOrder, type Log, type LogFilter } from './logs';
import type { Subgraph } from './subgraph';

/** The blocks after `after`, up to and including `upTo`. Each time is a bound on those blocks' times. */
export interface TradeRange {
  after?: BlockTime;
  upTo: BlockTime;
}

export interface Page<Row> {
  /** Newest first by time, and in any order within one second. */
  rows: Row[];
  /** How far the subgraph had indexed. */
  block: BlockRef;
  /** Absent on the last page. */
  next?: () => Promise<Page<Row>>;
}

/** What differs between the kinds of market in reading trades. */
export interface TradeSource {
  /** The filter to follow, which others may share, and the narrowest one that holds the trades. */
  liveFilter: LogFilter;
  tradeFilter: LogFilter;
  toTrades: (logs: Log[]) => Trade[];
  /** There is no trade before this block. */
  firstBlock: number;
  subgraph?: Subgraph;
  /** May hold trades beyond the range that share a second with one of its ends. */
  readTrades: (subgraph: Subgraph, range: TradeRange) => Promise<Page<Trade>>;
  /** Pages hold about `count` candles that start before `before`. */
  readCandles: (
    subgraph: Subgraph,
    query: { seconds: 3600 | 86400; before: number; count: number },
  ) => Promise<Page<Candle>>;
}

/** Every trade from the coverage's first block up to `toBlock`, in chain order. */
export interface TradeSpan {
  trades: Trade[];
  coverage: Coverage;
  toBlock: number;
}

/**
 * The newest trades of a range of final blocks, in whole seconds and so in whole blocks. The span ends early if the
 * subgraph has not indexed the whole range. Trades never change, so the range pins the list however its pages are served.
 */
export async function readIndexedSpan(source: TradeSource, subgraph: Subgraph, range: TradeRange): Promise<TradeSpan> {
  const { after, upTo } = range;
  let page = await source.readTrades(subgraph, range);
  const toBlock = Math.min(upTo.block, page.block.number);
  let trades: Trade[] = [];
  for (;;) {
    trades = inChainOrder(trades.concat(between(page.rows, after?.block ?? -1, toBlock)));
    if (!page.next) {
      const coverage = { fromBlock: (after?.block ?? -1) + 1, fromTime: (after?.time ?? -1) + 1, complete: !after };
      return { trades, coverage, toBlock };
    }
    // The page may have ended part of the way through its oldest second.
    const cut = page.rows.at(-1)?.time ?? Infinity;
    const whole = trades.filter(({ time }) => time > cut);
    const [first] = whole;
    if (first)
      return { trades: whole, coverage: { fromBlock: first.block, fromTime: cut + 1, complete: false }, toBlock };
    page = await page.next();
  }
}
