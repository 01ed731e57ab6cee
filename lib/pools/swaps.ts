import { hexToBigInt, parseUnits, toEventSelector } from 'viem';
import type { SwapRowFragment } from '@/graphql/generated/documents';
import type { Trade } from '@/lib/analytics/types';
import type { PoolMarket, Token } from '@/lib/networks/types';
import { EndpointError } from '@/lib/sources/endpoints';
import { word, type Log, type LogFilter } from '@/lib/sources/logs';

const SWAP = toEventSelector('Swap(address,address,int256,int256,uint160,uint128,int24)');

export const swapLogFilter = ({ address }: PoolMarket): LogFilter => ({ address, topics: [[SWAP]] });

export function poolTokens({ base, quote, baseIsToken0 }: PoolMarket): [token0: Token, token1: Token] {
  return baseIsToken0 ? [base, quote] : [quote, base];
}

/** Quote per base in whole tokens. It only multiplies and divides, so it is right to a few parts in 1e16 at any price. */
export function sqrtPriceToNumber({ base, quote, baseIsToken0 }: PoolMarket, sqrtPriceX96: bigint): number {
  const root = baseIsToken0 ? Number(sqrtPriceX96) / 2 ** 96 : 2 ** 96 / Number(sqrtPriceX96);
  return root * root * 10 ** (base.decimals - quote.decimals);
}

/** Amounts are signed from the pool's side: a positive one was paid in. */
function toTrade(
  market: PoolMarket,
  at: Pick<Trade, 'block' | 'logIndex' | 'time'>,
  amount0: bigint,
  amount1: bigint,
  sqrtPriceX96: bigint,
): Trade {
  const [base, quote] = market.baseIsToken0 ? [amount0, amount1] : [amount1, amount0];
  return {
    block: at.block,
    logIndex: at.logIndex,
    time: at.time,
    price: sqrtPriceToNumber(market, sqrtPriceX96),
    baseAmount: base < 0n ? -base : base,
    quoteAmount: quote < 0n ? -quote : quote,
    // A tiny swap may pay in one token and get none of the other.
    side: base < 0n || quote > 0n ? 'buy' : 'sell',
  };
}

export function swapLogToTrade(market: PoolMarket, log: Log): Trade {
  const signed = (index: number): bigint => hexToBigInt(word(log, index), { signed: true });
  return toTrade(market, log, signed(0), signed(1), BigInt(word(log, 2)));
}

export function swapRowToTrade(market: PoolMarket, row: SwapRowFragment): Trade {
  if (!row.logIndex)
    throw new EndpointError('subgraph', 'refused', 'The subgraph does not give the order of its swaps.');
  const [token0, token1] = poolTokens(market);
  const at = {
    block: Number(row.transaction.blockNumber),
    logIndex: Number(row.logIndex),
    time: Number(row.timestamp),
  };
  return toTrade(
    market,
    at,
    parseUnits(row.amount0, token0.decimals),
    parseUnits(row.amount1, token1.decimals),
    BigInt(row.sqrtPriceX96),
  );
}
