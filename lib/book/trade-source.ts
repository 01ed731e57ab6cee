import { MarketCandlesDocument, MarketFillsDocument, type MarketCandlesQuery } from '@/graphql/generated/documents';
import { amountToNumber, priceOf, priceToNumber } from '@/lib/amounts/price';
import { invertCandle } from '@/lib/analytics/candles';
import type { Candle, Trade } from '@/lib/analytics/types';
import type { BookMarket } from '@/lib/networks/types';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Subgraph } from '@/lib/sources/subgraph';
import type { Page, TradeSource } from '@/lib/sources/trade-source';
import { bookLogDecoder, bookLogFilter, opposite } from './events';
import { baseIsToken0, firstSequence, indexedMarketId, parseFill } from './indexed';

export function bookTradeSource(market: BookMarket, subgraph?: Subgraph): TradeSource {
  const decode = bookLogDecoder(market);
  const id = indexedMarketId(market);
  const baseFirst = baseIsToken0(market);
  const priced = (fill: Omit<Trade, 'price'>): Trade => ({
    ...fill,
    price: priceToNumber(priceOf(market, fill.baseAmount, fill.quoteAmount)),
  });

  function toCandle(row: MarketCandlesQuery['candles'][number]): Candle {
    const pair = baseFirst ? market : { base: market.quote, quote: market.base };
    const price = (amount0: string, amount1: string): number =>
      priceToNumber(priceOf(pair, BigInt(amount0), BigInt(amount1)));
    const candle = {
      time: Number(row.start),
      open: price(row.open0, row.open1),
      high: price(row.high0, row.high1),
      low: price(row.low0, row.low1),
      close: price(row.close0, row.close1),
      volume: amountToNumber(BigInt(row.volume0), pair.base.decimals),
      quoteVolume: amountToNumber(BigInt(row.volume1), pair.quote.decimals),
    };
    return baseFirst ? candle : invertCandle(candle);
  }

  async function readFills(asked: Subgraph, from: string, before: string): Promise<Page<Trade>> {
    const { data, block } = await asked.query(MarketFillsDocument, { market: id, from, before });
    const last = data.fills[PAGE_SIZE - 1];
    const rows = data.fills.map((row) => priced(parseFill(row, baseFirst)));
    return { rows, block, next: last && (() => readFills(asked, from, last.sequence)) };
  }

  const readCandles: TradeSource['readCandles'] = async (asked, query) => {
    const variables = { market: id, seconds: query.seconds, before: String(query.before), first: query.count };
    const { data, block } = await asked.query(MarketCandlesDocument, variables);
    const rows = data.candles.map(toCandle);
    const last = rows[query.count - 1];
    return { rows, block, next: last && (() => readCandles(asked, { ...query, before: last.time })) };
  };

  return {
    liveFilter: bookLogFilter(market),
    tradeFilter: bookLogFilter(market, ['take']),
    firstBlock: market.network.bookStartBlock ?? 0,
    subgraph,
    toTrades: (logs) =>
      logs.flatMap((log) => {
        const event = decode(log);
        if (event?.type !== 'take') return [];
        const { baseAmount, quoteAmount } = event;
        return priced({
          block: log.block,
          logIndex: log.logIndex,
          time: log.time,
          baseAmount,
          quoteAmount,
          side: opposite(event.side),
        });
      }),
    readTrades: (asked, { after, upTo }) =>
      readFills(asked, firstSequence((after?.block ?? -1) + 1), firstSequence(upTo.block + 1)),
    readCandles,
  };
}
