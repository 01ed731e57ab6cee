import { z } from 'zod';
import { metaSchema } from '@/lib/operations/envelope';
import { asSchema, inputSchemaOf, type JsonSchema } from '@/lib/operations/json-schema';
import { usualNetwork } from '@/lib/operations/operation';
import type { RegisteredOperation } from '@/lib/operations/registry';
import { describeFields, type Field } from './fields';

/** An operation for people to read about. It is plain data, so `--help` can have it without loading any operation. */
export interface Entry {
  name: string;
  /** The heading that it stands under. */
  group: string;
  summary: string;
  description: string;
  kind: RegisteredOperation['kind'];
  method: 'GET' | 'POST';
  /** Without `network`, unless it means something of its own here. */
  input: Field[];
  data: Field[];
  example: Record<string, unknown>;
  workflow?: { triggers: string[]; steps: string[] };
}

/** Leaves objects open, so that a client made today accepts a field added tomorrow, and drops what says nothing. */
export function outputJsonSchema(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    override({ jsonSchema }) {
      if (jsonSchema.additionalProperties === false) delete jsonSchema.additionalProperties;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
    },
  });
  return rest;
}

const replySchemas = new WeakMap<RegisteredOperation, JsonSchema>();

/** The whole envelope of a success. */
export function replySchemaOf(operation: RegisteredOperation): JsonSchema {
  const schema =
    replySchemas.get(operation) ?? outputJsonSchema(z.object({ data: operation.output, meta: metaSchema }));
  replySchemas.set(operation, schema);
  return schema;
}

export function describeOperation(operation: RegisteredOperation): Entry {
  const { name, group, description, kind, structured, example, workflow } = operation;
  return {
    name,
    group: group.replace(/^./, (first) => first.toUpperCase()).replaceAll('-', ' '),
    summary: /^.*?\.(?=\s|$)/s.exec(description)?.[0] ?? description,
    description,
    kind,
    method: structured ? 'POST' : 'GET',
    input: describeFields(inputSchemaOf(operation)).filter(
      (field) => operation.input.shape[field.name] !== usualNetwork,
    ),
    data: describeFields(asSchema(replySchemaOf(operation).properties?.data)),
    example: { ...(example as object) },
    workflow: workflow && {
      triggers: [...workflow.triggers],
      steps: workflow.steps.map((step) => step.operation.name),
    },
  };
}
