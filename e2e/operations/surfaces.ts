import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';

export type Input = Record<string, unknown>;

const BIN = 'bin/tidemark.js';

const toText = (value: unknown) => (typeof value === 'object' ? JSON.stringify(value) : String(value));

async function callTool(client: Client, name: string, input: Input) {
  const { structuredContent, isError, content } = await client.callTool({ name, arguments: input });
  return { body: isError ? JSON.parse(content[0].text) : structuredContent, failed: Boolean(isError) };
}

/** Each surface as a stranger's program meets it: by its OpenAPI document, the official MCP client, and flags. */
export async function openSurfaces(url: string, folder: string) {
  const { port } = new URL(url);
  const envFor = (name: string) => ({ ...process.env, TIDEMARK_STATE_DIR: join(folder, name) });
  const { paths } = await (await fetch(`${url}/api/v1/openapi.json`)).json();
  const [overHttp, overStdio] = [1, 2].map(() => new Client({ name: 'test', version: '1' }));
  await overHttp.connect(new StreamableHTTPClientTransport(new URL(`${url}/api/mcp`)));
  const command = { command: process.execPath, args: [BIN, 'mcp', '--port', port], env: envFor('mcp') };
  await overStdio.connect(new StdioClientTransport(command));

  return {
    httpTools: (await overHttp.listTools()).tools.map(({ name }) => name),
    mcp: (name: string, input: Input) => callTool(overHttp, name, input),
    stdio: (name: string, input: Input) => callTool(overStdio, name, input),

    async rest(name: string, input: Input) {
      const [, methods = {}] = Object.entries(paths).find(([path]) => path.endsWith(`/${name}`)) ?? [];
      const query = new URLSearchParams(Object.entries(input).map(([field, value]) => [field, toText(value)]));
      const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(input) };
      const response = await ('get' in methods
        ? fetch(`${url}/api/v1/${name}?${query}`)
        : fetch(`${url}/api/v1/${name}`, post));
      return { body: await response.json(), failed: !response.ok, status: response.status };
    },

    async cli(name: string, input: Input) {
      const flags = Object.entries(input).flatMap(([field, value]) => [`--${field}`, toText(value)]);
      const args = [BIN, name, ...flags, '--json', '--port', port];
      const { error, stdout, stderr } = await new Promise((resolve) =>
        execFile(process.execPath, args, { env: envFor('cli') }, (error, stdout, stderr) =>
          resolve({ error, stdout, stderr }),
        ),
      );
      if (stdout === '') throw new Error(`tidemark ${name} printed nothing. ${stderr}`);
      return { body: JSON.parse(stdout), failed: error !== null };
    },

    close: () => Promise.all([overHttp.close(), overStdio.close()]),
  };
}

export type Surfaces = Awaited<ReturnType<typeof openSurfaces>>;
