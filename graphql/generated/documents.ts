import type * as Schema from './schema';
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type AccountActivityQueryVariables = Schema.Exact<{
  account: Schema.Scalars['ID']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type AccountActivityQuery = { account?: { fillCount: number, makerFillCount: number, takerFillCount: number, firstFillAt: string, lastFillAt: string } | null, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type AccountFillsQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  account: Schema.Scalars['Bytes']['input'];
  before: Schema.Scalars['BigInt']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type AccountFillsQuery = { fills: Array<{ sequence: string, timestamp: string, amount0: string, amount1: string, takerBuysToken0: boolean, offerNumber: string, maker: `0x${string}`, taker: `0x${string}`, closedOffer: boolean }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type AccountPositionsQueryVariables = Schema.Exact<{
  account: Schema.Scalars['String']['input'];
  after: Schema.Scalars['Bytes']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type AccountPositionsQuery = { positions: Array<{ id: `0x${string}`, baseToken: `0x${string}`, quoteToken: `0x${string}`, netBase: string, cost: string, averageEntry?: string | null, realisedProfit: string, quoteVolume: string, baseFeesPaid: string, quoteFeesPaid: string, baseRebatesEarned: string, quoteRebatesEarned: string, fillCount: number, market: { fills: Array<{ amount0: string, amount1: string }> } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PositionRowFragment = { netBase: string, cost: string, averageEntry?: string | null, realisedProfit: string, quoteVolume: string, baseFeesPaid: string, quoteFeesPaid: string, baseRebatesEarned: string, quoteRebatesEarned: string, fillCount: number };

export type AccountTotalsQueryVariables = Schema.Exact<{
  account: Schema.Scalars['String']['input'];
  after: Schema.Scalars['Bytes']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type AccountTotalsQuery = { accountTotals: Array<{ id: `0x${string}`, token: `0x${string}`, bought: string, sold: string, feesPaid: string, rebatesEarned: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type BookCheckQueryVariables = Schema.Exact<{
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type BookCheckQuery = { fills: Array<{ sequence: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type FillHistoryQueryVariables = Schema.Exact<{
  where: Schema.Fill_Filter;
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type FillHistoryQuery = { fills: Array<{ sequence: string, timestamp: string, transaction: `0x${string}`, offerNumber: string, maker: `0x${string}`, taker: `0x${string}`, takerBuysToken0: boolean, amount0: string, amount1: string, fee: string, rebate: string, closedOffer: boolean, market: { token0: `0x${string}`, token1: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type MarketCandlesQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  seconds: Schema.Scalars['Int']['input'];
  before: Schema.Scalars['BigInt']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type MarketCandlesQuery = { candles: Array<{ start: string, open0: string, open1: string, high0: string, high1: string, low0: string, low1: string, close0: string, close1: string, volume0: string, volume1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type MarketFillsQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  from: Schema.Scalars['BigInt']['input'];
  before: Schema.Scalars['BigInt']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type MarketFillsQuery = { fills: Array<{ sequence: string, timestamp: string, amount0: string, amount1: string, takerBuysToken0: boolean }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type MarketStatisticsQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  base: Schema.Scalars['Bytes']['input'];
  days: Schema.Scalars['Int']['input'];
  positions: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type MarketStatisticsQuery = { marketDays: Array<{ start: string, fillCount: number, traderCount: number, volume0: string, volume1: string, fees0: string, fees1: string, rebates0: string, rebates1: string }>, positions: Array<{ netBase: string, cost: string, averageEntry?: string | null, realisedProfit: string, account: { id: `0x${string}` } }>, fills: Array<{ amount0: string, amount1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type OpenOffersQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  owner: Schema.Scalars['Bytes']['input'];
  final: Schema.Scalars['BigInt']['input'];
  after: Schema.Scalars['BigInt']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type OpenOffersQuery = { offers: Array<{ number: string, payToken: `0x${string}`, payAmount: string, buyAmount: string, createdBlock: string, createdAt: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type OrderHistoryQueryVariables = Schema.Exact<{
  where: Schema.Offer_Filter;
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type OrderHistoryQuery = { offers: Array<{ number: string, payToken: `0x${string}`, buyToken: `0x${string}`, payAmount: string, buyAmount: string, remainingPayAmount: string, remainingBuyAmount: string, filledPayAmount: string, filledBuyAmount: string, status: Schema.OfferStatus, dust: boolean, transaction: `0x${string}`, createdAt: string, updatedAt: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PositionSearchQueryVariables = Schema.Exact<{
  where: Schema.Position_Filter;
  market: Schema.Scalars['String']['input'];
  orderBy: Schema.Position_OrderBy;
  direction: Schema.OrderDirection;
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PositionSearchQuery = { positions: Array<{ netBase: string, cost: string, averageEntry?: string | null, realisedProfit: string, quoteVolume: string, baseFeesPaid: string, quoteFeesPaid: string, baseRebatesEarned: string, quoteRebatesEarned: string, fillCount: number, account: { id: `0x${string}` } }>, fills: Array<{ amount0: string, amount1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PoolCheckQueryVariables = Schema.Exact<{
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PoolCheckQuery = { swaps: Array<{ sqrtPriceX96: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PoolDaysQueryVariables = Schema.Exact<{
  pool: Schema.Scalars['String']['input'];
  before: Schema.Scalars['Int']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PoolDaysQuery = { poolDayDatas: Array<{ date: number, open: string, high: string, low: string, token0Price: string, volumeToken0: string, volumeToken1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PoolHoursQueryVariables = Schema.Exact<{
  pool: Schema.Scalars['String']['input'];
  before: Schema.Scalars['Int']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PoolHoursQuery = { poolHourDatas: Array<{ periodStartUnix: number, open: string, high: string, low: string, token0Price: string, volumeToken0: string, volumeToken1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PoolSwapsQueryVariables = Schema.Exact<{
  pool: Schema.Scalars['String']['input'];
  from: Schema.Scalars['BigInt']['input'];
  time: Schema.Scalars['BigInt']['input'];
  id: Schema.Scalars['ID']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PoolSwapsQuery = { tied: Array<{ id: string, timestamp: string, logIndex?: string | null, amount0: string, amount1: string, sqrtPriceX96: string, transaction: { blockNumber: string } }>, older: Array<{ id: string, timestamp: string, logIndex?: string | null, amount0: string, amount1: string, sqrtPriceX96: string, transaction: { blockNumber: string } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type SwapRowFragment = { id: string, timestamp: string, logIndex?: string | null, amount0: string, amount1: string, sqrtPriceX96: string, transaction: { blockNumber: string } };

export type IndexedBlockQueryVariables = Schema.Exact<{
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type IndexedBlockQuery = { _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const PositionRowFragmentDoc = new TypedDocumentString(`
    fragment PositionRow on Position {
  netBase
  cost
  averageEntry
  realisedProfit
  quoteVolume
  baseFeesPaid
  quoteFeesPaid
  baseRebatesEarned
  quoteRebatesEarned
  fillCount
}
    `, {"fragmentName":"PositionRow"}) as unknown as TypedDocumentString<PositionRowFragment, unknown>;
export const SwapRowFragmentDoc = new TypedDocumentString(`
    fragment SwapRow on Swap {
  id
  timestamp
  logIndex
  amount0
  amount1
  sqrtPriceX96
  transaction {
    blockNumber
  }
}
    `, {"fragmentName":"SwapRow"}) as unknown as TypedDocumentString<SwapRowFragment, unknown>;
export const AccountActivityDocument = new TypedDocumentString(`
    query AccountActivity($account: ID!, $block: Block_height) {
  account(id: $account, block: $block) {
    fillCount
    makerFillCount
    takerFillCount
    firstFillAt
    lastFillAt
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<AccountActivityQuery, AccountActivityQueryVariables>;
export const AccountFillsDocument = new TypedDocumentString(`
    query AccountFills($market: String!, $account: Bytes!, $before: BigInt!, $first: Int!, $block: Block_height) {
  fills(
    where: {market: $market, accounts_contains: [$account], sequence_lt: $before}
    orderBy: sequence
    orderDirection: desc
    first: $first
    block: $block
  ) {
    sequence
    timestamp
    amount0
    amount1
    takerBuysToken0
    offerNumber
    maker
    taker
    closedOffer
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<AccountFillsQuery, AccountFillsQueryVariables>;
export const AccountPositionsDocument = new TypedDocumentString(`
    query AccountPositions($account: String!, $after: Bytes!, $block: Block_height) {
  positions(
    where: {account: $account, id_gt: $after}
    orderBy: id
    first: 1000
    block: $block
  ) {
    id
    baseToken
    quoteToken
    ...PositionRow
    market {
      fills(orderBy: sequence, orderDirection: desc, first: 1) {
        amount0
        amount1
      }
    }
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PositionRow on Position {
  netBase
  cost
  averageEntry
  realisedProfit
  quoteVolume
  baseFeesPaid
  quoteFeesPaid
  baseRebatesEarned
  quoteRebatesEarned
  fillCount
}`) as unknown as TypedDocumentString<AccountPositionsQuery, AccountPositionsQueryVariables>;
export const AccountTotalsDocument = new TypedDocumentString(`
    query AccountTotals($account: String!, $after: Bytes!, $block: Block_height) {
  accountTotals(
    where: {account: $account, id_gt: $after}
    orderBy: id
    first: 1000
    block: $block
  ) {
    id
    token
    bought
    sold
    feesPaid
    rebatesEarned
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<AccountTotalsQuery, AccountTotalsQueryVariables>;
export const BookCheckDocument = new TypedDocumentString(`
    query BookCheck($block: Block_height) {
  fills(first: 1, block: $block) {
    sequence
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<BookCheckQuery, BookCheckQueryVariables>;
export const FillHistoryDocument = new TypedDocumentString(`
    query FillHistory($where: Fill_filter!, $first: Int!, $block: Block_height) {
  fills(
    where: $where
    orderBy: sequence
    orderDirection: desc
    first: $first
    block: $block
  ) {
    sequence
    timestamp
    transaction
    market {
      token0
      token1
    }
    offerNumber
    maker
    taker
    takerBuysToken0
    amount0
    amount1
    fee
    rebate
    closedOffer
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<FillHistoryQuery, FillHistoryQueryVariables>;
export const MarketCandlesDocument = new TypedDocumentString(`
    query MarketCandles($market: String!, $seconds: Int!, $before: BigInt!, $first: Int!, $block: Block_height) {
  candles(
    where: {market: $market, seconds: $seconds, start_lt: $before}
    orderBy: start
    orderDirection: desc
    first: $first
    block: $block
  ) {
    start
    open0
    open1
    high0
    high1
    low0
    low1
    close0
    close1
    volume0
    volume1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<MarketCandlesQuery, MarketCandlesQueryVariables>;
export const MarketFillsDocument = new TypedDocumentString(`
    query MarketFills($market: String!, $from: BigInt!, $before: BigInt!, $block: Block_height) {
  fills(
    where: {market: $market, sequence_gte: $from, sequence_lt: $before}
    orderBy: sequence
    orderDirection: desc
    first: 1000
    block: $block
  ) {
    sequence
    timestamp
    amount0
    amount1
    takerBuysToken0
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<MarketFillsQuery, MarketFillsQueryVariables>;
export const MarketStatisticsDocument = new TypedDocumentString(`
    query MarketStatistics($market: String!, $base: Bytes!, $days: Int!, $positions: Int!, $block: Block_height) {
  marketDays(
    where: {market: $market}
    orderBy: start
    orderDirection: desc
    first: $days
    block: $block
  ) {
    start
    fillCount
    traderCount
    volume0
    volume1
    fees0
    fees1
    rebates0
    rebates1
  }
  positions(
    where: {market: $market, baseToken: $base, size_gt: "0"}
    orderBy: size
    orderDirection: desc
    first: $positions
    block: $block
  ) {
    account {
      id
    }
    netBase
    cost
    averageEntry
    realisedProfit
  }
  fills(
    where: {market: $market}
    orderBy: sequence
    orderDirection: desc
    first: 1
    block: $block
  ) {
    amount0
    amount1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<MarketStatisticsQuery, MarketStatisticsQueryVariables>;
export const OpenOffersDocument = new TypedDocumentString(`
    query OpenOffers($market: String!, $owner: Bytes!, $final: BigInt!, $after: BigInt!, $block: Block_height) {
  offers(
    where: {or: [{market: $market, owner: $owner, number_gt: $after, status: OPEN}, {market: $market, owner: $owner, number_gt: $after, updatedBlock_gt: $final}]}
    orderBy: number
    orderDirection: asc
    first: 1000
    block: $block
  ) {
    number
    payToken
    payAmount
    buyAmount
    createdBlock
    createdAt
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<OpenOffersQuery, OpenOffersQueryVariables>;
export const OrderHistoryDocument = new TypedDocumentString(`
    query OrderHistory($where: Offer_filter!, $first: Int!, $block: Block_height) {
  offers(
    where: $where
    orderBy: number
    orderDirection: desc
    first: $first
    block: $block
  ) {
    number
    payToken
    buyToken
    payAmount
    buyAmount
    remainingPayAmount
    remainingBuyAmount
    filledPayAmount
    filledBuyAmount
    status
    dust
    transaction
    createdAt
    updatedAt
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<OrderHistoryQuery, OrderHistoryQueryVariables>;
export const PositionSearchDocument = new TypedDocumentString(`
    query PositionSearch($where: Position_filter!, $market: String!, $orderBy: Position_orderBy!, $direction: OrderDirection!, $first: Int!, $block: Block_height) {
  positions(
    where: $where
    orderBy: $orderBy
    orderDirection: $direction
    first: $first
    block: $block
  ) {
    account {
      id
    }
    ...PositionRow
  }
  fills(
    where: {market: $market}
    orderBy: sequence
    orderDirection: desc
    first: 1
    block: $block
  ) {
    amount0
    amount1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PositionRow on Position {
  netBase
  cost
  averageEntry
  realisedProfit
  quoteVolume
  baseFeesPaid
  quoteFeesPaid
  baseRebatesEarned
  quoteRebatesEarned
  fillCount
}`) as unknown as TypedDocumentString<PositionSearchQuery, PositionSearchQueryVariables>;
export const PoolCheckDocument = new TypedDocumentString(`
    query PoolCheck($block: Block_height) {
  swaps(first: 1, block: $block) {
    sqrtPriceX96
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<PoolCheckQuery, PoolCheckQueryVariables>;
export const PoolDaysDocument = new TypedDocumentString(`
    query PoolDays($pool: String!, $before: Int!, $first: Int!, $block: Block_height) {
  poolDayDatas(
    where: {pool: $pool, date_lt: $before}
    orderBy: date
    orderDirection: desc
    first: $first
    block: $block
  ) {
    date
    open
    high
    low
    token0Price
    volumeToken0
    volumeToken1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<PoolDaysQuery, PoolDaysQueryVariables>;
export const PoolHoursDocument = new TypedDocumentString(`
    query PoolHours($pool: String!, $before: Int!, $first: Int!, $block: Block_height) {
  poolHourDatas(
    where: {pool: $pool, periodStartUnix_lt: $before}
    orderBy: periodStartUnix
    orderDirection: desc
    first: $first
    block: $block
  ) {
    periodStartUnix
    open
    high
    low
    token0Price
    volumeToken0
    volumeToken1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<PoolHoursQuery, PoolHoursQueryVariables>;
export const PoolSwapsDocument = new TypedDocumentString(`
    query PoolSwaps($pool: String!, $from: BigInt!, $time: BigInt!, $id: ID!, $block: Block_height) {
  tied: swaps(
    where: {pool: $pool, timestamp: $time, id_lt: $id}
    orderBy: id
    orderDirection: desc
    first: 1000
    block: $block
  ) {
    ...SwapRow
  }
  older: swaps(
    where: {pool: $pool, timestamp_gte: $from, timestamp_lt: $time}
    orderBy: timestamp
    orderDirection: desc
    first: 1000
    block: $block
  ) {
    ...SwapRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment SwapRow on Swap {
  id
  timestamp
  logIndex
  amount0
  amount1
  sqrtPriceX96
  transaction {
    blockNumber
  }
}`) as unknown as TypedDocumentString<PoolSwapsQuery, PoolSwapsQueryVariables>;
export const IndexedBlockDocument = new TypedDocumentString(`
    query IndexedBlock($block: Block_height) {
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<IndexedBlockQuery, IndexedBlockQueryVariables>;