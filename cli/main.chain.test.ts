import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { Ajv2020 } from 'ajv/dist/2020';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { USERS } from '@/devnet/chain/accounts';
import { startTestChain, type TestChain } from '@/devnet/testing/chain';
import { listen, startApi } from '@/lib/api/testing/server';
import { OPERATIONS } from '@/lib/operations/registry';

const BIN = resolve('bin/tidemark.js');
const ORDER = { market: 'WETH-USDC', account: USERS[1], side: 'sell', price: '2600', amount: '1' };
const ASK = { id: '1', price: '2500', amount: '2', total: '5000', owner: USERS[0] };
const folder = mkdtempSync(join(tmpdir(), 'tidemark-cli-'));

let chain: TestChain;
let api: Awaited<ReturnType<typeof startApi>>;
/** Neither Tidemark nor a node. It stands for every real network's, so that none is ever called. */
let stranger: typeof api;
let env: Record<string, string>;

beforeAll(async () => {
  chain = await startTestChain();
  await chain.approve(USERS[0], chain.tokens.WETH);
  await chain.offer(USERS[0], 2n * 10n ** 18n, chain.tokens.WETH, 5000_000000n, chain.tokens.USDC);
  stranger = await listen((_, response) => response.writeHead(401).end('No.'));
  env = { RPC_URL: `${stranger.url}/secret-key`, RPC_URL_DEMO: chain.rpcUrl, TIDEMARK_STATE_DIR: folder };
  api = await startApi({ ...env, TIDEMARK_DEMO: JSON.stringify(chain.network) });
});
afterAll(async () => {
  [api, stranger].forEach((server) => server?.close());
  await chain?.close();
  rmSync(folder, { recursive: true });
});

function tidemark(args: string[], stdin = '') {
  return new Promise<{ code: number; stdout: string; stderr: string }>((done) => {
    const child = execFile(process.execPath, [BIN, ...args], { cwd: folder, env }, (error, stdout, stderr) =>
      done({ code: Number(error?.code ?? 0), stdout, stderr }),
    );
    child.stdin?.end(stdin);
  });
}

const onDemo = (line: string, stdin?: string) => tidemark([...line.split(' '), '--port', String(api.port)], stdin);

describe('the command line', () => {
  it('lists every operation, and explains each', async () => {
    const { code, stdout } = await tidemark(['--help']);
    expect(code).toBe(0);
    for (const { name } of OPERATIONS) expect(stdout).toMatch(new RegExp(`^  ${name}\\s`, 'm'));
    expect((await tidemark(['build-limit-order', '--side', '--help'])).stdout).toMatch(
      /Required.*--side <buy\|sell>.*Optional.*--time-in-force.*default\s+good-till-cancelled.*Example/s,
    );
  });

  it('prints a table for people and the envelope for programs, with progress on stderr alone', async () => {
    const table = await onDemo('get-order-book --market WETH-USDC');
    expect(table.stdout).toMatch(new RegExp(`1 +2500 +2 +5000 +${ASK.owner}`));
    expect(table.stderr).toContain('Running get-order-book on demo');
    const json = await onDemo('get-order-book --market WETH-USDC --json --quiet');
    expect([json.code, json.stderr]).toEqual([0, '']);
    expect(JSON.parse(json.stdout)).toMatchObject({ data: { asks: [ASK] }, meta: { network: 'demo', source: 'rpc' } });
  });

  it("takes its input from stdin or from PowerShell's file, and flags win", async () => {
    writeFileSync(join(folder, 'order.json'), `\ufeff${JSON.stringify({ ...ORDER, price: '1' })}\r\n`, 'utf16le');
    const piped = await onDemo('build-limit-order --json --input -', JSON.stringify(ORDER));
    expect(JSON.parse(piped.stdout).data.transactions).toHaveLength(2);
    expect((await onDemo('build-limit-order --json --input order.json --price 2600')).stdout).toBe(piped.stdout);
  });

  it.each([
    ['get-orderbook', 3, 'OPERATION_NOT_FOUND', undefined, 'Did you mean get-order-book?'],
    ['build-limit-order --time-in-forc x', 2, 'INVALID_INPUT', 'timeInForc', 'Did you mean --time-in-force?'],
    ['get-order-book --market WETH-USDC --limit ten', 2, 'INVALID_INPUT', 'limit', '--limit: It must be'],
    ['get-order-book --input nowhere.json', 2, 'INVALID_INPUT', undefined, 'nowhere.json'],
    ['get-order-book --market WETH-USDC --network mars', 3, 'CHAIN_NOT_SUPPORTED', 'network', 'demo, ethereum'],
    [`build-limit-order --input ${JSON.stringify(ORDER)} --amount 99999`, 4, 'INSUFFICIENT_BALANCE', undefined, 'WETH'],
  ])('%s exits with %i', async (line, exit, code, field, words) => {
    const result = await onDemo(`${line} --json`);
    const { error } = JSON.parse(result.stdout);
    expect([result.code, error.code, error.field]).toEqual([exit, code, field]);
    expect(result.stderr).toContain(words);
  });

  it("says how to start a demo that is not there, and goes straight to a real network's node", async () => {
    const read = ['get-order-book', '--market', 'WETH-USDC', '--port', String(stranger.port)];
    expect(await tidemark(read)).toEqual({ code: 5, stdout: '', stderr: expect.stringContaining('tidemark start') });
    const real = await tidemark([...read, '--network', 'base']);
    expect(real).toEqual({ code: 5, stdout: '', stderr: expect.stringContaining('[RPC_ERROR]') });
    expect(real.stderr).not.toContain('secret-key');
  });
});

