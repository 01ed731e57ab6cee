import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { createStore, keys, set, update } from 'idb-keyval';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createHistoryCache, MAX_ENTRIES, MAX_ENTRY_LENGTH } from './history-cache';

const raw = () => createStore('tidemark-history', 'entries');
beforeEach(() => void vi.stubGlobal('indexedDB', new IDBFactory()));
afterEach(() => void vi.restoreAllMocks());

test('text is there on the next visit', async () => {
  await createHistoryCache().write('a', '[1,2]');
  expect(await Promise.all(['a', 'b'].map(createHistoryCache().read))).toEqual(['[1,2]', undefined]);
});

test('D8: it is bounded, and the entries written longest ago go first', async () => {
  const cache = createHistoryCache();
  for (let index = 0; index < 50; index++)
    await Promise.all([cache.write(`market ${index}`, 'x'), cache.write('favourite', 'y')]);
  await cache.write('huge', 'x'.repeat(MAX_ENTRY_LENGTH + 1));
  expect(await keys(raw())).toHaveLength(MAX_ENTRIES + 1);
  const names = ['favourite', 'market 49', `market ${51 - MAX_ENTRIES}`, 'market 0', 'huge'];
  expect(await Promise.all(names.map(cache.read))).toEqual(['y', 'x', 'x', undefined, undefined]);
});

test.each([
  ['a changed digit', (record) => ({ ...record, text: '[1,3]' })],
  ['a later version', (record) => ({ ...record, version: 2 })],
  ['something else', () => 7],
])('%s reads as empty, and can be written over', async (_, damage) => {
  const cache = createHistoryCache();
  await cache.write('a', '[1,2]');
  await update('a', damage, raw());
  await set('order', 'nonsense', raw());
  expect(await cache.read('a')).toBeUndefined();
  await cache.write('a', '[4]');
  expect(await cache.read('a')).toBe('[4]');
});

const refuse = (name) => () => {
  throw new DOMException('No.', name);
};

test.each([
  ['absent', () => vi.stubGlobal('indexedDB', undefined)],
  ['blocked', () => vi.stubGlobal('indexedDB', { open: refuse('SecurityError') })],
  ['full', () => vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(refuse('QuotaExceededError'))],
])('storage that is %s reads as empty', async (_, breakIt) => {
  breakIt();
  const cache = createHistoryCache();
  await cache.write('a', 'x');
  expect(await cache.read('a')).toBeUndefined();
});

test('storage that never answers reads as empty', async () => {
  vi.stubGlobal('indexedDB', { open: () => ({}) });
  expect(await createHistoryCache().read('a')).toBeUndefined();
});
