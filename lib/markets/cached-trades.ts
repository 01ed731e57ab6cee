import type { Hash } from 'viem';
import type { Coverage, Trade } from '@/lib/analytics/types';
import type { Market } from '@/lib/networks/types';
import type { Header } from '@/lib/sources/headers';
import type { Sources } from '@/lib/sources/sources';
import type { TradeSource, TradeSpan } from '@/lib/sources/trade-source';

/** Final trades of an earlier visit. The last block's hash stands for the whole chain up to it. */
export interface CachedSpan extends TradeSpan {
  toTime: number;
  toHash: Hash;
}

/** About 3 MB of text, and a day of all but the busiest pools. */
export const MAX_CACHED_TRADES = 40_000;
/** A gap this short is read from the node, which spares the subgraph's quota. */
export const SHORT_GAP = 100;
const VERSION = 1;

type Row = [block: number, logIndex: number, time: number, price: number, base: string, quote: string, buys: 0 | 1];
type Stored = Omit<CachedSpan, 'trades'> & { version: number; rows: Row[] };

function keyOf(market: Market): string {
  const { network, base, quote } = market;
  // Every V4 pool has the same address.
  const address = market.kind === 'pool' ? market.id : market.address;
  return ['trades', network.chainId, address, base.address, base.decimals, quote.address, quote.decimals]
    .join(':')
    .toLowerCase();
}

/** The few blocks that have become final since, read at once rather than after the recent ones have come. */
async function readSince(
  sources: Sources,
  source: TradeSource,
  last: number,
): Promise<Partial<CachedSpan> | undefined> {
  const final = (sources.heads.get().head?.number ?? 0) - sources.finalityDepth;
  if (final <= last || final - last > SHORT_GAP) return undefined;
  const [{ from, logs }, { time, hash }] = await Promise.all([
    sources.logs.readNewest(source.tradeFilter, last + 1, final),
    sources.headers.read(final),
  ]);
  return from > last + 1 ? undefined : { trades: source.toTrades(logs), toBlock: final, toTime: time, toHash: hash };
}

/** A restarted local chain may have the same id and even the same genesis, but not the same hash at that height. */
export async function loadCachedSpan(
  sources: Sources,
  market: Market,
  source: TradeSource,
): Promise<CachedSpan | undefined> {
  try {
    const { version, rows, ...span }: Stored = JSON.parse((await sources.historyCache?.read(keyOf(market))) ?? '{}');
    if (version !== VERSION) return undefined;
    const [last, since] = await Promise.all([
      sources.headers.readOrGenesis(span.toBlock),
      readSince(sources, source, span.toBlock).catch(() => undefined),
    ]);
    if (last.hash !== span.toHash) return undefined;
    // By index, since an array pattern is several times slower in code that has yet to be optimised.
    const trades = rows.map((row): Trade => ({
      block: row[0],
      logIndex: row[1],
      time: row[2],
      price: row[3],
      baseAmount: BigInt(row[4]),
      quoteAmount: BigInt(row[5]),
      side: row[6] ? 'buy' : 'sell',
    }));
    return { ...span, ...since, trades: trades.concat(since?.trades ?? []) };
  } catch {
    return undefined;
  }
}

/** Keeps the newest of `trades`, which must be all those from the coverage up to the final block `last`. */
export function saveCachedSpan(
  { historyCache }: Sources,
  market: Market,
  trades: Trade[],
  coverage: Coverage,
  last: Header,
): void {
  const cut = trades.at(-MAX_CACHED_TRADES - 1);
  const kept = cut ? trades.filter(({ block }) => block > cut.block) : trades;
  const stored: Stored = {
    version: VERSION,
    coverage: cut ? { fromBlock: cut.block + 1, fromTime: cut.time + 1, complete: false } : coverage,
    toBlock: last.number,
    toTime: last.time,
    toHash: last.hash,
    rows: kept.map(({ block, logIndex, time, price, baseAmount, quoteAmount, side }) => {
      return [block, logIndex, time, price, String(baseAmount), String(quoteAmount), side === 'buy' ? 1 : 0];
    }),
  };
  void historyCache?.write(keyOf(market), JSON.stringify(stored));
}
