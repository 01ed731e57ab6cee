import type * as Schema from './schema';
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type NewV3PoolsQueryVariables = Schema.Exact<{
  from: Schema.Scalars['BigInt']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type NewV3PoolsQuery = { created: Array<{ id: `0x${string}`, createdAtTimestamp: string, feeTier: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type V3PoolsWithQueryVariables = Schema.Exact<{
  where0: Schema.Pool_Filter;
  where1: Schema.Pool_Filter;
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type V3PoolsWithQuery = { asToken0: Array<{ id: `0x${string}`, createdAtTimestamp: string, feeTier: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, asToken1: Array<{ id: `0x${string}`, createdAtTimestamp: string, feeTier: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type V3PoolRowFragment = { id: `0x${string}`, createdAtTimestamp: string, feeTier: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } };

export type RecentPoolHoursQueryVariables = Schema.Exact<{
  pools: Array<Schema.Scalars['String']['input']> | Schema.Scalars['String']['input'];
  from: Schema.Scalars['Int']['input'];
  withEarlier: Schema.Scalars['Boolean']['input'];
  known: Schema.Pool_Filter;
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type RecentPoolHoursQuery = { hours: Array<{ periodStartUnix: number, token0Price: string, volumeToken0: string, volumeToken1: string, tvlUSD: string, pool: { id: `0x${string}` } }>, earlier?: Array<{ periodStartUnix: number, token0Price: string, volumeToken0: string, volumeToken1: string, tvlUSD: string, pool: { id: `0x${string}` } }>, known: Array<{ id: `0x${string}` }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type PoolHourRowFragment = { periodStartUnix: number, token0Price: string, volumeToken0: string, volumeToken1: string, tvlUSD: string, pool: { id: `0x${string}` } };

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
export const V3PoolRowFragmentDoc = new TypedDocumentString(`
    fragment V3PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
}
    `, {"fragmentName":"V3PoolRow"}) as unknown as TypedDocumentString<V3PoolRowFragment, unknown>;
export const PoolHourRowFragmentDoc = new TypedDocumentString(`
    fragment PoolHourRow on PoolHourData {
  periodStartUnix
  pool {
    id
  }
  token0Price
  volumeToken0
  volumeToken1
  tvlUSD
}
    `, {"fragmentName":"PoolHourRow"}) as unknown as TypedDocumentString<PoolHourRowFragment, unknown>;
export const NewV3PoolsDocument = new TypedDocumentString(`
    query NewV3Pools($from: BigInt!, $first: Int!, $block: Block_height) {
  created: pools(
    where: {createdAtTimestamp_gte: $from}
    orderBy: createdAtTimestamp
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...V3PoolRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment V3PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
}`) as unknown as TypedDocumentString<NewV3PoolsQuery, NewV3PoolsQueryVariables>;
export const V3PoolsWithDocument = new TypedDocumentString(`
    query V3PoolsWith($where0: Pool_filter!, $where1: Pool_filter!, $first: Int!, $block: Block_height) {
  asToken0: pools(
    where: $where0
    orderBy: txCount
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...V3PoolRow
  }
  asToken1: pools(
    where: $where1
    orderBy: txCount
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...V3PoolRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment V3PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
}`) as unknown as TypedDocumentString<V3PoolsWithQuery, V3PoolsWithQueryVariables>;
export const RecentPoolHoursDocument = new TypedDocumentString(`
    query RecentPoolHours($pools: [String!]!, $from: Int!, $withEarlier: Boolean!, $known: Pool_filter!, $block: Block_height) {
  hours: poolHourDatas(
    where: {pool_in: $pools, periodStartUnix_gte: $from}
    orderBy: periodStartUnix
    first: 1000
    block: $block
  ) {
    ...PoolHourRow
  }
  earlier: poolHourDatas(
    where: {pool_in: $pools, periodStartUnix_lt: $from}
    orderBy: periodStartUnix
    orderDirection: desc
    first: 1
    block: $block
  ) @include(if: $withEarlier) {
    ...PoolHourRow
  }
  known: pools(where: $known, first: 1000, block: $block) {
    id
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment PoolHourRow on PoolHourData {
  periodStartUnix
  pool {
    id
  }
  token0Price
  volumeToken0
  volumeToken1
  tvlUSD
}`) as unknown as TypedDocumentString<RecentPoolHoursQuery, RecentPoolHoursQueryVariables>;