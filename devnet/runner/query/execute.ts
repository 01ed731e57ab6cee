import {
  assertObjectType,
  executeSync,
  GraphQLError,
  validate,
  type GraphQLFieldResolver,
  type GraphQLFormattedError,
  type GraphQLSchema,
} from 'graphql';
import type { Header } from '../chain';
import { fieldOf, type EntityType, type Field } from '../store/model';
import type { Row } from '../store/store';
import { fromJson, toJson } from '../store/values';
import { buildApiSchema, rootNames } from './api-schema';
import { findHeaders, resolveBlock, type BlockConstraint, type Indexed } from './blocks';
import { prepareQuery, type QueryRequest } from './prepare';
import { select, type ListArguments } from './select';
import { Snapshot } from './snapshot';

export interface QueryResult {
  data?: Record<string, unknown>;
  errors?: GraphQLFormattedError[];
}

/** What an entity's resolvers get: nested fields are read at their root field's block. */
interface Found {
  row: Row;
  snapshot: Snapshot;
}

interface RequestState {
  headers: Map<string, Header>;
  /** The policy of each root field that met an indexing error. */
  policies: Set<'allow' | 'deny'>;
  listed: number;
}

interface Arguments extends ListArguments {
  id: string;
  block?: BlockConstraint;
  subgraphError: 'allow' | 'deny';
}

type Resolver = GraphQLFieldResolver<Found, RequestState, Arguments>;

/** Nested lists multiply, and one careless query must not take the demo's memory. */
const MAX_LISTED = 100_000;

/** Answers queries in Graph Node's dialect. A failure of any field fails the whole request. */
export function createExecutor(indexed: Indexed): (request: QueryRequest) => Promise<QueryResult> {
  const schema = executableSchema(indexed);
  return async (request) => {
    try {
      const { document, variables, blocks } = prepareQuery(schema, request);
      const invalid = validate(schema, document);
      if (invalid.length > 0) return { errors: invalid.map(formatError) };

      const state: RequestState = { headers: await findHeaders(indexed, blocks), policies: new Set(), listed: 0 };
      const { data, errors } = executeSync({ schema, document, variableValues: variables, contextValue: state });
      if (errors || !data) return { errors: errors?.slice(0, 1).map(({ message }) => ({ message })) };
      if (state.policies.size === 0) return { data };

      const failure = [{ message: 'indexing_error' }];
      if (!state.policies.has('deny')) return { data, errors: failure };
      return data._meta ? { data: { _meta: data._meta }, errors: failure } : { errors: failure };
    } catch (error) {
      return { errors: [formatError(error as Error)] };
    }
  };
}

function formatError(error: Error): GraphQLFormattedError {
  return { message: error.message, locations: error instanceof GraphQLError ? error.locations : undefined };
}

function executableSchema(indexed: Indexed): GraphQLSchema {
  const { store } = indexed;
  const schema = buildApiSchema(store.model);
  const hasFailed = (block: number): boolean => block >= (indexed.failedAt ?? Infinity);

  function attach(typeName: string, fieldName: string, resolve: Resolver): void {
    const field = assertObjectType(schema.getType(typeName)).getFields()[fieldName];
    if (field) field.resolve = resolve;
  }

  function snapshotFor(args: Arguments, state: RequestState): Snapshot {
    const { number } = resolveBlock(indexed, state.headers, args.block);
    if (hasFailed(number)) state.policies.add(args.subgraphError);
    return new Snapshot(store, number);
  }

  attach('Query', '_meta', (_root, args, state) => {
    const block = resolveBlock(indexed, state.headers, args.block);
    return { block, deployment: indexed.deployment, hasIndexingErrors: hasFailed(block.number) };
  });

  for (const type of store.model.entities.values()) {
    const { singular, plural } = rootNames(type.name);
    attach('Query', singular, (_root, args, state) => {
      const snapshot = snapshotFor(args, state);
      const row = store.get(type, String(fromJson(fieldOf(type, 'id').scalar, args.id)), snapshot.block);
      return row && { row, snapshot };
    });
    attach('Query', plural, (_root, args, state) => {
      const snapshot = snapshotFor(args, state);
      return page(snapshot, type, store.all(type, snapshot.block), args, state);
    });
    for (const field of type.fields.values()) attach(type.name, field.name, fieldResolver(field));
  }
  return schema;
}

function fieldResolver(field: Field): Resolver {
  if (field.kind !== 'reference') return ({ row }) => toJson(row.fields[field.name] ?? null);
  return ({ row, snapshot }, args, state) => {
    const rows = snapshot.related(row, field);
    return field.list
      ? page(snapshot, snapshot.targetOf(field), rows, args, state)
      : rows[0] && { row: rows[0], snapshot };
  };
}

function page(snapshot: Snapshot, type: EntityType, rows: Row[], args: ListArguments, state: RequestState): Found[] {
  const selected = select(snapshot, type, rows, args);
  state.listed += selected.length;
  if (state.listed > MAX_LISTED) throw new Error(`The result is too large: it has more than ${MAX_LISTED} entities`);
  return selected.map((row) => ({ row, snapshot }));
}
