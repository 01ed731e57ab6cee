export type Side = 'buy' | 'sell';

/** One fill or swap. Both kinds of market reduce to a stream of these, ordered by block, then log index. */
export interface Trade {
  block: number;
  logIndex: number;
  /** The block's time, in Unix seconds. */
  time: number;
  /** Quote per base in whole tokens: a pool's price after the swap, or a fill's own price without fees. */
  price: number;
  baseAmount: bigint;
  quoteAmount: bigint;
  /** What the taker did with the base token. */
  side: Side;
}

/** A UTC bucket of trades. Volumes are in whole tokens. */
export interface Candle {
  time: number;
  open: number;
  high: number;
  low: number;
  close: number;
  volume: number;
  quoteVolume: number;
}

export interface BlockTime {
  block: number;
  time: number;
}

/** How far back every trade is known. */
export interface Coverage {
  /** No trade is missing from this block on. */
  fromBlock: number;
  /** No trade is missing from this second on. */
  fromTime: number;
  /** The market has no older trades. */
  complete: boolean;
}

/** A change to a market's trades. `trades` is always in chain order and holds whole blocks. */
export type TradeEvent =
  /** Forget everything. The stream starts here, at `head`, with no trades known yet. */
  | { type: 'start'; head: BlockTime }
  /** Trades older than all before, which extend the coverage backward. */
  | { type: 'older'; trades: Trade[]; coverage: Coverage }
  /** The trades after the last head, up to and including the new one. */
  | { type: 'newer'; trades: Trade[]; head: BlockTime }
  /** A reorg: drop the trades after `head`, which is never below the block before the coverage. */
  | { type: 'rewind'; head: BlockTime };
