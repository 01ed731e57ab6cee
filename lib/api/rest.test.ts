import { Validator } from '@seriousme/openapi-schema-validator';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { OPERATIONS } from '@/lib/operations/registry';
import { createRestHandler } from './rest';
import { createService } from './service';
import { listen, startApi } from './testing/server';

const ACCOUNT = `0x${'1'.repeat(40)}`;
const ORDER = { market: 'WETH-USDC', account: ACCOUNT, side: 'buy', price: '1500', amount: '1' };
const offered = OPERATIONS.filter(({ local }) => !local);

let node: Awaited<ReturnType<typeof listen>>;
let api: typeof node;
let asked = 0;

/** Every network has the one node, which refuses all and quotes its own address as providers do. */
const environment = (more = {}) => ({ RPC_URL: `${node.url}/secret-key`, ...more });

beforeAll(async () => {
  node = await listen((request, response) => {
    asked++;
    const error = { code: -32000, message: `No access to ${node.url}${request.url}` };
    response.writeHead(401).end(JSON.stringify({ jsonrpc: '2.0', id: 1, error }));
  });
  api = await startApi(environment());
});
afterAll(() => [api, node].forEach((server) => server.close()));

async function call(path: string, init?: RequestInit) {
  const response = await fetch(`${api.url}/api/v1/${path}`, init);
  return { status: response.status, headers: response.headers, ...(await response.json()) };
}

const post = (body: unknown) => ({ method: 'POST', body: typeof body === 'string' ? body : JSON.stringify(body) });

describe('failures', () => {
  it.each([
    ['get-order-book', undefined, 'market'],
    ['get-order-book?market=WETH-USDC&limit=999999', undefined, 'limit'],
    ['get-order-book?market=WETH-USDC&limit=1&limit=2', undefined, 'limit'],
    ['get-order-book?market=WETH-USDC&rpcUrl=http://127.0.0.1:1', undefined, 'rpcUrl'],
    ['get-order-book?market=WETH-USDC&__proto__=1', undefined, '__proto__'],
    ['build-limit-order', post({ ...ORDER, side: 'hold' }), 'side'],
    ['build-limit-order', post({ ...ORDER, privateKey: '0x01' }), 'privateKey'],
    ['build-limit-order', post(JSON.stringify(ORDER).replace('"1"', '0.10000000000000000001')), 'amount'],
    ['build-limit-order?network=base', post({ ...ORDER, network: 'optimism' }), 'network'],
    ['build-limit-order', post('{"market":'), undefined],
    ['build-limit-order', post('[]'), undefined],
  ])('%s is 400 at once, naming the field (%#)', async (path, init, field) => {
    const before = asked;
    const { status, error } = await call(path, init);
    expect([status, error.code, error.field]).toEqual([400, 'INVALID_INPUT', field]);
    expect(error.message).toContain(field ?? ' ');
    expect(asked).toBe(before);
  });

  it('is 404 for an unknown operation, network or market', async () => {
    expect(await call('get-orderbok')).toMatchObject({
      status: 404,
      error: { code: 'OPERATION_NOT_FOUND', message: expect.stringContaining('Did you mean get-order-book?') },
    });
    for (const path of ['constructor', 'get-order-book/more', '%E0%A4%A']) expect((await call(path)).status).toBe(404);
    expect(await call('build-limit-order?network=mars', post(ORDER))).toMatchObject({
      status: 404,
      error: { code: 'CHAIN_NOT_SUPPORTED', field: 'network' },
    });
    expect((await call('get-order-book?market=WETH-NOPE')).status).toBe(404);
  });

  it.each([
    ['GET', 'build-limit-order', 'POST'],
    ['DELETE', 'get-order-book', 'GET, POST'],
    ['POST', 'openapi.json', 'GET'],
  ])('%s %s is 405', async (method, path, allowed) => {
    const { status, headers, error } = await call(path, { method });
    expect([status, headers.get('allow'), error.code]).toEqual([405, allowed, 'METHOD_NOT_ALLOWED']);
  });

  it('is 413 for a large body, and stops reading one that never ends', async () => {
    const padded = (bytes: number) => post(JSON.stringify({ side: 'hold' }).padEnd(bytes));
    expect((await call('build-limit-order', padded(256 * 1024))).status).toBe(400);
    expect(await call('build-limit-order', padded(256 * 1024 + 1))).toMatchObject({
      status: 413,
      error: { code: 'BODY_TOO_LARGE' },
    });
    const body = new ReadableStream({ pull: (stream) => stream.enqueue(new Uint8Array(4096)) });
    const endless = new Request(`${api.url}/api/v1/build-limit-order`, { method: 'POST', body, duplex: 'half' });
    expect((await createRestHandler(createService(environment()))(endless)).status).toBe(413);
  });

  it("is 502 when the node fails, without the node's address or key", async () => {
    const { status, error } = await call('get-order-book?market=WETH-USDC');
    expect([status, error.code]).toEqual([502, 'RPC_ERROR']);
    expect(error.message).not.toMatch(new RegExp(`secret-key|${node.port}`));
  });

  it('is 500 for a bug, whose words go to the log alone', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => log.mockRestore());
    const bug = new TypeError('secret-key');
    const operations = offered.map((operation) => ({ ...operation, run: () => Promise.reject(bug) }));
    const handle = createRestHandler({ ...createService(environment()), operations });
    const response = await handle(new Request(`${api.url}/api/v1/get-order-book?market=WETH-USDC`));
    expect(response.status).toBe(500);
    expect(await response.text()).not.toContain('secret-key');
    expect(log).toHaveBeenCalledWith(bug);
  });
});

