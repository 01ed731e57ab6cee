import { expect, test } from 'vitest';
import { library } from '../testing/library';
import { createExecutor } from './execute';

const execute = createExecutor(library());

async function ids(field: string) {
  const { data, errors } = await execute({ query: `{ found: ${field} { id } }` });
  return errors ? errors[0].message : data.found.map(({ id }) => id).join(' ');
}

// Ids come in bytewise order: 1, 10, 2, 9.
test.each([
  ['', '1 10 2 9'],
  ['inPrint: false', '2'],
  ['inPrint_not: false', '1 10 9'],
  ['inPrint_in: [false]', '2'],
  ['genre: POETRY', '1'],
  ['genre: "POETRY"', '1'],
  ['genre_not_in: [POETRY]', '10 2 9'],
  ['id: 9', '9'],
  ['id_gt: "10"', '2 9'],
  ['pages: 300', '10 2'],
  ['pages_gt: 90', '10 2'],
  ['pages_gte: 90', '1 10 2'],
  ['pages_lt: 300', '1'],
  ['pages_lte: 300', '1 10 2'],
  ['pages_gt: 89, pages_lt: 91', '1'],
  ['pages: null', '9'],
  ['pages_not: null', '1 10 2'],
  ['pages_not: 300', '1'],
  ['pages_in: [90, 5]', '1'],
  ['pages_not_in: [90]', '10 2'],
  ['pages_in: []', ''],
  ['pages_not_in: []', ''],
  ['sold_gt: "9"', '10 2'],
  ['sold_lt: 0', '9'],
  ['sold: 9007199254740993', '10'],
  ['sold: "9007199254740992"', ''],
  ['price: "10.00"', '2'],
  ['price_lt: 9.76', '1 9'],
  ['price_gte: 10', '10 2'],
  ['price_in: ["1e2", 0.25]', '10 9'],
  ['serial_gte: "3"', '10 9'],
  ['printed_lt: "2000000"', '1'],
  ['code: "ABCD"', '2'],
  ['code_gt: "0xab"', '2 9'],
  ['code_contains: "0xcd"', '2 9'],
  ['code_contains: "0xab"', '2'],
  ['code_not_contains: "0xcd"', '1 10'],
  ['title: "dunes"', ''],
  ['title_lt: "Low"', '10 2'],
  ['title_contains: "Tide"', '1 9'],
  ['title_contains_nocase: "TIDE"', '1 2 9'],
  ['title_not_contains: "Tide"', '10 2'],
  ['title_not_contains_nocase: "Tide"', '10'],
  ['title_starts_with: "Tide"', '9'],
  ['title_starts_with_nocase: "h"', '2'],
  ['title_not_starts_with: "Tide"', '1 10 2'],
  ['title_not_starts_with_nocase: "h"', '1 10 9'],
  ['title_ends_with: "Tide"', '1'],
  ['title_ends_with_nocase: "Tide"', '1 2'],
  ['title_not_ends_with: "Tide"', '10 2 9'],
  ['title_not_ends_with_nocase: "Tide"', '10 9'],
  ['title_contains: "w%de"', '1'],
  ['title_contains: "D_n"', '10'],
  ['title_contains: "\\\\%)"', '9'],
  ['title_contains: "."', ''],
  ['tags: ["sea"]', '2'],
  ['tags_not: ["sea"]', '1 10 9'],
  ['tags_contains: ["sea", "Short"]', '1'],
  ['tags_contains_nocase: ["SHORT"]', '1'],
  ['tags_not_contains: ["Short", "sand"]', '2 9'],
  ['tags_not_contains_nocase: ["SEA"]', '10 9'],
  ['author: "0xAA"', '1 9'],
  ['author: null', '10'],
  ['author_not: "0xaa"', '2'],
  ['author_in: ["0xbb"]', '2'],
  ['author_: { name: "Amy" }', '2'],
  ['reviewers_contains: ["0xbb"]', '1 2'],
  ['reviewers_: { name: "Zed" }', '2'],
  ['_change_block: { number_gte: 11 }', '1 10 9'],
  ['_change_block: { number_gte: 12 }', '1'],
  ['or: [{ pages: 90 }, { pages: null }]', '1 9'],
  ['and: [{ inPrint: true }, { or: [{ pages: 300 }, { author_: { name: "Amy" } }] }]', '10'],
  ['or: []', ''],
  ['and: []', '1 10 2 9'],
])('where: { %s }', async (where, expected) => {
  expect(await ids(`books(where: { ${where} })`)).toBe(expected);
});

test('a child filter picks parents by any child, and leaves their lists whole', async () => {
  const { data } = await execute({
    query: '{ authors(where: { books_: { genre: POETRY } }) { name books { id } reviewed { id } } }',
  });
  expect(data).toEqual({ authors: [{ name: 'Zed', books: [{ id: '1' }, { id: '9' }], reviewed: [{ id: '2' }] }] });
});

test.each([
  ['orderDirection: desc', '1 10 2 9'],
  ['orderBy: id, orderDirection: desc', '9 2 10 1'],
  ['orderBy: sold', '9 1 2 10'],
  ['orderBy: "price", orderDirection: "desc"', '10 2 1 9'],
  ['orderBy: pages', '1 10 2 9'],
  ['orderBy: pages, orderDirection: desc', '9 2 10 1'],
  ['orderBy: author__name', '2 1 9 10'],
  ['orderBy: sold, first: 2, skip: 1', '1 2'],
  ['first: 1000, skip: 5000', ''],
])('%s', async (args, expected) => {
  expect(await ids(`books(${args})`)).toBe(expected);
});

test.each([
  ['first: 0', 'The `first` argument must be between 0 and 1000, but is 0'],
  ['first: 1001', 'The `first` argument must be between 0 and 1000, but is 1001'],
  ['skip: 5001', 'The `skip` argument must be between 0 and 5000, but is 5001'],
  ['skip: -1', 'The `skip` argument must be between 0 and 5000, but is -1'],
  [
    'where: { pages: 1, or: [{ pages: 2 }] }',
    "Cannot mix column filters with 'or' operator at the same level. Found column filter(s) 'pages' alongside 'or' operator.",
  ],
  ['where: { pages: 1, and: [{ pages: 2 }] }', 'Filter must by an object'],
  ['where: { author_: { books_: { pages: 1 } } }', 'Child filter nesting not supported by value'],
  ['where: { pages_gt: null }', 'Filter not supported by value `null`'],
  ['where: { sold: "1.5" }', 'Failed to decode `BigInt` value: `invalid digit found in string`'],
  ['where: { code: "0xabc" }', 'Failed to decode `Bytes` value: `Odd number of digits`'],
  ['where: { code: "0xzz" }', "Failed to decode `Bytes` value: `Invalid character 'z' at position 0`"],
  ['where: { pages_in: 90 }', 'Invalid value provided for argument `where`: {"pages_in":90}'],
  ['where: { pages: "90" }', 'Invalid value provided for argument `where`'],
  ['where: { pages: 2147483648 }', 'Invalid value provided for argument `where`'],
  ['where: { printed: 1000000 }', 'Invalid value provided for argument `where`'],
  ['where: { inPrint_gt: false }', 'Invalid value provided for argument `where`'],
  ['where: { colour: "red" }', 'Invalid value provided for argument `where`'],
  ['orderBy: colour', 'Invalid value provided for argument `orderBy`'],
])('refuses %s', async (args, message) => {
  expect(await ids(`books(${args})`)).toContain(message);
});
