import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { parse } from 'yaml';

// A stand-in for Graph Node's admin endpoint and for IPFS. It shows what is sent, not that a real node accepts it.

const files = new Map<string, Buffer>();
const calls: { method: string; params: Record<string, string>; authorization?: string }[] = [];

const app = new Hono()
  .post('/api/v0/add', async (context) => {
    const [file] = Object.values(await context.req.parseBody());
    const content = Buffer.from(await (file as File).arrayBuffer());
    // Any well-formed CID will do: this is that of raw bytes, in base 32, with a counter in its digest.
    const Hash = `bafkrei${'a'.repeat(50)}${String.fromCharCode(97 + files.size)}a`;
    files.set(Hash, content);
    return context.json({ Name: 'file', Hash, Size: content.length });
  })
  .post('/api/v0/pin/add', (context) => context.json({ Pins: [context.req.query('arg')] }))
  .post('/admin', async (context) => {
    const { id, method, params } = await context.req.json();
    calls.push({ method, params, authorization: context.req.header('authorization') });
    if (params.name === 'not-mine')
      return context.json({ jsonrpc: '2.0', id, error: { code: 1, message: 'auth failure' } });
    const queries = `:8000/subgraphs/name/${params.name}`;
    return context.json({ jsonrpc: '2.0', id, result: { queries, playground: `${queries}/graphql` } });
  });

let server: ReturnType<typeof serve>;
let local: string[];
beforeAll(async () => {
  server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  local = ['--node', `${origin}/admin`, '--ipfs', origin];
});
beforeEach(() => void calls.splice(0));
afterAll(() => void server.close());

function deploy(args: string[], key = '') {
  return new Promise<{ failed: boolean; output: string }>((resolve) => {
    const env = { ...process.env, GRAPH_DEPLOY_KEY: 'for-studio-alone', GRAPH_NODE_KEY: key };
    execFile(process.execPath, ['subgraph/deploy.js', ...args], { env }, (error, stdout, stderr) =>
      resolve({ failed: error !== null, output: stderr + stdout }),
    );
  });
}

const BUILD_TIMEOUT = 300_000;

test('builds for a network, uploads every file, and tells the node', { timeout: BUILD_TIMEOUT }, async () => {
  const { failed, output } = await deploy(['--network', 'base', '--label', 'v1', '--start-block', '123', ...local]);
  expect(output).toContain('Deployed tidemark-base v1. Queries: http://127.0.0.1:8000/subgraphs/name/tidemark-base');
  expect(failed).toBe(false);
  expect(calls).toMatchObject([
    { method: 'subgraph_create', params: { name: 'tidemark-base' } },
    { method: 'subgraph_deploy', params: { name: 'tidemark-base', version_label: 'v1' } },
  ]);

  expect(JSON.stringify(calls)).not.toContain('for-studio-alone');

  const linked = (link: Record<string, string>) => files.get(link['/'].replace('/ipfs/', ''));
  const { schema, dataSources } = parse(String(files.get(calls[1].params.ipfs_hash)));
  expect(dataSources).toMatchObject([
    { network: 'base', source: { address: '0x9A5215E96E1185d4e6002C95C3Cc0aB6eEaD354F', startBlock: 123 } },
  ]);
  expect(String(linked(schema.file))).toContain('type Fill @entity');
  const wasm = linked(dataSources[0].mapping.file);
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).map(({ name }) => name);
  expect(imports).toContain('store.set');
  expect(imports).not.toContain('ethereum.call');
});

test(
  "sends the deploy key, never prints it, and passes on the node's refusal",
  { timeout: BUILD_TIMEOUT },
  async () => {
    const { failed, output } = await deploy(['--network', 'optimism', '--name', 'not-mine', ...local], 'made-up-key');
    expect(calls).toMatchObject([{ method: 'subgraph_deploy', authorization: 'Bearer made-up-key' }]);
    expect(failed).toBe(true);
    expect(output).toContain('auth failure');
    expect(output).not.toContain('made-up-key');
  },
);

test.each([
  [[], 'Name a network with --network.'],
  [['--network', 'ethereum'], 'There is no subgraph for the network "ethereum".'],
  [['--network', 'demo'], 'The demo runs its own subgraph'],
  [['--network', 'base', '--start-block', '1e6'], '--start-block must be a block number, not "1e6".'],
  [['--network', 'base', '--ipfs', 'nowhere'], '--ipfs must be an http or https URL.'],
  [['--network', 'base', '--nod'], "Unknown option '--nod'"],
])('refuses %j before it sends anything', async (args, message) => {
  expect(await deploy([...local, ...args])).toEqual({ failed: true, output: expect.stringContaining(message) });
  expect(calls).toEqual([]);
});