describe('the rate limit', () => {
  const ping = (id: number) => ({ jsonrpc: '2.0', id, method: 'ping' });
  const accept = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };

  it('is one allowance for REST and MCP, whatever the client says it is, and counts each call of a batch', async () => {
    const limited = await startApi(environment({ API_RATE_LIMIT: '6' }));
    onTestFinished(limited.close);
    const rest = (as: string) => fetch(`${limited.url}/api/v1/openapi.json`, { headers: { 'x-forwarded-for': as } });
    const mcp = (body: unknown) => fetch(`${limited.url}/api/mcp`, { ...post(body), headers: accept });

    expect((await rest('192.0.2.1')).status).toBe(200);
    expect((await mcp([1, 2, 3].map(ping))).headers.get('ratelimit-remaining')).toBe('2');
    expect((await mcp([1, 2, 3].map(ping))).status).toBe(429);
    expect((await mcp(ping(1))).status).toBe(200);
    for (const response of [await rest('192.0.2.2'), await mcp(ping(1))]) {
      expect([response.status, (await response.json()).error.code]).toEqual([429, 'RATE_LIMITED']);
      expect(response.headers.get('retry-after')).toMatch(/^([1-9]|[1-5]\d|60)$/);
    }
  });

  it('goes by the forwarded address when told to', async () => {
    const proxied = await startApi(environment({ API_RATE_LIMIT: '1', API_TRUSTED_PROXIES: '1' }));
    onTestFinished(proxied.close);
    const statuses = [];
    for (const as of ['192.0.2.1', '192.0.2.2', '192.0.2.3, 192.0.2.1']) {
      statuses.push((await fetch(`${proxied.url}/api/v1/none`, { headers: { 'x-forwarded-for': as } })).status);
    }
    expect(statuses).toEqual([404, 404, 429]);
  });

  it("holds MCP to REST's limit on a body, and refuses a batch that could never pass", async () => {
    const batch = Array.from({ length: 601 }, (_, id) => ping(id));
    expect((await fetch(`${api.url}/api/mcp`, { ...post(batch), headers: accept })).status).toBe(400);
    const response = await fetch(`${api.url}/api/mcp`, { ...post(' '.repeat(300_000)), headers: accept });
    expect(response.status).toBe(413);
  });
});

describe('the documents', () => {
  it.each([false, true])('OpenAPI is valid, and has every operation on offer (payments: %s)', async (isPaid) => {
    const server = await startApi(environment(isPaid ? { X402_PAY_TO: ACCOUNT, X402_FACILITATOR_URL: node.url } : {}));
    onTestFinished(server.close);
    const document = await (await fetch(`${server.url}/api/v1/openapi.json`)).json();
    const validator = new Validator();
    expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
    const { paths } = validator.resolveRefs();

    expect(Object.keys(paths)).toEqual(offered.map(({ name }) => `/api/v1/${name}`));
    const { get } = paths['/api/v1/get-order-book'];
    expect(get.parameters).toContainEqual(expect.objectContaining({ name: 'market', in: 'query', required: true }));
    expect(get.responses[200].content['application/json'].schema.properties.data.required).toContain('bids');
    expect(get.responses[402]).toBeUndefined();
    const { post } = paths['/api/v1/build-limit-order'];
    expect(post.requestBody.content['application/json'].schema.required).toEqual(
      expect.arrayContaining(Object.keys(ORDER)),
    );
    expect(402 in post.responses).toBe(isPaid);
    expect(JSON.stringify(document)).not.toContain(node.url);
  });

  it('the reference has every operation on offer with its limits, and keeps text as text', async () => {
    const operations = offered.map((operation) => ({ ...operation, description: 'Any <script>x</script> `<b>`.' }));
    const handle = createRestHandler({ ...createService(environment()), operations });
    const page = await (await handle(new Request(`${api.url}/api/v1`))).text();
    expect([...page.matchAll(/<article id="(.*?)"/g)].map(([, id]) => id)).toEqual(offered.map(({ name }) => name));
    expect(page).toContain('1 to 5000 · default 1000');
    expect(page).toContain('Any &lt;script&gt;x&lt;/script&gt; <code>&lt;b&gt;</code>.');
    expect(page).not.toContain('<script');
  });
});
