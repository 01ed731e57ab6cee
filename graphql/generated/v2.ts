import type * as Schema from './schema-v2';
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type PairCheckQueryVariables = Schema.Exact<{
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PairCheckQuery = { pairs: Array<{ reserve0: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type NewPairsQueryVariables = Schema.Exact<{
  from: Schema.Scalars['BigInt']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type NewPairsQuery = { created: Array<{ id: `0x${string}`, createdAtTimestamp: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PairDaysQueryVariables = Schema.Exact<{
  pool: Schema.Scalars['Bytes']['input'];
  before: Schema.Scalars['Int']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PairDaysQuery = { periods: Array<{ reserve0: string, reserve1: string, start: number, volume0: string, volume1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PairHoursQueryVariables = Schema.Exact<{
  pool: Schema.Scalars['String']['input'];
  before: Schema.Scalars['Int']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PairHoursQuery = { periods: Array<{ reserve0: string, reserve1: string, start: number, volume0: string, volume1: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PairSwapsQueryVariables = Schema.Exact<{
  pool: Schema.Scalars['String']['input'];
  from: Schema.Scalars['BigInt']['input'];
  time: Schema.Scalars['BigInt']['input'];
  id: Schema.Scalars['ID']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PairSwapsQuery = { tied: Array<{ id: string, timestamp: string, logIndex?: string | null, amount0In: string, amount1In: string, amount0Out: string, amount1Out: string, transaction: { blockNumber: string } }>, older: Array<{ id: string, timestamp: string, logIndex?: string | null, amount0In: string, amount1In: string, amount0Out: string, amount1Out: string, transaction: { blockNumber: string } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PairSwapRowFragment = { id: string, timestamp: string, logIndex?: string | null, amount0In: string, amount1In: string, amount0Out: string, amount1Out: string, transaction: { blockNumber: string } };

export type PairsWithQueryVariables = Schema.Exact<{
  where0: Schema.Pair_Filter;
  where1: Schema.Pair_Filter;
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type PairsWithQuery = { asToken0: Array<{ id: `0x${string}`, createdAtTimestamp: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, asToken1: Array<{ id: `0x${string}`, createdAtTimestamp: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PairRowFragment = { id: `0x${string}`, createdAtTimestamp: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } };

export type RecentPairHoursQueryVariables = Schema.Exact<{
  pools: Array<Schema.Scalars['String']['input']> | Schema.Scalars['String']['input'];
  from: Schema.Scalars['Int']['input'];
  withEarlier: Schema.Scalars['Boolean']['input'];
  known: Schema.Pair_Filter;
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type RecentPairHoursQuery = { hours: Array<{ hourStartUnix: number, reserve0: string, reserve1: string, hourlyVolumeToken0: string, hourlyVolumeToken1: string, reserveUSD: string, pair: { id: `0x${string}` } }>, earlier?: Array<{ hourStartUnix: number, reserve0: string, reserve1: string, hourlyVolumeToken0: string, hourlyVolumeToken1: string, reserveUSD: string, pair: { id: `0x${string}` } }>, known: Array<{ id: `0x${string}` }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PairHourRowFragment = { hourStartUnix: number, reserve0: string, reserve1: string, hourlyVolumeToken0: string, hourlyVolumeToken1: string, reserveUSD: string, pair: { id: `0x${string}` } };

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
export const PairSwapRowFragmentDoc = new TypedDocumentString(`
    fragment PairSwapRow on Swap {
  id
  timestamp
  logIndex
  amount0In
  amount1In
  amount0Out
  amount1Out
  transaction {
    blockNumber
  }
}
    `, {"fragmentName":"PairSwapRow"}) as unknown as TypedDocumentString<PairSwapRowFragment, unknown>;
export const PairRowFragmentDoc = new TypedDocumentString(`
    fragment PairRow on Pair {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
}
    `, {"fragmentName":"PairRow"}) as unknown as TypedDocumentString<PairRowFragment, unknown>;
export const PairHourRowFragmentDoc = new TypedDocumentString(`
    fragment PairHourRow on PairHourData {
  hourStartUnix
  pair {
    id
  }
  reserve0
  reserve1
  hourlyVolumeToken0
  hourlyVolumeToken1
  reserveUSD
}
    `, {"fragmentName":"PairHourRow"}) as unknown as TypedDocumentString<PairHourRowFragment, unknown>;
export const PairCheckDocument = new TypedDocumentString(`
    query PairCheck($block: Block_height) {
  pairs(first: 1, block: $block) {
    reserve0
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<PairCheckQuery, PairCheckQueryVariables>;
export const NewPairsDocument = new TypedDocumentString(`
    query NewPairs($from: BigInt!, $first: Int!, $block: Block_height) {
  created: pairs(
    where: {createdAtTimestamp_gte: $from}
    orderBy: createdAtTimestamp
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...PairRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PairRow on Pair {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
}`) as unknown as TypedDocumentString<NewPairsQuery, NewPairsQueryVariables>;
export const PairDaysDocument = new TypedDocumentString(`
    query PairDays($pool: Bytes!, $before: Int!, $first: Int!, $block: Block_height) {
  periods: pairDayDatas(
    where: {pairAddress: $pool, date_lt: $before}
    orderBy: date
    orderDirection: desc
    first: $first
    block: $block
  ) {
    start: date
    reserve0
    reserve1
    volume0: dailyVolumeToken0
    volume1: dailyVolumeToken1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<PairDaysQuery, PairDaysQueryVariables>;
export const PairHoursDocument = new TypedDocumentString(`
    query PairHours($pool: String!, $before: Int!, $first: Int!, $block: Block_height) {
  periods: pairHourDatas(
    where: {pair: $pool, hourStartUnix_lt: $before}
    orderBy: hourStartUnix
    orderDirection: desc
    first: $first
    block: $block
  ) {
    start: hourStartUnix
    reserve0
    reserve1
    volume0: hourlyVolumeToken0
    volume1: hourlyVolumeToken1
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<PairHoursQuery, PairHoursQueryVariables>;
export const PairSwapsDocument = new TypedDocumentString(`
    query PairSwaps($pool: String!, $from: BigInt!, $time: BigInt!, $id: ID!, $block: Block_height) {
  tied: swaps(
    where: {pair: $pool, timestamp: $time, id_lt: $id}
    orderBy: id
    orderDirection: desc
    first: 1000
    block: $block
  ) {
    ...PairSwapRow
  }
  older: swaps(
    where: {pair: $pool, timestamp_gte: $from, timestamp_lt: $time}
    orderBy: timestamp
    orderDirection: desc
    first: 1000
    block: $block
  ) {
    ...PairSwapRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PairSwapRow on Swap {
  id
  timestamp
  logIndex
  amount0In
  amount1In
  amount0Out
  amount1Out
  transaction {
    blockNumber
  }
}`) as unknown as TypedDocumentString<PairSwapsQuery, PairSwapsQueryVariables>;
export const PairsWithDocument = new TypedDocumentString(`
    query PairsWith($where0: Pair_filter!, $where1: Pair_filter!, $first: Int!, $block: Block_height) {
  asToken0: pairs(
    where: $where0
    orderBy: txCount
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...PairRow
  }
  asToken1: pairs(
    where: $where1
    orderBy: txCount
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...PairRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PairRow on Pair {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
}`) as unknown as TypedDocumentString<PairsWithQuery, PairsWithQueryVariables>;
export const RecentPairHoursDocument = new TypedDocumentString(`
    query RecentPairHours($pools: [String!]!, $from: Int!, $withEarlier: Boolean!, $known: Pair_filter!, $block: Block_height) {
  hours: pairHourDatas(
    where: {pair_in: $pools, hourStartUnix_gte: $from}
    orderBy: hourStartUnix
    first: 1000
    block: $block
  ) {
    ...PairHourRow
  }
  earlier: pairHourDatas(
    where: {pair_in: $pools, hourStartUnix_lt: $from}
    orderBy: hourStartUnix
    orderDirection: desc
    first: 1
    block: $block
  ) @include(if: $withEarlier) {
    ...PairHourRow
  }
  known: pairs(where: $known, first: 1000, block: $block) {
    id
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PairHourRow on PairHourData {
  hourStartUnix
  pair {
    id
  }
  reserve0
  reserve1
  hourlyVolumeToken0
  hourlyVolumeToken1
  reserveUSD
}`) as unknown as TypedDocumentString<RecentPairHoursQuery, RecentPairHoursQueryVariables>;