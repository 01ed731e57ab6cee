import { readdirSync, readFileSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { ROOT } from '@/scripts/run.js';

const TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
};

/** The build's scripts, styles and fonts, by their paths on the site. */
export function readStaticFiles(): [path: string, bytes: Buffer][] {
  const folder = join(ROOT, '.next', 'static');
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => [`_next/static/${name.replaceAll('\\', '/')}`, readFileSync(join(folder, name))]);
}

/** Next would compress each script anew for every request. This does it once, and says whether it took the request. */
export async function compressedFiles(): Promise<(request: IncomingMessage, response: ServerResponse) => boolean> {
  const compressing = readStaticFiles()
    .filter(([path]) => extname(path) in TYPES)
    .map(async ([path, bytes]) => [`/${path}`, await promisify(gzip)(bytes)] as const);
  const files = new Map<string, Buffer>(await Promise.all(compressing));

  return ({ method, url = '', headers }, response) => {
    const [path = ''] = url.split('?');
    const body = files.get(path);
    // A client that weighs its encodings is left to Next.
    if (!body || method !== 'GET' || !/\bgzip\s*(,|$)/.test(headers['accept-encoding'] ?? '')) return false;
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)],
      'Content-Encoding': 'gzip',
      'Content-Length': body.length,
      'Cache-Control': 'public, max-age=31536000, immutable',
      Vary: 'Accept-Encoding',
    });
    response.end(body);
    return true;
  };
}
