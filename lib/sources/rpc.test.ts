import { inspect } from 'node:util';
import { encodeErrorResult, parseAbi, zeroAddress } from 'viem';
import { sendRawTransaction } from 'viem/actions';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeError } from '@/lib/errors';
import { suggestedWidth } from './log-reader';
import { createSources } from './sources';
import { KEY, networkOf, nodeAt, serve } from './testing/server';
import { findOutage } from './viem-client';

function open(nodes, timing = {}) {
  const sources = createSources(networkOf(nodes), { timing: { backoff: 2, maxBackoff: 50, poll: 10, ...timing } });
  onTestFinished(sources.close);
  return sources;
}
const healthy = nodeAt(() => 100);
const failing = (reply) =>
  nodeAt(
    () => 100,
    () => reply,
  );
const rpcError = (code, message, more = {}) => ({ ...more, body: { error: { code, message } } });
const calls = (node) => node.requests.filter(({ method }) => method !== 'eth_chainId');

const FAILURES = [
  ['a 429', { status: 429, body: 'slow down' }, /limiting requests/],
  ['a rate limit with HTTP 200', rpcError(-32005, 'project ID request rate exceeded'), /request rate exceeded/],
  ['a page of HTML', { body: '<html>' }, /could not be read/],
  ['a 502', { status: 502, body: 'Bad gateway' }, /HTTP 502/],
  ['a 401', { status: 401, body: 'no' }, /API key/],
  [
    'a bad key that is echoed',
    rpcError(-32600, `Invalid API key ${KEY} for https://node.example/v2/${KEY}`),
    /refused its API key/,
  ],
  ['an internal error', rpcError(-32603, 'internal error'), /internal error/],
  ['no answer', undefined, /did not answer within/],
];

describe.each(FAILURES)('%s', (_, reply, words) => {
  const timing = reply ? {} : { timeout: 1000 };

  test('goes to the next endpoint', async () => {
    const nodes = [await serve(failing(reply)), await serve(healthy)];
    expect(await open(nodes, timing).client.getBlockNumber()).toBe(7n);
  });

  test('is named, without the URL or its key', async () => {
    const node = await serve(failing(reply));
    const error = await open([node], timing)
      .client.getBlockNumber()
      .catch((thrown) => thrown);
    expect(describeError(error)).toMatch(words);
    expect(inspect(error, { depth: 9 })).not.toMatch(new RegExp(`${KEY}|127\\.0\\.0\\.1|node\\.example`));
  });
});

test('the first endpoint is rested while it fails, and preferred again once it is back', async () => {
  const [first, second] = [
    await serve(failing({ status: 503, body: '' })),
    await serve(
      nodeAt(
        () => 100,
        () => ({ body: { result: '0x8' } }),
      ),
    ),
  ];
  const { client } = open([first, second]);
  for (let count = 0; count < 60; count++) expect(await client.getBlockNumber()).toBe(8n);
  expect(calls(first).length).toBeLessThan(20);
  first.answer = healthy;
  await expect.poll(() => client.getBlockNumber(), { timeout: 30_000 }).toBe(7n);
});

test('an endpoint that says when to come back is left alone until then', async () => {
  const node = await serve(failing({ status: 429, headers: { 'retry-after': '50' }, body: '' }));
  const { client } = open([node]);
  for (let count = 0; count < 3; count++) await expect(client.getBlockNumber()).rejects.toThrow(/limiting/);
  expect(calls(node)).toHaveLength(1);
});

test('a node of another chain is named, and nothing is taken from it', async () => {
  const wrong = await serve(
    nodeAt(
      () => 5,
      () => ({ body: { result: '0x5' } }),
      '0x2105',
    ),
  );
  await expect(open([wrong]).client.getBlockNumber()).rejects.toThrow('serves chain 8453, not Ethereum (1)');
  expect(await open([wrong, await serve(healthy)]).client.getBlockNumber()).toBe(7n);
});

