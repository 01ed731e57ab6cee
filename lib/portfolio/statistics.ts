import { getAddress, type Address } from 'viem';
import { MarketStatisticsDocument } from '@/graphql/generated/documents';
import { indexedMarketId } from '@/lib/book/indexed';
import { TidemarkError } from '@/lib/errors';
import type { BookMarket } from '@/lib/networks/types';
import { readBlock, type AsOf } from '@/lib/sources/blocks';
import { PAGE_SIZE } from '@/lib/sources/pages';
import type { Sources } from '@/lib/sources/sources';
import { DAY } from '@/lib/time';
import { lower, readIndexed } from './indexed';
import { bothTokens, valuePosition, type BothTokens, type Valuation } from './positions';

export interface MarketDay {
  /** Midnight UTC, in Unix seconds. */
  start: number;
  fillCount: number;
  /** Distinct makers and takers. */
  traderCount: number;
  volume: BothTokens;
  /** The protocol's fees. Takers pay these and the rebates in the token that they spend. */
  fees: BothTokens;
  rebates: BothTokens;
}

export interface MarketStatistics {
  block: number;
  /** Oldest first, and with zeros for a day without trades. The last is the day of `block`, up to that block. */
  days: MarketDay[];
  /** The largest first, long or short. */
  largestPositions: (Valuation & { account: Address })[];
}

export async function readMarketStatistics(
  sources: Sources,
  market: BookMarket,
  { block, days = 30, positions = 10 }: AsOf & { days?: number; positions?: number } = {},
): Promise<MarketStatistics> {
  if ([days, positions].some((count) => !Number.isInteger(count) || count < 1 || count > PAGE_SIZE)) {
    throw new TidemarkError('INVALID_INPUT', `Days and positions must be whole numbers from 1 to ${PAGE_SIZE}.`);
  }
  const variables = { market: indexedMarketId(market), base: lower(market.base.address), days, positions };
  const { data, block: at } = await readIndexed(sources, block, (ask) => ask(MarketStatisticsDocument, variables));
  // The indexer may be a little ahead of the node.
  const head = await readBlock(sources);
  const { time } = head.number <= at.number ? head : await sources.headers.read(at.number);
  const lastDay = Math.max(time - (time % DAY), Number(data.marketDays[0]?.start ?? 0));
  const traded = new Map(data.marketDays.map((row) => [Number(row.start), row]));

  return {
    block: at.number,
    days: Array.from({ length: days }, (_, index): MarketDay => {
      const start = lastDay - (days - 1 - index) * DAY;
      const row = traded.get(start);
      const both = (name: 'volume' | 'fees' | 'rebates'): BothTokens =>
        bothTokens(market, row?.[`${name}0`] ?? '0', row?.[`${name}1`] ?? '0');
      const counts = { fillCount: row?.fillCount ?? 0, traderCount: row?.traderCount ?? 0 };
      return { start, ...counts, volume: both('volume'), fees: both('fees'), rebates: both('rebates') };
    }),
    largestPositions: data.positions.map((row) => ({
      account: getAddress(row.account.id),
      ...valuePosition(market, row, data.fills[0]),
    })),
  };
}

/** A day's fees in the quote token, with those paid in the base valued at the day's average price. */
export function feesInQuote({ fees, volume }: MarketDay): bigint {
  return fees.quote + (volume.base > 0n ? (fees.base * volume.quote) / volume.base : 0n);
}
