import fc from 'fast-check';
import { expect, test } from 'vitest';
import { entityOf, readModel } from './model';
import { EntityStore } from './store';

const model = readModel(`
  type Counter @entity(immutable: false) { id: ID!, count: Int!, note: String }
  type Receipt @entity(immutable: true) { id: ID!, total: Int }
`);
const [Counter, Receipt] = [entityOf(model, 'Counter'), entityOf(model, 'Receipt')];

test('a save merges, null clears, and a required field cannot be missing', () => {
  const store = new EntityStore(model);
  store.set(Counter, 'a', { id: 'a', count: 1, note: 'first' }, 1);
  store.set(Counter, 'a', { count: 2 }, 2);
  store.set(Counter, 'a', { note: null }, 3);

  expect(store.get(Counter, 'a', 2)?.fields).toEqual({ id: 'a', count: 2, note: 'first' });
  expect(store.get(Counter, 'a')?.fields).toEqual({ id: 'a', count: 2, note: null });
  expect(() => store.set(Counter, 'a', { count: null }, 4)).toThrow('missing value for non-nullable field `count`');
});

test('an immutable entity changes only within its own block', () => {
  const store = new EntityStore(model);
  store.set(Receipt, 'r', { id: 'r' }, 1);
  store.set(Receipt, 'r', { total: 5 }, 1);

  expect(() => store.set(Receipt, 'r', { total: 6 }, 2)).toThrow('is immutable');
  expect(() => store.remove(Receipt, 'r', 2)).toThrow('is immutable');
  expect(store.get(Receipt, 'r')?.fields.total).toBe(5);
});

test('history is bounded', () => {
  const store = new EntityStore(model, 100);
  for (let block = 1; block <= 1000; block++) {
    store.set(Counter, 'a', { id: 'a', count: block }, block);
    store.prune();
  }
  expect(store.prunedBefore).toBeGreaterThanOrEqual(900);
  expect(store.get(Counter, 'a', store.prunedBefore)?.fields.count).toBe(store.prunedBefore);
  expect(store.get(Counter, 'a', store.prunedBefore - 1)).toBeUndefined();
});

test('through writes, removals, reorgs and pruning, every kept block equals a full copy taken then', () => {
  const writes = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.option(fc.nat(), { freq: 3 })), { maxLength: 4 });
  const steps = fc.array(fc.record({ undo: fc.constantFrom(0, 0, 0, 1, 3), writes }), { maxLength: 40, size: 'max' });
  fc.assert(
    fc.property(steps, (blocks) => {
      const store = new EntityStore(model, 12);
      const copies: Record<string, number>[] = [{}];
      for (const { undo, writes } of blocks) {
        copies.length = Math.max(copies.length - undo, store.prunedBefore + 1);
        store.rewind(copies.length - 1);

        const state = new Map(Object.entries(copies[copies.length - 1]));
        for (const [id, count] of writes) {
          if (count === null) store.remove(Counter, id, copies.length);
          else store.set(Counter, id, { id, count }, copies.length);
          if (count === null) state.delete(id);
          else state.set(id, count);
        }
        copies.push(Object.fromEntries(state));
        store.prune();

        for (let block = store.prunedBefore; block < copies.length; block++) {
          const rows = store.all(Counter, block).map(({ id, fields }) => [id, fields.count]);
          expect(Object.fromEntries(rows)).toEqual(copies[block]);
        }
      }
    }),
    { seed: 1 },
  );
});
