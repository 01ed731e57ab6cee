import { hexToBigInt, parseUnits, toEventSelector, type Hex } from 'viem';
import type { SwapRowFragment } from '@/graphql/generated/documents';
import type { Trade } from '@/lib/analytics/types';
import type { PoolMarket, Token } from '@/lib/networks/types';
import { EndpointError } from '@/lib/sources/endpoints';
import { word, type Log, type LogFilter } from '@/lib/sources/logs';

type Place = Pick<Trade, 'block' | 'logIndex' | 'time'>;

const SWAP_EVENTS = {
  2: 'Swap(address,uint256,uint256,uint256,uint256,address)',
  3: 'Swap(address,address,int256,int256,uint160,uint128,int24)',
  4: 'Swap(bytes32,address,int128,int128,uint160,uint128,int24,uint24)',
};

export function swapLogFilter({ version, address, id }: PoolMarket): LogFilter {
  const swap = [toEventSelector(SWAP_EVENTS[version])];
  return { address, topics: version === 4 ? [swap, [id as Hex]] : [swap] };
}

export function poolTokens({ base, quote, baseIsToken0 }: PoolMarket): [token0: Token, token1: Token] {
  return baseIsToken0 ? [base, quote] : [quote, base];
}

/** Quote per base in whole tokens. It only multiplies and divides, so it is right to a few parts in 1e16 at any price. */
export function sqrtPriceToNumber({ base, quote, baseIsToken0 }: PoolMarket, sqrtPriceX96: bigint): number {
  const root = baseIsToken0 ? Number(sqrtPriceX96) / 2 ** 96 : 2 ** 96 / Number(sqrtPriceX96);
  return root * root * 10 ** (base.decimals - quote.decimals);
}

/** Amounts are signed from the pool's side: a positive one was paid in. */
function toTrade(market: PoolMarket, at: Place, amount0: bigint, amount1: bigint, sqrtPriceX96: bigint): Trade {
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

/** Below this many base units, rounding decides the ratio of two amounts. */
const DUST = 1000n;

/**
 * V2 logs no price with a swap, and its subgraph keeps none. The ratio of the amounts, less the fee, lies midway between
 * the prices before and after. Dust and flash loans say nothing of the price, and are left out.
 */
export function pairSwapToTrades(
  market: PoolMarket,
  at: Place,
  [in0 = 0n, in1 = 0n, out0 = 0n, out1 = 0n]: bigint[],
): Trade[] {
  const [amount0, amount1] = [in0 - out0, in1 - out1];
  if (!((amount0 >= DUST && amount1 <= -DUST) || (amount1 >= DUST && amount0 <= -DUST))) return [];
  const traded = (amount: bigint): number => Number(amount) * (amount > 0n ? 1 - market.fee / 1e6 : -1);
  return [
    toTrade(market, at, amount0, amount1, BigInt(Math.round(Math.sqrt(traded(amount1) / traded(amount0)) * 2 ** 96))),
  ];
}

export function swapLogToTrades(market: PoolMarket, log: Log): Trade[] {
  if (market.version === 2)
    return pairSwapToTrades(
      market,
      log,
      [0, 1, 2, 3].map((index) => BigInt(word(log, index))),
    );
  // V4 signs its amounts from the trader's side.
  const sign = market.version === 4 ? -1n : 1n;
  const signed = (index: number): bigint => sign * hexToBigInt(word(log, index), { signed: true });
  return [toTrade(market, log, signed(0), signed(1), BigInt(word(log, 2)))];
}

export function placeOf(row: Pick<SwapRowFragment, 'transaction' | 'logIndex' | 'timestamp'>): Place {
  if (!row.logIndex)
    throw new EndpointError('subgraph', 'refused', 'The subgraph does not give the order of its swaps.');
  return { block: Number(row.transaction.blockNumber), logIndex: Number(row.logIndex), time: Number(row.timestamp) };
}

export function swapRowToTrade(market: PoolMarket, row: SwapRowFragment): Trade {
  const [token0, token1] = poolTokens(market);
  const [amount0, amount1] = [parseUnits(row.amount0, token0.decimals), parseUnits(row.amount1, token1.decimals)];
  return toTrade(market, placeOf(row), amount0, amount1, BigInt(row.sqrtPriceX96));
}
