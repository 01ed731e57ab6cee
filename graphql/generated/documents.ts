import type * as Schema from './schema';
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type AccountFillsQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  account: Schema.Scalars['Bytes']['input'];
  before: Schema.Scalars['BigInt']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type AccountFillsQuery = { fills: Array<{ sequence: string, timestamp: string, amount0: string, amount1: string, takerBuysToken0: boolean, offerNumber: string, maker: `0x${string}`, taker: `0x${string}`, closedOffer: boolean }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type BookCheckQueryVariables = Schema.Exact<{
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type BookCheckQuery = { fills: Array<{ sequence: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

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

export type OpenOffersQueryVariables = Schema.Exact<{
  market: Schema.Scalars['String']['input'];
  owner: Schema.Scalars['Bytes']['input'];
  after: Schema.Scalars['BigInt']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type OpenOffersQuery = { offers: Array<{ number: string, payToken: `0x${string}`, payAmount: string, buyAmount: string, createdBlock: string, createdAt: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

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
export const OpenOffersDocument = new TypedDocumentString(`
    query OpenOffers($market: String!, $owner: Bytes!, $after: BigInt!, $block: Block_height) {
  offers(
    where: {market: $market, owner: $owner, status: OPEN, number_gt: $after}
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