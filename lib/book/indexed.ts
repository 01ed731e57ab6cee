import type { Side, Trade } from '@/lib/analytics/types';
import type { BookMarket } from '@/lib/networks/types';

/** The subgraph knows a market by its two tokens in address order, and not which is the base. */
export function baseIsToken0({ base, quote }: BookMarket): boolean {
  return BigInt(base.address) < BigInt(quote.address);
}

export function indexedMarketId({ base, quote }: BookMarket): string {
  return `0x${[base, quote]
    .map(({ address }) => address.slice(2).toLowerCase())
    .sort()
    .join('')}`;
}

/** The lowest `sequence` that a fill of this block can have. */
export const firstSequence = (block: number): string => String(BigInt(block) << 32n);

export interface FillRow {
  sequence: string;
  timestamp: string;
  amount0: string;
  amount1: string;
  takerBuysToken0: boolean;
}

/** `side` is the taker's. */
export function parseFill(row: FillRow, baseFirst: boolean): Omit<Trade, 'price'> {
  const sequence = BigInt(row.sequence);
  const side: Side = row.takerBuysToken0 === baseFirst ? 'buy' : 'sell';
  return {
    block: Number(sequence >> 32n),
    logIndex: Number(sequence & 0xffffffffn),
    time: Number(row.timestamp),
    baseAmount: BigInt(baseFirst ? row.amount0 : row.amount1),
    quoteAmount: BigInt(baseFirst ? row.amount1 : row.amount0),
    side,
  };
}
