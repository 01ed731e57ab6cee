import type * as Schema from './schema-v4';
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
export type V4CheckQueryVariables = Schema.Exact<{
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type V4CheckQuery = { pools: Array<{ hooks: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type NewV4PoolsQueryVariables = Schema.Exact<{
  from: Schema.Scalars['BigInt']['input'];
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type NewV4PoolsQuery = { created: Array<{ id: `0x${string}`, createdAtTimestamp: string, feeTier: string, tickSpacing: string, hooks: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type OwnedPositionsQueryVariables = Schema.Exact<{
  owner: Schema.Scalars['String']['input'];
  after: Schema.Scalars['BigInt']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type OwnedPositionsQuery = { positions: Array<{ tokenId: string }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type V4PoolByIdQueryVariables = Schema.Exact<{
  id: Schema.Scalars['ID']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type V4PoolByIdQuery = { pool?: { id: `0x${string}`, createdAtTimestamp: string, feeTier: string, tickSpacing: string, hooks: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } } | null, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type V4PoolsWithQueryVariables = Schema.Exact<{
  where0: Schema.Pool_Filter;
  where1: Schema.Pool_Filter;
  first: Schema.Scalars['Int']['input'];
  block?: Schema.InputMaybe<Schema.Block_Height>;
}>;


export type V4PoolsWithQuery = { asToken0: Array<{ id: `0x${string}`, createdAtTimestamp: string, feeTier: string, tickSpacing: string, hooks: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, asToken1: Array<{ id: `0x${string}`, createdAtTimestamp: string, feeTier: string, tickSpacing: string, hooks: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } }>, _meta?: { block: { number: number, hash?: `0x${string}` | null } } | null };

export type V4PoolRowFragment = { id: `0x${string}`, createdAtTimestamp: string, feeTier: string, tickSpacing: string, hooks: string, token0: { id: `0x${string}` }, token1: { id: `0x${string}` } };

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
export const V4PoolRowFragmentDoc = new TypedDocumentString(`
    fragment V4PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
  tickSpacing
  hooks
}
    `, {"fragmentName":"V4PoolRow"}) as unknown as TypedDocumentString<V4PoolRowFragment, unknown>;
export const V4CheckDocument = new TypedDocumentString(`
    query V4Check($block: Block_height) {
  pools(first: 1, block: $block) {
    hooks
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<V4CheckQuery, V4CheckQueryVariables>;
export const NewV4PoolsDocument = new TypedDocumentString(`
    query NewV4Pools($from: BigInt!, $first: Int!, $block: Block_height) {
  created: pools(
    where: {createdAtTimestamp_gte: $from}
    orderBy: createdAtTimestamp
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...V4PoolRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment V4PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
  tickSpacing
  hooks
}`) as unknown as TypedDocumentString<NewV4PoolsQuery, NewV4PoolsQueryVariables>;
export const OwnedPositionsDocument = new TypedDocumentString(`
    query OwnedPositions($owner: String!, $after: BigInt!, $block: Block_height) {
  positions(
    where: {owner: $owner, tokenId_gt: $after}
    orderBy: tokenId
    orderDirection: asc
    first: 1000
    block: $block
  ) {
    tokenId
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    `) as unknown as TypedDocumentString<OwnedPositionsQuery, OwnedPositionsQueryVariables>;
export const V4PoolByIdDocument = new TypedDocumentString(`
    query V4PoolById($id: ID!, $block: Block_height) {
  pool(id: $id, block: $block) {
    ...V4PoolRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment V4PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
  tickSpacing
  hooks
}`) as unknown as TypedDocumentString<V4PoolByIdQuery, V4PoolByIdQueryVariables>;
export const V4PoolsWithDocument = new TypedDocumentString(`
    query V4PoolsWith($where0: Pool_filter!, $where1: Pool_filter!, $first: Int!, $block: Block_height) {
  asToken0: pools(
    where: $where0
    orderBy: txCount
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...V4PoolRow
  }
  asToken1: pools(
    where: $where1
    orderBy: txCount
    orderDirection: desc
    first: $first
    block: $block
  ) {
    ...V4PoolRow
  }
  _meta(block: $block) {
    block {
      number
      hash
    }
  }
}
    fragment V4PoolRow on Pool {
  id
  createdAtTimestamp
  token0 {
    id
  }
  token1 {
    id
  }
  feeTier
  tickSpacing
  hooks
}`) as unknown as TypedDocumentString<V4PoolsWithQuery, V4PoolsWithQueryVariables>;