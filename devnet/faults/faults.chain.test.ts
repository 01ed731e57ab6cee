import { expect, test } from 'vitest';
import { runStorm } from './testing/storm';

// `npm test` runs the quick set. FAULT_SEED runs one seed alone.
const full = process.env.npm_lifecycle_event === 'test:faults';
const only = process.env.FAULT_SEED;
const seeds = only ? [Number(only)] : Array.from({ length: full ? 34 : 2 }, (_, index) => index + 1);
const tally = {};

test.each(seeds)('the screen equals the chain after every round of faults, seed %i', async (seed) => {
  const hits = Object.entries(await runStorm(seed, full || only ? 5 : 3));
  for (const [name, count] of hits) tally[name] = (tally[name] ?? 0) + count;
  expect(hits.length).toBeGreaterThan(5);
});

test.runIf(full && !only)('at least 1,000 faults hit, and of every kind', () => {
  const total = Object.values(tally).reduce((sum, count) => sum + count, 0);
  console.log(`${total} faults hit`, tally);
  expect(total).toBeGreaterThanOrEqual(1000);
  expect(Object.keys(tally)).toHaveLength(20);
});
