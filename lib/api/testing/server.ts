import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { publicConfig, type Environment } from '@/lib/networks/config';
import { createMcpHttpHandler } from '../mcp-http';
import { stampPeer } from '../peer';
import { createRestHandler } from '../rest';
import { createService } from '../service';

export async function listen(listener: RequestListener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  return { port, url: `http://127.0.0.1:${port}`, close: () => server.close().closeAllConnections() };
}

/** The app's routes for programs, on a socket of their own, without Next. */
export function startApi(env: Environment) {
  const service = createService({ TIDEMARK_HOST: '127.0.0.1', ...env });
  const [rest, mcp] = [createRestHandler(service), createMcpHttpHandler(service)];
  const route = getRequestListener(
    (request) => {
      const { pathname } = new URL(request.url);
      if (pathname === '/config.json') return Response.json(publicConfig(env));
      return pathname === '/api/mcp' ? mcp(request) : rest(request);
    },
    { overrideGlobalObjects: false },
  );
  return listen((request, response) => {
    stampPeer(request);
    // The adapter reads the raw headers, where Next reads the parsed ones.
    request.rawHeaders.splice(
      0,
      Infinity,
      ...Object.entries(request.headers).flatMap(([name, value]) => [name, String(value)]),
    );
    void route(request, response);
  });
}
