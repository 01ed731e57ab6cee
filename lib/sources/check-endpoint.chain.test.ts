import { expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { closing, proxyFor, shareWorld } from '@/devnet/faults/testing/setup';
import { startWorld } from '@/devnet/faults/testing/world';
import { checkEndpoint } from './check-endpoint';

const world = shareWorld(({ runner }) => runner.catchUp());
const KINDS = ['rpc', 'ws', 'bookSubgraph', 'poolSubgraph'];
const check = (kind, from, network = world.network) =>
  checkEndpoint(kind, from[`${kind}Urls`][0], network, { WebSocket, timing: { backoff: 2 } });

test.each(KINDS)('a good %s endpoint gives its latency and block', async (kind) => {
  expect(await check(kind, world.network)).toMatchObject({
    ok: true,
    latency: expect.any(Number),
    block: await world.height(),
  });
});

test.each(['rpc', 'ws'])('a %s endpoint of another chain is refused as such', async (kind) => {
  const reason = 'The node serves chain 31337, not Base (8453).';
  expect(await check(kind, world.network, { ...world.network, name: 'Base', chainId: 8453 })).toEqual({
    ok: false,
    wrongChain: true,
    reason,
  });
});

test('a subgraph of another chain is refused as such', async () => {
  const elsewhere = closing(await startWorld({ genesis: { number: 0, timestamp: 1_600_000_000 } }));
  await elsewhere.runner.catchUp();
  expect(await check('bookSubgraph', elsewhere.network)).toMatchObject({ ok: false, wrongChain: true });
});

test.each([
  ['rpc', { node: { fails: 'garbage' } }, /could not be read/],
  ['ws', { refuseSockets: true }, /could not be opened/],
  ['poolSubgraph', { subgraph: { fails: 'bad key' } }, /refused the API key/],
  ['poolSubgraph', { node: { fails: 'down' } }, /answered, but its chain could not be checked/],
])('a failing %s endpoint gives the cause: %j', async (kind, faults, words) => {
  const proxy = await proxyFor(world);
  proxy.faults = faults;
  expect(await check(kind, proxy.network, proxy.network)).toEqual({
    ok: false,
    wrongChain: false,
    reason: expect.stringMatching(words),
  });
});

test.each([
  ['rpc', 'node.example'],
  ['rpc', 'ws://127.0.0.1'],
  ['ws', 'http://127.0.0.1'],
])('for %s, %s is refused unasked', async (kind, url) => {
  expect(await checkEndpoint(kind, url, world.network)).toMatchObject({
    ok: false,
    reason: expect.stringContaining('must start with'),
  });
});
