import { setTimeout } from 'node:timers/promises';
import { inspect } from 'node:util';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { IndexedBlockDocument, OpenOffersDocument } from '@/graphql/generated/documents';
import { readAllPages } from './pages';
import { createSources } from './sources';
import { hashOf, KEY, networkOf, nodeAt, serve } from './testing/server';

const meta = (number, hash = hashOf(number)) => ({ _meta: { block: { number, hash } } });
const indexedAt = (number) => () => ({ body: { data: meta(number) } });
const saying = (message) => ({ body: { errors: [{ message }] } });

async function open(...subgraphs) {
  const node = await serve(nodeAt(() => 1000));
  const sources = createSources(networkOf([node], subgraphs), { timing: { backoff: 2 } });
  onTestFinished(sources.close);
  return { node, sources, ask: () => sources.bookSubgraph.query(IndexedBlockDocument, {}) };
}

describe.each([
  [saying('auth error: API key not found'), /refused the API key: auth error: API key not found/, 1],
  [saying(`auth error: malformed API key ${KEY}`), /refused the API key/, 1],
  [saying('auth error: payment required for subsequent requests for this API key'), /run out of queries/, 1],
  [saying('subgraph not found: no allocations'), /not served there/, 1],
  [{ body: { data: meta(900), errors: [{ message: 'indexing_error' }] } }, /indexing error/, 1],
  [saying('bad indexers: {0x1: BadResponse(no attestation: indexing_error)}'), /indexing error/, 1],
  [
    saying(
      'Failed to decode `block.number_gte` value: `subgraph Qm has only indexed up to block number 5 and data for block number 9 is therefore not yet available`',
    ),
    /is behind/,
    3,
  ],
  [saying('bad indexers: {0x1: Unavailable(missing block: 9, latest: 5)}'), /is behind/, 3],
  [
    saying(
      'Failed to decode `block.number` value: `subgraph Qm only has data starting at block number 9 and data for block number 5 is therefore not available`',
    ),
    /no longer has/,
    1,
  ],
  [saying('bad indexers: {0x1: Unavailable(missing block: 5)}'), /no longer has/, 1],
  [saying('the chain was reorganized while executing the query'), /does not have the block/, 3],
  [saying('Type `Query` has no field `fills`'), /refused the query/, 1],
  [saying('bad indexers: {0x1: Timeout}'), /failed: bad indexers/, 3],
  [{ status: 429, body: 'Too many requests' }, /limiting requests/, 3],
  [{ status: 502, body: '<html>Bad gateway</html>' }, /HTTP 502/, 3],
  [{ body: '<html>Sign in</html>' }, /could not be read/, 3],
  [{ body: { data: null } }, /could not be read/, 3],
  [{ body: { data: meta(900, hashOf(1)) } }, /another chain or fork/, 3],
  [{ body: { data: meta(9_000_000) } }, /another chain or fork/, 3],
])('failure %#: $1', (reply, words, requests) => {
  test('is named without the key, and retried only if that can help', async () => {
    const subgraph = await serve(() => reply);
    const { sources, ask } = await open(subgraph);
    const error = await ask().catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'SUBGRAPH_UNAVAILABLE', message: expect.stringMatching(words) });
    expect(inspect(error, { depth: 9 })).not.toMatch(new RegExp(`${KEY}|127\\.0\\.0\\.1`));
    expect(sources.status.get().bookSubgraph).toMatchObject({ state: 'down', reason: error.message });
    expect(subgraph.requests).toHaveLength(requests);

    const withSpare = await open(subgraph, await serve(indexedAt(990)));
    await withSpare.ask();
    expect(withSpare.sources.status.get().bookSubgraph).toEqual({ state: 'ok', block: 990, lag: 10 });
  });
});

