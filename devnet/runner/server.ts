import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { cors } from 'hono/cors';
import type { Indexed } from './query/blocks';
import { createExecutor } from './query/execute';
import type { QueryRequest } from './query/prepare';

const MAX_BODY_BYTES = 1_000_000;

export interface ServerOptions {
  host: string;
  /** 0 picks a free one. */
  port: number;
  name: string;
  /** More subgraphs on the same port, by name. */
  others?: Record<string, Indexed>;
}

/** Serves the subgraph by name and by deployment, as Graph Node does. */
export async function serveQueries(
  indexed: Indexed,
  { host, port, name, others }: ServerOptions,
): Promise<{ url: string; close: () => Promise<void> }> {
  async function answer(context: Context, execute: ReturnType<typeof createExecutor>): Promise<Response> {
    const body: unknown = await context.req.json().catch(() => undefined);
    const problem = problemWith(body);
    if (problem) return context.json({ error: `GraphQL server error (client error): ${problem}` }, 400);
    return context.json(await execute(body as QueryRequest));
  }

  const path = `/subgraphs/name/${name}`;
  const app = new Hono()
    .use(cors({ maxAge: 86_400 }))
    .use(
      bodyLimit({
        maxSize: MAX_BODY_BYTES,
        onError: (context) => context.json({ error: `A request may have ${MAX_BODY_BYTES} bytes at most` }, 413),
      }),
    )
    .notFound((context) => context.json({ error: `Not found. POST queries to ${path}` }, 404));
  for (const [each, subgraph] of Object.entries({ [name]: indexed, ...others })) {
    const execute = createExecutor(subgraph);
    const paths = [`/subgraphs/name/${each}`, `/subgraphs/id/${subgraph.deployment}`];
    app.on('POST', paths, (context) => answer(context, execute));
  }

  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const busy = (cause as NodeJS.ErrnoException).code === 'EADDRINUSE';
    const why = busy ? 'the port is in use' : (cause as Error).message;
    throw new Error(`The subgraph cannot listen on ${host}:${port}: ${why}.`, { cause });
  }

  const reachable = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  const authority = `${reachable.includes(':') ? `[${reachable}]` : reachable}:${(server.address() as AddressInfo).port}`;
  return {
    url: `http://${authority}${path}`,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

function problemWith(body: unknown): string | undefined {
  if (body === undefined) return 'Request data is not JSON';
  if (typeof body !== 'object' || body === null) return 'Request data is not an object';
  if (!('query' in body)) return 'The "query" field is missing in request data';
  if (typeof body.query !== 'string') return 'The "query" field is not a string';
  const variables = 'variables' in body ? body.variables : null;
  return typeof variables === 'object' && !Array.isArray(variables) ? undefined : 'Invalid query variables provided';
}
