import { readFileSync } from 'node:fs';
import { buildSchema, printSchema } from 'graphql';
import { expect, test } from 'vitest';
import { buildApiSchema } from '@/devnet/runner/query/api-schema';
import { readModel } from '@/devnet/runner/store/model';

test.each([
  ['tidemark', 'subgraph'],
  ['tidemark-v2', 'subgraph/v2'],
  ['tidemark-v4', 'subgraph/v4'],
])('the API schema %s follows the entities; if not, run `npm run schema`', (name, folder) => {
  const committed = buildSchema(readFileSync(`graphql/schemas/${name}.graphql`, 'utf8'));
  const current = buildApiSchema(readModel(readFileSync(`${folder}/schema.graphql`, 'utf8')));
  expect(printSchema(committed)).toBe(printSchema(current));
});
