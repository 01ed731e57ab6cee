import { readFileSync } from 'node:fs';
import { buildSchema, printSchema } from 'graphql';
import { expect, test } from 'vitest';
import { buildApiSchema } from '@/devnet/runner/query/api-schema';
import { readModel } from '@/devnet/runner/store/model';

test('the API schema follows the entities; if not, run `npm run schema`', () => {
  const committed = buildSchema(readFileSync('graphql/schemas/tidemark.graphql', 'utf8'));
  const current = buildApiSchema(readModel(readFileSync('subgraph/schema.graphql', 'utf8')));
  expect(printSchema(committed)).toBe(printSchema(current));
});
