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
  expect(outputs).toHaveLength(7);
  for (const { filename, content } of outputs) expect(read(filename) === content, filename).toBe(true);
});

describe.each([
  ['v2', documentsIn('v2', 'shared')],
  ['v3-old', documentsIn('v3', 'pools', 'shared')],
  ['v3-new', documentsIn('v3', 'pools', 'shared')],
  ['v4', [...documentsIn('v4', 'pools', 'shared'), 'graphql/v3/recent-hours.graphql']],
])("Uniswap's %s schema", (version, paths) => {
  const schema = buildApiSchema(readModel(read(`graphql/schemas/uniswap-${version}.graphql`)));

  test('accepts the documents that are sent to it', () => {
    expect(validate(schema, parse(paths.map(read).join('\n')))).toEqual([]);
  });

  test("refuses the book's documents", () => {
    expect(validate(schema, parse(read('graphql/book/market-fills.graphql')))).not.toEqual([]);
  });
});

// The gateway routes by the `block` of plain top-level fields, and a `_meta` without it describes another block.
test.each(documentsIn('book', 'pools', 'shared', 'v2', 'v3', 'v4'))(
  '%s names its block on every root field and never skips',
  (path) => {
    const { selections } = parse(read(path)).definitions[0].selectionSet;
    expect(selections.map(({ name }) => name.value)).toContain('_meta');
    for (const field of selections) {
      const given = Object.fromEntries(field.arguments.map(({ name, value }) => [name.value, value]));
      expect(given.block?.name.value).toBe('block');
      expect(given.skip).toBeUndefined();
      if (given.first?.kind === 'IntValue') expect([1, PAGE_SIZE]).toContain(Number(given.first.value));
    }
  },
);