test('time never runs backward: each query asks for the last block seen, and an older answer is refused', async () => {
  const subgraph = await serve(indexedAt(990));
  const { ask } = await open(subgraph);
  await ask();
  subgraph.answer = indexedAt(980);
  await expect(ask()).rejects.toThrow(/older block/);
  expect(subgraph.requests.slice(0, 2).map(({ variables }) => variables.block)).toEqual([null, { number_gte: 990 }]);
});

test('a list of pages is pinned to one block, and read again if that block is reorganised away', async () => {
  let fork = 'old';
  const hashes = { old: hashOf(990), new: hashOf(77) };
  const subgraph = await serve(({ variables: { after, block } }) => {
    // As Graph Node does, it answers for the stale hash with the new chain's state.
    if (after === '1000') fork = 'new';
    const offers = Array.from({ length: Math.min(1000, 2500 - after) }, (_, index) => ({
      number: `${Number(after) + index + 1}`,
      fork,
    }));
    return { body: { data: { offers, ...meta(990, block?.hash ?? hashes[fork]) } } };
  });
  const { node, sources } = await open(subgraph);
  const { answer } = node;
  node.answer = (request) => {
    const reply = answer(request);
    if (request.params[0] === '0x3de') reply.body.result.hash = hashes[fork];
    return reply;
  };

  const { data, block } = await readAllPages(sources.bookSubgraph, {
    document: OpenOffersDocument,
    variables: (last) => ({ after: last?.number ?? '0' }),
    rows: ({ offers }) => offers,
  });
  expect(data).toEqual(Array.from({ length: 2500 }, (_, index) => ({ number: `${index + 1}`, fork: 'new' })));
  expect(block.hash).toBe(hashes.new);
  expect(subgraph.requests.slice(-2).map(({ variables }) => variables.block)).toEqual([
    { hash: hashes.new },
    { hash: hashes.new },
  ]);
});

describe('the quota', () => {
  afterEach(() => vi.useRealTimers() && vi.unstubAllGlobals());

  /** With the product's own waits, on a fake clock. Gives the times of the subgraph queries. */
  function openIdleTab(answer) {
    vi.useFakeTimers();
    const times = [];
    const node = nodeAt(() => Math.floor(Date.now() / 12_000));
    vi.stubGlobal('fetch', async (url, { body }) => {
      if (String(url).endsWith('node')) return Response.json(node(JSON.parse(body)).body);
      times.push(Date.now());
      return Response.json(answer().body);
    });
    const at = (path) => [`http://127.0.0.1/${path}`];
    const sources = createSources({
      ...networkOf([]),
      rpcUrls: at('node'),
      bookSubgraphUrls: [...at('a'), ...at('b')],
      poolSubgraphUrls: at('c'),
    });
    onTestFinished(sources.close);
    return { sources, times, stop: sources.followHeads() };
  }

  test.each([
    ['healthy', () => indexedAt(Math.floor(Date.now() / 12_000) - 3)(), 'ok'],
    ['failing', () => saying('internal error: x'), 'down'],
  ])('an idle tab asks two %s subgraphs at most twice in any minute', async (_, answer, state) => {
    const { sources, times } = openIdleTab(answer);
    await vi.advanceTimersByTimeAsync(600_000);
    expect(times.length).toBeGreaterThan(15);
    for (const time of times.slice(1))
      expect(times.filter((other) => other >= time && other <= time + 60_000).length).toBeLessThanOrEqual(2);
    expect(sources.status.get()).toMatchObject({ bookSubgraph: { state }, poolSubgraph: { state } });
  });

  test('a hidden tab asks nothing, and what it wanted is asked when it is shown', async () => {
    const { sources, times, stop } = openIdleTab(indexedAt(5));
    sources.setHidden(true);
    const wanted = sources.bookSubgraph.query(IndexedBlockDocument, {});
    await vi.advanceTimersByTimeAsync(600_000);
    expect(times).toEqual([]);
    sources.setHidden(false);
    await vi.advanceTimersByTimeAsync(1000);
    expect((await wanted).block.number).toBe(5);
    stop();
    await setTimeout(10);
    expect(vi.getTimerCount()).toBe(0);
  });
});
