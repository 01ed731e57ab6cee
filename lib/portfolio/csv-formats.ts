import { priceOf } from '@/lib/amounts/price';
import { limitOf } from '@/lib/book/limit-order';
import type { BookMarket, Token } from '@/lib/networks/types';
import { ETHER } from '@/lib/transactions/balances';
import { amountCell, nameCell, priceCell, symbolCell, timeCell, type CsvFormat } from './csv';
import type { TokenTotal } from './fees';
import type { PastFill } from './fill-history';
import type { Balance } from './holdings';
import type { PastOrder } from './order-history';
import type { BothTokens, Position, Valuation } from './positions';
import type { AccountOrder } from './resting-orders';
import type { MarketDay, MarketStatistics } from './statistics';

export type InMarket<Row> = Row & { market: BookMarket };

const TOKEN: CsvFormat<{ token: Token }> = {
  token: ({ token }) => symbolCell(token),
  token_name: ({ token }) => nameCell(token),
  token_address: ({ token }) => (token === ETHER ? undefined : token.address),
};

const MARKET: CsvFormat<{ market: BookMarket }> = {
  base: ({ market }) => symbolCell(market.base),
  base_address: ({ market }) => market.base.address,
  quote: ({ market }) => symbolCell(market.quote),
  quote_address: ({ market }) => market.quote.address,
};

function inBothTokens<Row>(name: string, read: (row: Row) => BothTokens): CsvFormat<InMarket<Row>> {
  return {
    [`${name}_base`]: (row) => amountCell(read(row).base, row.market.base),
    [`${name}_quote`]: (row) => amountCell(read(row).quote, row.market.quote),
  };
}

const VALUATION: CsvFormat<InMarket<Valuation>> = {
  ...MARKET,
  net_base: (row) => amountCell(row.netBase, row.market.base),
  average_entry: (row) => priceCell(row.averageEntry),
  last_price: (row) => priceCell(row.lastPrice),
  unrealised_profit: (row) => amountCell(row.unrealisedProfit, row.market.quote),
  realised_profit: (row) => amountCell(row.realisedProfit, row.market.quote),
};

export const BALANCES_CSV: CsvFormat<Balance> = {
  ...TOKEN,
  in_wallet: (row) => amountCell(row.inWallet, row.token),
  in_orders: (row) => amountCell(row.inOrders, row.token),
  total: (row) => amountCell(row.total, row.token),
};

export const POSITIONS_CSV: CsvFormat<Position> = {
  ...VALUATION,
  ...inBothTokens<Position>('fees_paid', (row) => row.feesPaid),
  ...inBothTokens<Position>('rebates_earned', (row) => row.rebatesEarned),
  volume_quote: (row) => amountCell(row.quoteVolume, row.market.quote),
  fills: (row) => row.fillCount,
};

export const OPEN_ORDERS_CSV: CsvFormat<AccountOrder> = {
  order: (row) => row.id,
  placed: (row) => timeCell(row.placedAt),
  ...MARKET,
  side: (row) => row.side,
  price: (row) => priceCell(limitOf(row.market, row)),
  open_base: (row) => amountCell(row.baseAmount, row.market.base),
  open_quote: (row) => amountCell(row.quoteAmount, row.market.quote),
  filled_base: (row) => amountCell(row.filledBase, row.market.base),
};

export const ORDER_HISTORY_CSV: CsvFormat<PastOrder> = {
  order: (row) => row.id,
  placed: (row) => timeCell(row.placedAt),
  closed: (row) => timeCell(row.closedAt),
  ...MARKET,
  side: (row) => row.side,
  price: (row) => priceCell(row.price),
  amount: (row) => amountCell(row.amount, row.market.base),
  ...inBothTokens<PastOrder>('filled', (row) => ({ base: row.filledBase, quote: row.filledQuote })),
  status: (row) => row.status,
  transaction: (row) => row.transaction,
};

export const FILLS_CSV: CsvFormat<PastFill> = {
  time: (row) => timeCell(row.time),
  block: (row) => row.block,
  log_index: (row) => row.logIndex,
  ...MARKET,
  side: (row) => row.side,
  role: (row) => row.role,
  price: (row) => priceCell(priceOf(row.market, row.baseAmount, row.quoteAmount)),
  amount: (row) => amountCell(row.baseAmount, row.market.base),
  total: (row) => amountCell(row.quoteAmount, row.market.quote),
  fee_paid: (row) => amountCell(row.feePaid, row.feeToken),
  rebate_earned: (row) => amountCell(row.rebateEarned, row.feeToken),
  fee_token: (row) => symbolCell(row.feeToken),
  order: (row) => row.offerId,
  transaction: (row) => row.transaction,
};

export const FEES_CSV: CsvFormat<TokenTotal> = {
  ...TOKEN,
  fees_paid: (row) => amountCell(row.feesPaid, row.token),
  rebates_earned: (row) => amountCell(row.rebatesEarned, row.token),
  bought: (row) => amountCell(row.bought, row.token),
  sold: (row) => amountCell(row.sold, row.token),
};

export const MARKET_DAYS_CSV: CsvFormat<InMarket<MarketDay>> = {
  day: (row) => timeCell(row.start),
  ...MARKET,
  ...inBothTokens<MarketDay>('volume', (row) => row.volume),
  ...inBothTokens<MarketDay>('fees', (row) => row.fees),
  ...inBothTokens<MarketDay>('rebates', (row) => row.rebates),
  fills: (row) => row.fillCount,
  traders: (row) => row.traderCount,
};

export const LARGEST_POSITIONS_CSV: CsvFormat<InMarket<MarketStatistics['largestPositions'][number]>> = {
  account: (row) => row.account,
  ...VALUATION,
};
