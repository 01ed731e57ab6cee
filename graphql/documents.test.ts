import { readdirSync, readFileSync } from 'node:fs';
import { generate } from '@graphql-codegen/cli';
import { parse, validate } from 'graphql';
import { describe, expect, test } from 'vitest';
import { buildApiSchema } from '@/devnet/runner/query/api-schema';
import { readModel } from '@/devnet/runner/store/model';
import { PAGE_SIZE } from '@/lib/sources/pages';
import codegen from './codegen.js';

const read = (path) => readFileSync(path, 'utf8');
const documentsIn = (...folders) =>
  folders.flatMap((folder) => readdirSync(`graphql/${folder}`).map((name) => `graphql/${folder}/${name}`));

test('the generated types follow the documents; if not, run `npm run codegen`', async () => {
  const outputs = await generate({ ...codegen, silent: true }, false);
  expect(outputs).toHaveLength(2);
  for (const { filename, content } of outputs) expect(read(filename) === content, filename).toBe(true);
});

describe.each(['old', 'new'])("Uniswap's %s v3 schema", (version) => {
  const schema = buildApiSchema(readModel(read(`graphql/schemas/uniswap-v3-${version}.graphql`)));

  test.each(documentsIn('pools', 'shared'))('accepts %s', (path) => {
    expect(validate(schema, parse(read(path)))).toEqual([]);
  });

  test("refuses the book's documents", () => {
    expect(validate(schema, parse(read('graphql/book/market-fills.graphql')))).not.toEqual([]);
  });
});

// The gateway routes by the `block` of plain top-level fields, and a `_meta` without it describes another block.
test.each(documentsIn('book', 'pools', 'shared'))('%s names its block on every root field and never skips', (path) => {
  const { selections } = parse(read(path)).definitions[0].selectionSet;
  expect(selections.map(({ name }) => name.value)).toContain('_meta');
  for (const field of selections) {
    const given = Object.fromEntries(field.arguments.map(({ name, value }) => [name.value, value]));
    expect(given.block?.name.value).toBe('block');
    expect(given.skip).toBeUndefined();
    if (given.first?.kind === 'IntValue') expect([1, PAGE_SIZE]).toContain(Number(given.first.value));
  }
});
