import { parseUnits, type Hex } from 'viem';
import {
  PairDaysDocument,
  PairHoursDocument,
  PairSwapsDocument,
  type PairSwapRowFragment,
} from '@/graphql/generated/v2';
import { invertCandle } from '@/lib/analytics/candles';
import type { Candle, Trade } from '@/lib/analytics/types';
import type { PoolMarket } from '@/lib/networks/types';
import type { Subgraph } from '@/lib/sources/subgraph';
import type { Page, TradeSource } from '@/lib/sources/trade-source';
import { HOUR } from '@/lib/time';
import { pairSwapToTrades, placeOf, poolTokens } from './swaps';
import { pageSwaps } from './swap-pages';

function rowToTrades(market: PoolMarket, row: PairSwapRowFragment): Trade[] {
  const [token0, token1] = poolTokens(market);
  return pairSwapToTrades(market, placeOf(row), [
    parseUnits(row.amount0In, token0.decimals),
    parseUnits(row.amount1In, token1.decimals),
    parseUnits(row.amount0Out, token0.decimals),
    parseUnits(row.amount1Out, token1.decimals),
  ]);
}

export function readPairSwaps(
  market: PoolMarket,
  subgraph: Subgraph,
  from: number,
  time: number,
): Promise<Page<Trade>> {
  return pageSwaps(
    (cursor) => subgraph.query(PairSwapsDocument, { pool: market.id, ...cursor }),
    (row: PairSwapRowFragment) => rowToTrades(market, row),
    from,
    time,
  );
}

/** V2's subgraph keeps only each period's last reserves, so a candle runs from one close to the next and has no wicks. */
export async function readPairCandles(
  market: PoolMarket,
  subgraph: Subgraph,
  query: Parameters<TradeSource['readCandles']>[1],
): Promise<Page<Candle>> {
  const variables = { pool: market.id as Hex, before: query.before, first: Math.max(2, query.count) };
  const { data, block } = await (query.seconds === HOUR
    ? subgraph.query(PairHoursDocument, variables)
    : subgraph.query(PairDaysDocument, variables));
  const periods = data.periods.map((row) => ({ ...row, close: Number(row.reserve0) / Number(row.reserve1) }));
  // The oldest row of a full page only opens the one after it, and comes again on the next page.
  const full = periods.length === variables.first;
  const shown = full ? periods.slice(0, -1) : periods;
  const rows = shown.flatMap(({ start, close, volume0, volume1 }, index) => {
    if (Number(volume0) === 0 && Number(volume1) === 0) return [];
    const open = periods[index + 1]?.close || close;
    const [high, low] = [Math.max(open, close), Math.min(open, close)];
    const candle = { time: start, open, high, low, close, volume: Number(volume1), quoteVolume: Number(volume0) };
    return market.baseIsToken0 ? invertCandle(candle) : candle;
  });
  const last = full ? shown.at(-1) : undefined;
  return { rows, block, next: last && (() => readPairCandles(market, subgraph, { ...query, before: last.start })) };
}
