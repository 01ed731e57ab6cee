// The production build, served as a process of its own. Unlike `next start`, it sees each request before Next does.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import next from 'next';
import { APPEARANCE_SCRIPT } from '@/components/shell/appearance-script';
import { stampPeer } from '@/lib/api/peer';
import { ROOT } from '@/scripts/run.js';
import { scriptHash, securityHeaders } from './headers';
import { keepNonceOffFiles } from './script-files';
import { compressedFiles } from './static-files';

/** Longer than the minute for which proxies keep a connection, so that they never reuse one as we close it. */
const KEEP_ALIVE_MS = 65_000;

/** Next answers a path with a broken escape by a bare 500. With its `%` taken literally, it is one more unknown name. */
function decodable(url: string): string {
  return url.replace(/^[^?]*/, (path) => {
    try {
      decodeURIComponent(path);
      return path;
    } catch {
      return path.replaceAll('%', '%25');
    }
  });
}

const [hostname = '', port = ''] = process.argv.slice(2);
const appearance = scriptHash(APPEARANCE_SCRIPT);

const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
// Next would listen for WebSockets, which only its development mode has. It is given a server that nobody reaches.
const app = next({ dir: ROOT, hostname, port: Number(port), httpServer: createServer() });
const [sendFile] = await Promise.all([compressedFiles(), app.prepare()]);
const handle = app.getRequestHandler();

server.on('request', (request, response) => {
  stampPeer(request);
  request.url &&= decodable(request.url);
  const headers = securityHeaders([`'nonce-${randomBytes(18).toString('base64')}'`, appearance]);
  for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
  if (sendFile(request, response)) return;
  // Next takes the nonce for its inline scripts from here.
  request.headers['content-security-policy'] = headers['Content-Security-Policy'];
  keepNonceOffFiles(request, response);
  handle(request, response).catch((error: unknown) => {
    console.error(error);
    response.destroy();
  });
});

await once(server.listen(Number(port), hostname), 'listening');
const address = server.address();
console.log(`Listening on port ${typeof address === 'object' ? address?.port : port}.`);
