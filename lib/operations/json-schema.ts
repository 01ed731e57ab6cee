import { z } from 'zod';
import type { Operation } from './operation';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

const known = new WeakMap<Operation, JsonSchema>();

/** What a caller may send, with its limits and defaults. */
export function inputSchemaOf(operation: Operation): JsonSchema {
  const schema = known.get(operation) ?? z.toJSONSchema(operation.input, { io: 'input' });
  known.set(operation, schema);
  return schema;
}

/** Where a schema may stand, so may `true`, `false` or a tuple. */
export const asSchema = (value: unknown): JsonSchema =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as JsonSchema) : {};

/** The branches of a union, or else the schema itself. */
export const branchesOf = (schema: JsonSchema): JsonSchema[] =>
  (schema.anyOf ?? schema.oneOf)?.flatMap(branchesOf) ?? [schema];

const holdsObjects = (schema: JsonSchema): boolean =>
  branchesOf(schema).some(
    ({ type, items }) => type === 'object' || (type === 'array' && holdsObjects(asSchema(items))),
  );

/** Whether its input is sent as a JSON body: it is no plain read, or has fields that a query string does not suit. */
export function isStructured(operation: Operation): boolean {
  const fields = Object.values(inputSchemaOf(operation).properties ?? {});
  return operation.kind !== 'read' || fields.map(asSchema).some(holdsObjects);
}
