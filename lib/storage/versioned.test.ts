import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { defineStored } from './versioned';

let disk;
let window;
const format = {
  key: 'list',
  version: 2,
  fallback: [],
  parse: (data) => {
    if (!Array.isArray(data)) throw new Error('not a list');
    return data;
  },
  migrations: { 1: (data) => data.split(',') },
};

beforeEach(() => {
  disk = new Map();
  window = new EventTarget();
  vi.stubGlobal('localStorage', { getItem: (key) => disk.get(key) ?? null, setItem: (key, v) => disk.set(key, v) });
  vi.stubGlobal('addEventListener', window.addEventListener.bind(window));
});
afterEach(() => vi.unstubAllGlobals());

test('sees what another tab wrote before news of it comes, and keeps what the device refused', () => {
  const stored = defineStored(format);
  disk.set('tidemark.list', '{"version":2,"data":["theirs"]}');
  expect([stored.get(), stored.latest()]).toEqual([[], ['theirs']]);
  localStorage.setItem = () => {
    throw new Error('The quota is used up.');
  };
  expect([stored.set(['mine']), stored.latest()]).toEqual([false, ['mine']]);
});

test('keeps a value with its version', () => {
  expect(defineStored(format).set(['a'])).toBe(true);
  expect(disk.get('tidemark.list')).toBe('{"version":2,"data":["a"]}');
  expect(defineStored(format).get()).toEqual(['a']);
});

test('migrates an older version', () => {
  disk.set('tidemark.list', '{"version":1,"data":"a,b"}');
  expect(defineStored(format).get()).toEqual(['a', 'b']);
});

test.each(['{"version":3,"data":["a"]}', '{"version":2,"data":7}', '{"ver', '[]'])('never overwrites %s', (text) => {
  disk.set('tidemark.list', text);
  const stored = defineStored(format);
  expect(stored.get()).toEqual([]);
  stored.set(['new']);
  expect(disk.get('tidemark.list.unreadable')).toBe(text);
});

test('works from memory when storage is blocked, and says so', () => {
  vi.stubGlobal('localStorage', undefined);
  const stored = defineStored(format);
  expect(stored.set(['a'])).toBe(false);
  expect(stored.get()).toEqual(['a']);
});

test('follows another tab', () => {
  const stored = defineStored(format);
  disk.set('tidemark.list', '{"version":2,"data":["other"]}');
  window.dispatchEvent(Object.assign(new Event('storage'), { key: 'tidemark.list' }));
  expect(stored.get()).toEqual(['other']);
});
