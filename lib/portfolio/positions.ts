import type { Address } from 'viem';
import { AccountPositionsDocument, type PositionRowFragment } from '@/graphql/generated/documents';
import { pow10, priceOf, type Price } from '@/lib/amounts/price';
import { baseIsToken0 } from '@/lib/book/indexed';
import { sameHex } from '@/lib/hex';
import type { BookMarket } from '@/lib/networks/types';
import type { AsOf, List } from '@/lib/sources/blocks';
import type { Sources } from '@/lib/sources/sources';
import { lower, readById, readIndexed } from './indexed';
import { withMarkets } from './pairs';

/** By average cost. Profits are in the quote token, before fees and rebates. */
export interface Valuation {
  /** Base bought less base sold: negative when short. */
  netBase: bigint;
  /** Absent when flat. */
  averageEntry?: Price;
  /** That of the market's last fill at the same block. */
  lastPrice: Price;
  realisedProfit: bigint;
  unrealisedProfit: bigint;
}

export interface Position extends Valuation {
  market: BookMarket;
  quoteVolume: bigint;
  fillCount: number;
  feesPaid: BothTokens;
  rebatesEarned: BothTokens;
}

export interface BothTokens {
  base: bigint;
  quote: bigint;
}

/** The subgraph's two figures, which are in address order. */
export function bothTokens(market: BookMarket, amount0: string, amount1: string): BothTokens {
  const [base, quote] = baseIsToken0(market) ? [amount0, amount1] : [amount1, amount0];
  return { base: BigInt(base), quote: BigInt(quote) };
}

type FillAmounts = { amount0: string; amount1: string };

export function valuePosition(
  market: BookMarket,
  row: { netBase: string; cost: string; averageEntry?: string | null; realisedProfit: string },
  lastFill?: FillAmounts,
): Valuation {
  if (!lastFill) throw new Error(`The subgraph has a position in ${market.id}, but no fill.`);
  const last = bothTokens(market, lastFill.amount0, lastFill.amount1);
  const [whole, fraction = ''] = row.averageEntry?.split('.') ?? [];
  return {
    netBase: BigInt(row.netBase),
    averageEntry: whole ? priceOf(market, pow10(fraction.length), BigInt(whole + fraction)) : undefined,
    lastPrice: priceOf(market, last.base, last.quote),
    realisedProfit: BigInt(row.realisedProfit),
    unrealisedProfit: (BigInt(row.netBase) * last.quote) / last.base - BigInt(row.cost),
  };
}

export function toPosition(market: BookMarket, row: PositionRowFragment, lastFill?: FillAmounts): Position {
  return {
    market,
    ...valuePosition(market, row, lastFill),
    quoteVolume: BigInt(row.quoteVolume),
    fillCount: row.fillCount,
    feesPaid: { base: BigInt(row.baseFeesPaid), quote: BigInt(row.quoteFeesPaid) },
    rebatesEarned: { base: BigInt(row.baseRebatesEarned), quote: BigInt(row.quoteRebatesEarned) },
  };
}

/** One position for each market in which the account has traded: open ones first, then the most traded. */
export function readPositions(sources: Sources, account: Address, { block }: AsOf = {}): Promise<List<Position>> {
  return readIndexed(sources, block, async (ask) => {
    const answer = await readById(async (after) => {
      const page = await ask(AccountPositionsDocument, { account: lower(account), after });
      return { ...page, data: page.data.positions };
    });
    const rows = (await withMarkets(sources, answer.data, (row) => [row.baseToken, row.quoteToken]))
      // The subgraph keeps every position both ways round.
      .filter(([row, market]) => sameHex(row.baseToken, market.base.address))
      .map(([row, market]) => toPosition(market, row, row.market.fills[0]))
      .sort((a, b) => Number(a.netBase === 0n) - Number(b.netBase === 0n) || b.fillCount - a.fillCount);
    return { block: answer.block.number, rows };
  });
}
