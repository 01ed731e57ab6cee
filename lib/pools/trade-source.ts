import {
  PoolDaysDocument,
  PoolHoursDocument,
  PoolSwapsDocument,
  type PoolDaysQuery,
  type SwapRowFragment,
} from '@/graphql/generated/documents';
import { amountToNumber } from '@/lib/amounts/price';
import { invertCandle, pushCandle } from '@/lib/analytics/candles';
import type { Candle, Trade } from '@/lib/analytics/types';
import type { PoolMarket } from '@/lib/networks/types';
import type { BlockRef } from '@/lib/sources/headers';
import { inChainOrder } from '@/lib/sources/logs';
import type { Subgraph } from '@/lib/sources/subgraph';
import type { Page, TradeSource } from '@/lib/sources/trade-source';
import { HOUR } from '@/lib/time';
import { pageSwaps } from './swap-pages';
import { swapLogFilter, swapLogToTrades, swapRowToTrade } from './swaps';

type PeriodRow = PoolDaysQuery['poolDayDatas'][number];

/** Every price of a row is token0 per token1, so as it stands token1 is its base. */
export function periodToCandle(market: PoolMarket, row: PeriodRow): Candle {
  const candle = {
    time: row.date,
    open: Number(row.open),
    high: Number(row.high),
    low: Number(row.low),
    close: Number(row.token0Price),
    volume: Number(row.volumeToken1),
    quoteVolume: Number(row.volumeToken0),
  };
  return market.baseIsToken0 ? invertCandle(candle) : candle;
}

/** V4's subgraph answers V3's queries. What V2's needs is loaded when a V2 pool is opened. */
export function poolTradeSource(market: PoolMarket, subgraph?: Subgraph): TradeSource {
  const pool = market.id;

  const readSwaps = (asked: Subgraph, from: number, time: number): Promise<Page<Trade>> =>
    market.version === 2
      ? import('./v2-history').then(({ readPairSwaps }) => readPairSwaps(market, asked, from, time))
      : pageSwaps(
          (cursor) => asked.query(PoolSwapsDocument, { pool, ...cursor }),
          (row: SwapRowFragment) => swapRowToTrade(market, row),
          from,
          time,
        );

  async function candleFromSwaps(asked: Subgraph, time: number, seconds: number): Promise<Candle[]> {
    let trades: Trade[] = [];
    for (
      let page: Page<Trade> | undefined = await readSwaps(asked, time, time + seconds);
      page;
      page = await page.next?.()
    ) {
      trades = trades.concat(page.rows);
    }
    const candles: Candle[] = [];
    for (const { price, baseAmount, quoteAmount } of inChainOrder(trades)) {
      const volume = amountToNumber(baseAmount, market.base.decimals);
      const quoteVolume = amountToNumber(quoteAmount, market.quote.decimals);
      pushCandle(candles, { time, open: price, high: price, low: price, close: price, volume, quoteVolume }, seconds);
    }
    return candles;
  }

  async function readPeriods(
    asked: Subgraph,
    seconds: number,
    before: number,
    first: number,
  ): Promise<[PeriodRow[], BlockRef]> {
    if (seconds === HOUR) {
      const { data, block } = await asked.query(PoolHoursDocument, { pool, before, first });
      return [data.poolHourDatas.map((row) => ({ ...row, date: row.periodStartUnix })), block];
    }
    const { data, block } = await asked.query(PoolDaysDocument, { pool, before, first });
    return [data.poolDayDatas, block];
  }

  const readCandles: TradeSource['readCandles'] = async (asked, query) => {
    if (market.version === 2) return (await import('./v2-history')).readPairCandles(market, asked, query);
    const [periods, block] = await readPeriods(asked, query.seconds, query.before, query.count);
    const rows: Candle[] = [];
    for (const row of periods) {
      // A change of liquidity makes a row too, and before the pool's first swap it records a price of zero.
      if (Number(row.volumeToken0) === 0 && Number(row.volumeToken1) === 0) continue;
      if (Number(row.low) > 0) rows.push(periodToCandle(market, row));
      else rows.push(...(await candleFromSwaps(asked, row.date, query.seconds)));
    }
    const last = periods[query.count - 1];
    return { rows, block, next: last && (() => readCandles(asked, { ...query, before: last.date })) };
  };

  return {
    liveFilter: swapLogFilter(market),
    tradeFilter: swapLogFilter(market),
    firstBlock: 0,
    subgraph,
    toTrades: (logs) => logs.flatMap((log) => swapLogToTrades(market, log)),
    readTrades: (asked, { after, upTo }) => readSwaps(asked, after?.time ?? 0, upTo.time + 1),
    readCandles,
  };
}
