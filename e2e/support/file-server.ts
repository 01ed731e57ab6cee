import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** What a host does with an address that has no file. */
export type Fallback = 'nothing' | '404.html' | '_redirects';

function fallbackFor(folder: string, path: string, fallback: Fallback) {
  if (fallback === 'nothing') return undefined;
  if (fallback === '404.html') return { file: '404.html', status: 404 };
  const rules = readFileSync(join(folder, '_redirects'), 'utf8').trim().split('\n');
  const rule = rules.map((line) => line.split(' ')).find(([from]) => path.startsWith(from.replace(/\*$/, '')));
  return rule && { file: rule[1], status: Number(rule[2]) };
}

/** Serves files and nothing else: no headers of ours, and a folder's name gains a slash, as on most such servers. */
export async function serveFiles(folder: string) {
  const host = { fallback: 'nothing' as Fallback, missed: [] as string[] };
  const server = createServer((request, response) => {
    const { pathname, search } = new URL(`http://127.0.0.1${request.url}`);
    const send = (file: string, status: number) =>
      response.writeHead(status, { 'content-type': TYPES[extname(file)] ?? 'text/plain' }).end(readFileSync(file));

    const file = join(folder, pathname, pathname.endsWith('/') ? 'index.html' : '');
    if (existsSync(file)) {
      if (statSync(file).isFile()) return send(file, 200);
      return response.writeHead(301, { location: `${pathname}/${search}` }).end();
    }
    host.missed.push(pathname);
    const instead = fallbackFor(folder, pathname, host.fallback);
    return instead ? send(join(folder, instead.file), instead.status) : response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return Object.assign(host, { url, close: () => server.close().closeAllConnections() });
}