test('a revert is an answer: it is decoded, not retried, and no outage', async () => {
  const abi = parseAbi(['function f() view returns (uint256)', 'error Error(string)']);
  const data = encodeErrorResult({ abi, errorName: 'Error', args: ['rate limit'] });
  const nodes = [
    await serve(failing({ body: { error: { code: 3, message: 'execution reverted', data } } })),
    await serve(healthy),
  ];
  const read = (from) =>
    open(from)
      .client.readContract({ address: zeroAddress, abi, functionName: 'f' })
      .catch((thrown) => thrown);
  const error = await read(nodes);
  expect([error.cause.reason, findOutage(error)]).toEqual(['rate limit', undefined]);
  expect(nodes.map((node) => calls(node).length)).toEqual([1, 0]);
  expect(findOutage(await read([await serve(failing({ status: 502, body: '' }))]))?.code).toBe('RPC_ERROR');
});

test('a transaction is sent once, even if its answer is lost', async () => {
  const nodes = [await serve(failing({ status: 502, body: '' })), await serve(healthy)];
  await expect(sendRawTransaction(open(nodes).client, { serializedTransaction: '0x02' })).rejects.toThrow(/502/);
  expect(nodes.flatMap(calls)).toHaveLength(1);
});

describe('the head', () => {
  const follow = (sources) => (sources.followHeads(), () => sources.status.get());
  const patient = { timeout: 20_000 };

  test('is not read until something follows it', async () => {
    const node = await serve(healthy);
    const sources = open([node]);
    await sources.client.getBlockNumber();
    expect(calls(node).map(({ method }) => method)).toEqual(['eth_blockNumber']);
    await expect.poll(follow(sources), patient).toMatchObject({ connection: 'polling', head: { block: 100 } });
  });

  test('does not run backward with a lagging replica, which is reported', async () => {
    let height = 100;
    const status = follow(open([await serve(nodeAt(() => height))], { silence: 60_000 }));
    await expect.poll(status, patient).toMatchObject({ head: { block: 100 } });
    height = 98;
    await expect.poll(status, patient).toMatchObject({ connection: 'reconnecting', head: { block: 100 } });
    height = 101;
    await expect.poll(status, patient).toMatchObject({ connection: 'polling', head: { block: 101 } });
  });

  test('comes from the next endpoint when the first is stuck, and alone a stuck one is reported', async () => {
    let height = 100;
    const [stuck, moving] = [await serve(healthy), await serve(nodeAt(() => ++height))];
    const [both, alone] = [[stuck, moving], [stuck]].map((nodes) => follow(open(nodes, { stall: 50 })));
    await expect.poll(() => both().head?.block, patient).toBeGreaterThan(100);
    await expect
      .poll(alone, patient)
      .toMatchObject({ connection: 'reconnecting', reason: expect.stringMatching(/no new block/) });
  });
});

test.each([
  ['Under the Free tier plan, this block range should work: [0x64, 0x6d]', 10],
  ['query returned more than 10000 results. Try with this block range [0x0, 0x3e7].', 1000],
  ['range 50000 exceeds limit of 10000', 10_000],
  ['eth_getLogs is limited to a 10,000 range', 10_000],
  ['exceed maximum block range: 50000', 50_000],
  ['Max range: 800', 800],
  ['ranges over 10000 blocks are not supported on freetier', 10_000],
  ['logs matched by query exceeds limit of 10000', undefined],
  ['Block range is too large', undefined],
])('D7: "%s" makes the next range %s blocks', async (message, width) => {
  expect(suggestedWidth(message)).toBe(width);
  const limit = Math.min(width ?? 500, 1000);
  const node = await serve(
    nodeAt(
      () => 5000,
      ({ params: [{ fromBlock, toBlock }] }) =>
        toBlock - fromBlock < limit ? { body: { result: [] } } : rpcError(-32005, message, { status: 413 }),
    ),
  );
  expect(await open([node]).logs.readNewest({}, 0, 5000)).toEqual({ from: 5001 - limit, logs: [] });
});
