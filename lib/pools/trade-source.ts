import {
  PoolDaysDocument,
  PoolHoursDocument,
  PoolSwapsDocument,
  type PoolDaysQuery,
} from '@/graphql/generated/documents';
import { amountToNumber } from '@/lib/amounts/price';
import { invertCandle, pushCandle } from '@/lib/analytics/candles';
import type { Candle, Trade } from '@/lib/analytics/types';
import type { PoolMarket } from '@/lib/networks/types';
import type { BlockRef } from '@/lib/sources/headers';
import { inChainOrder } from '@/lib/sources/logs';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Subgraph } from '@/lib/sources/subgraph';
import type { Page, TradeSource } from '@/lib/sources/trade-source';
import { swapLogFilter, swapLogToTrade, swapRowToTrade } from './swaps';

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

export function poolTradeSource(market: PoolMarket, subgraph?: Subgraph): TradeSource {
  const pool = market.address.toLowerCase();

  /** The swaps from second `from` on that come before the cursor. No id comes before the empty one. */
  async function readSwaps(asked: Subgraph, from: number, time: number, id = ''): Promise<Page<Trade>> {
    const { data, block } = await asked.query(PoolSwapsDocument, { pool, from: String(from), time: String(time), id });
    const tiedOnly = data.tied.length === PAGE_SIZE;
    const rows = tiedOnly ? data.tied : [...data.tied, ...data.older];
    const last = (tiedOnly ? data.tied : data.older)[PAGE_SIZE - 1];
    return {
      rows: rows.map((row) => swapRowToTrade(market, row)),
      block,
      next: last && (() => readSwaps(asked, from, Number(last.timestamp), last.id)),
    };
  }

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
    if (seconds === 3600) {
      const { data, block } = await asked.query(PoolHoursDocument, { pool, before, first });
      return [data.poolHourDatas.map((row) => ({ ...row, date: row.periodStartUnix })), block];
    }
    const { data, block } = await asked.query(PoolDaysDocument, { pool, before, first });
    return [data.poolDayDatas, block];
  }

  const readCandles: TradeSource['readCandles'] = async (asked, query) => {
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
    toTrades: (logs) => logs.map((log) => swapLogToTrade(market, log)),
    readTrades: (asked, { after, upTo }) => readSwaps(asked, after?.time ?? 0, upTo.time + 1),
    readCandles,
  };
}