it.each([
  ['HTTP', 'legacy'],
  ['HTTP', 'auto'],
  ['stdio', 'legacy'],
  ['stdio', 'auto'],
] as const)(
  "MCP over %s serves the official client (%s negotiation) REST's replies and failures",
  async (way, mode) => {
    const client = new Client({ name: 'test', version: '1' }, { versionNegotiation: { mode } });
    const stdio = { command: process.execPath, args: [BIN, 'mcp', '--port', String(api.port)], env, cwd: folder };
    await client.connect(
      way === 'HTTP'
        ? new StreamableHTTPClientTransport(new URL(`${api.url}/api/mcp`))
        : new StdioClientTransport(stdio),
    );
    onTestFinished(() => client.close());
    expect(client.getServerVersion()?.name).toBe('tidemark');

    const { tools } = await client.listTools();
    const expected = OPERATIONS.filter(({ local }) => way === 'stdio' || !local);
    expect(tools.map(({ name, annotations }) => [name, annotations?.readOnlyHint])).toEqual(
      expected.map(({ name, kind }) => [name, kind !== 'write']),
    );
    for (const { outputSchema } of tools) expect(outputSchema?.required).toEqual(['data', 'meta']);
    expect(tools.find(({ name }) => name === 'get-order-book')?.inputSchema.required).toEqual(['market']);

    for (const [input, isError] of [
      [ORDER, undefined],
      [{ ...ORDER, side: 'hold' }, true],
    ] as const) {
      const rest = await (
        await fetch(`${api.url}/api/v1/build-limit-order`, { method: 'POST', body: JSON.stringify(input) })
      ).json();
      const result = await client.callTool({ name: 'build-limit-order', arguments: input });
      expect([result.isError, result.structuredContent]).toEqual([isError, isError ? undefined : rest]);
      expect(JSON.parse(result.content[0].text)).toEqual(rest);
    }
  },
);

it("stops the command line's builders with the local breaker, and not those of HTTP's callers", async () => {
  expect((await onDemo('trip-breaker --reason testing')).code).toBe(0);
  onTestFinished(() => rmSync(join(folder, 'state.json')));
  const body = JSON.stringify(ORDER);
  expect(await onDemo(`build-limit-order --input ${body}`)).toEqual({
    code: 4,
    stdout: '',
    stderr: expect.stringContaining('testing'),
  });
  expect((await fetch(`${api.url}/api/v1/build-limit-order`, { method: 'POST', body })).status).toBe(200);
});

it('offers nothing of the local file over HTTP', async () => {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(new StreamableHTTPClientTransport(new URL(`${api.url}/api/mcp`)));
  onTestFinished(() => client.close());
  const local = OPERATIONS.filter((operation) => operation.local);
  expect(local.map(({ name }) => name)).toContain('trip-breaker');
  for (const { name, example } of local) {
    expect((await fetch(`${api.url}/api/v1/${name}`, { method: 'POST', body: JSON.stringify(example) })).status).toBe(
      404,
    );
    await expect(client.callTool({ name, arguments: example })).rejects.toThrow('not found');
  }
});

it('answers over REST as its OpenAPI document says', async () => {
  const { components } = await (await fetch(`${api.url}/api/v1/openapi.json`)).json();
  const fits = async (schema: string, path: string) =>
    new Ajv2020().validate(components.schemas[schema], await (await fetch(`${api.url}/api/v1/${path}`)).json());
  expect(await fits('GetOrderBookReply', 'get-order-book?market=WETH-USDC')).toBe(true);
  expect(await fits('GetOrderBookReply', 'get-order-book')).toBe(false);
  expect(await fits('Failure', 'get-order-book')).toBe(true);
});

it('A5: MCP refuses a number that JSON would round, as REST does, and stdio ends when its client hangs up', async () => {
  const input = JSON.stringify(ORDER).replace('"amount":"1"', '"amount":35.752960000000000001');
  const call = `{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"build-limit-order","arguments":${input}}}`;
  const headers = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const post = async (path: string, body: string) =>
    (await fetch(api.url + path, { method: 'POST', headers, body })).text();
  const refusal = await post('/api/v1/build-limit-order', input);
  expect(JSON.parse(refusal).error.field).toBe('amount');

  const server = spawn(process.execPath, [BIN, 'mcp', '--port', String(api.port)], { cwd: folder, env });
  onTestFinished(() => void server.kill());
  server.stdin.write(`${call}\n`);
  const [overStdio] = await once(createInterface(server.stdout), 'line');
  const [overHttp] = /\{.*/.exec(await post('/api/mcp', call)) ?? [];
  for (const reply of [overStdio, overHttp]) expect(JSON.parse(reply).result.content[0].text).toBe(refusal);
  server.stdin.end();
  expect(await once(server, 'exit')).toEqual([0, null]);
});
