import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { describe, expect, test } from 'vitest';
import { hashOf, library } from '../testing/library';
import { rootNames } from './api-schema';
import { createExecutor } from './execute';

const execute = createExecutor(library());
const run = (query: string, variables?: Record<string, unknown>) => execute({ query, variables });
const failure = (message: string) => ({ errors: [expect.objectContaining({ message })] });

test.each([
  ['Factory', 'factory', 'factories'],
  ['MarketDay', 'marketDay', 'marketDays'],
  ['PoolHourData', 'poolHourData', 'poolHourDatas'],
  ['Status', 'status', 'statuses'],
  ['Stats', 'stats', 'stats_collection'],
  ['Metadata', 'metadata', 'metadata_collection'],
])('%s has the root fields %s and %s', (type, singular, plural) => {
  expect(rootNames(type)).toEqual({ singular, plural });
});

test('each scalar is sent in its own form, and an unknown id gives null', async () => {
  const { data } = await run(`{
    book(id: "9") { pages sold price serial printed code genre inPrint tags __typename }
    upper: author(id: "0xAA") { id }
    missing: book(id: "404") { id }
  }`);
  expect(data).toEqual({
    book: {
      pages: null,
      sold: '-5',
      price: '0.25',
      serial: '3',
      printed: '3000000',
      code: '0xcd',
      genre: 'NOVEL',
      inPrint: true,
      tags: [],
      __typename: 'Book',
    },
    upper: { id: '0xaa' },
    missing: null,
  });
});

test('a nested list is paged for each parent', async () => {
  const { data } = await run('{ authors { books(first: 1, orderBy: sold) { id } } }');
  expect(data).toEqual({ authors: [{ books: [{ id: '9' }] }, { books: [{ id: '2' }] }] });
});

test('lists that multiply without end are refused', async () => {
  const query = `{ author(id: "0xaa") { ${'books { author { '.repeat(40)} id ${'} } '.repeat(40)} } }`;
  expect(await run(query)).toEqual(failure('The result is too large: it has more than 100000 entities'));
});

test('fragments, directives, a choice of operation and introspection work', async () => {
  const query = `query A { authors { id } }
    query B($id: ID!, $full: Boolean!) { book(id: $id) { ...Parts } book(id: $id) { id } }
    fragment Parts on Book { title pages @include(if: $full) }`;
  expect(await execute({ query, operationName: 'B', variables: { id: '2', full: false } })).toEqual({
    data: { book: { id: '2', title: 'High tide' } },
  });
  expect(await execute({ query })).toEqual(failure('Operation name required'));
  expect(buildClientSchema((await run(getIntrospectionQuery())).data).getType('Book_filter')).toBeDefined();
});

test('an omitted variable is null in a filter, and the default as an argument', async () => {
  const query =
    'query ($pages: Int, $first: Int, $block: Block_height) { books(where: { pages: $pages }, first: $first, block: $block) { id } }';
  expect(await run(query)).toEqual({ data: { books: [{ id: '9' }] } });
  expect(await run(query, { pages: 300, first: 1 })).toEqual({ data: { books: [{ id: '10' }] } });
});

test.each([
  ['{ books { colour } }', 'Type `Book` has no field `colour`'],
  ['{ films { id } }', 'Type `Query` has no field `films`'],
  ['subscription { books { id } }', 'Not supported: Subscriptions are not supported'],
  ['query ($id: ID!) { book(id: $id) { id } }', 'No value provided for required variable `id`'],
  ['{ books { id }', 'Syntax Error: Expected Name, found <EOF>.'],
])('refuses %s', async (query, message) => {
  expect(await run(query)).toEqual(failure(message));
});

describe('block', () => {
  const at = (block: string) =>
    run(
      `{ author(id: "0xaa", block: ${block}) { books { id price } } _meta(block: ${block}) { block { number hash timestamp parentHash } } }`,
    );
  const header = (number: number) => ({
    number,
    hash: hashOf(number),
    parentHash: hashOf(number - 1),
    timestamp: 1000 + number,
  });
  const first = {
    books: [
      { id: '1', price: '9.5' },
      { id: '3', price: '0' },
    ],
  };
  const latest = {
    books: [
      { id: '1', price: '9.75' },
      { id: '9', price: '0.25' },
    ],
  };

  test.each([
    ['null', latest, header(12)],
    ['{ number: 10 }', first, { number: 10, hash: null, parentHash: null, timestamp: null }],
    [`{ hash: "${hashOf(10)}" }`, first, header(10)],
    [`{ hash: "${hashOf(10)}", number: 12 }`, first, header(10)],
    ['{ number_gte: 3 }', latest, header(12)],
  ])('%s', async (constraint, author, block) => {
    expect(await at(constraint)).toEqual({ data: { author, _meta: { block } } });
  });

  const notYet =
    'subgraph QmLibrary has only indexed up to block number 12 and data for block number 13 is therefore not yet available';
  test.each([
    ['{ number: 13 }', `Failed to decode \`block.number\` value: \`${notYet}\``],
    ['{ number_gte: 13 }', `Failed to decode \`block.number_gte\` value: \`${notYet}\``],
    [`{ hash: "${hashOf(13)}" }`, `Failed to decode \`block.number\` value: \`${notYet}\``],
    [
      '{ number: 9 }',
      'Failed to decode `block.number` value: `subgraph QmLibrary only has data starting at block number 10 and data for block number 9 is therefore not available`',
    ],
    [`{ hash: "${hashOf(99)}" }`, 'Failed to decode `block.hash` value: `no block with that hash found`'],
    ['{}', 'Invalid value provided for argument `block`: {}'],
  ])('%s fails the whole request', async (constraint, message) => {
    expect(await run(`{ authors { id } book(id: "1", block: ${constraint}) { id } }`)).toEqual(failure(message));
  });

  test('before the first block is indexed, nothing can be read', async () => {
    const reply = await createExecutor(library({ head: undefined }))({ query: '{ authors { id } }' });
    expect(reply).toEqual(failure('Subgraph `QmLibrary` has not started syncing yet.'));
  });
});

describe('after an indexing error', () => {
  const failed = createExecutor(library({ failedAt: 12 }));
  const errors = [{ message: 'indexing_error' }];
  const _meta = { hasIndexingErrors: true };

  test.each([
    ['{ book(id: "1") { id } }', { errors }],
    ['{ book(id: "1") { id } _meta { hasIndexingErrors } }', { data: { _meta }, errors }],
    ['{ book(id: "1", subgraphError: allow) { id } }', { data: { book: { id: '1' } }, errors }],
    ['{ _meta { hasIndexingErrors } }', { data: { _meta } }],
    ['{ book(id: "1", block: { number: 11 }) { id } }', { data: { book: { id: '1' } } }],
  ])('%s', async (query, reply) => {
    expect(await failed({ query })).toEqual(reply);
  });
});
