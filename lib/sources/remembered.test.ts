import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TidemarkError } from '@/lib/errors';
import { rememberAnswers } from './remembered';
import { DEFAULT_TIMING } from './timing';

const POLL = DEFAULT_TIMING.subgraphPoll;
let asked, failure, page, stop;
const ask = (name, from = 0) =>
  page.poolSubgraph.query(name, { from }).then(
    ({ data }) => data,
    ({ code }) => code,
  );

beforeEach(() => {
  vi.useFakeTimers();
  [asked, failure] = [[], undefined];
  let askedAt = 0;
  async function query(name) {
    askedAt = Date.now();
    asked.push(name);
    if (failure) throw new TidemarkError(failure, 'No.');
    return { data: asked.length };
  }
  page = rememberAnswers({ timing: DEFAULT_TIMING, poolSubgraph: { query, askedAt: () => askedAt } });
  stop = page.keepFresh();
});
afterEach(() => {
  stop();
  vi.useRealTimers();
});

test('a query is sent again only if it reaches further back, or in its turn', async () => {
  expect([await ask('a', 5), await ask('a', 6), await ask('a', 4), await ask('b')]).toEqual([1, 1, 2, 3]);
  await vi.advanceTimersByTimeAsync(2 * POLL);
  expect(asked.slice(3)).toEqual(['a', 'b']);
  expect(await ask('a', 4)).toBe(4);
});

test('a failed refresh leaves the answer in use, and is the next to be tried', async () => {
  await Promise.all([ask('a'), ask('b')]);
  failure = 'SUBGRAPH_UNAVAILABLE';
  await vi.advanceTimersByTimeAsync(POLL);
  expect(await ask('a')).toBe(1);
  failure = undefined;
  await vi.advanceTimersByTimeAsync(POLL);
  expect([asked.slice(2), await ask('a')]).toEqual([['a', 'a'], 4]);
});

test("the subgraph's failure is remembered, and the node's is not", async () => {
  failure = 'SUBGRAPH_UNAVAILABLE';
  await ask('a');
  failure = 'RPC_ERROR';
  await ask('b');
  failure = undefined;
  expect([await ask('a'), await ask('b')]).toEqual(['SUBGRAPH_UNAVAILABLE', 3]);
});
