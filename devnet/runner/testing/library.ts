import type { Header } from '../chain';
import type { Indexed } from '../query/blocks';
import { entityOf, fieldOf, readModel } from '../store/model';
import { EntityStore } from '../store/store';
import { fromJson } from '../store/values';

const model = readModel(`
  enum Genre { POETRY NOVEL }
  type Author @entity(immutable: false) {
    id: Bytes!
    name: String!
    books: [Book!]! @derivedFrom(field: "author")
    reviewed: [Book!]! @derivedFrom(field: "reviewers")
  }
  type Book @entity(immutable: false) {
    id: ID!
    title: String!
    genre: Genre!
    inPrint: Boolean!
    pages: Int
    sold: BigInt!
    price: BigDecimal!
    serial: Int8!
    printed: Timestamp!
    code: Bytes!
    tags: [String!]!
    author: Author
    reviewers: [Author!]!
  }
`);

export const hashOf = (block: number) => `0x${block.toString(16).padStart(64, 'a')}`;
const headerAt = (number: number): Header => ({
  number,
  hash: hashOf(number),
  parentHash: hashOf(number - 1),
  timestamp: 1000 + number,
});

/** A small subgraph with every kind of field, indexed from block 10 to 12 of a chain that has reached 13. */
export function library(overrides: Partial<Indexed> = {}): Indexed {
  const store = new EntityStore(model);
  function save(block: number, name: string, values: { id: string; [field: string]: unknown }) {
    const type = entityOf(model, name);
    const fields = Object.entries(values).map(([key, value]) => [key, fromJson(fieldOf(type, key).scalar, value)]);
    store.set(type, values.id, Object.fromEntries(fields), block);
  }
  const COLUMNS = [
    'title',
    'genre',
    'inPrint',
    'pages',
    'sold',
    'price',
    'serial',
    'printed',
    'code',
    'tags',
    'author',
    'reviewers',
  ];
  const book = (block: number, id: string, ...values: unknown[]) =>
    save(block, 'Book', { id, ...Object.fromEntries(values.map((value, index) => [COLUMNS[index], value])) });

  save(10, 'Author', { id: '0xaa', name: 'Zed' });
  save(10, 'Author', { id: '0xbb', name: 'Amy' });
  book(10, '1', 'Low Tide', 'POETRY', true, 90, '9', '9.5', '1', '1000000', '0x0abc', ['sea', 'Short'], '0xaa', [
    '0xbb',
  ]);
  book(10, '2', 'High tide', 'NOVEL', false, 300, '10', '10', '2', '2000000', '0xabcd', ['sea'], '0xbb', [
    '0xaa',
    '0xbb',
  ]);
  book(10, '3', 'Withdrawn', 'NOVEL', false, 1, '0', '0', '0', '0', '0x', [], '0xaa', []);
  book(11, '9', 'Tide (100%)', 'NOVEL', true, null, '-5', '0.25', '3', '3000000', '0xcd', [], '0xaa', []);
  book(11, '10', 'Dunes', 'NOVEL', true, 300, '9007199254740993', '100', '4', '4000000', '0x', ['sand'], null, []);
  save(12, 'Book', { id: '1', price: '9.75' });
  store.remove(entityOf(model, 'Book'), '3', 12);

  return {
    deployment: 'QmLibrary',
    store,
    earliest: 10,
    head: headerAt(12),
    failedAt: undefined,
    headerOf: async (hash) => [9, 10, 11, 12, 13].map(headerAt).find((header) => header.hash === hash),
    ...overrides,
  };
}
