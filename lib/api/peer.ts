import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

const HEADER = 'x-tidemark-peer';

/** On the global object, because the server and Next's routes each load a copy of this file. */
const shared = globalThis as { tidemarkPeerSecret?: string };

/**
 * Writes the socket's address on a request, since a route never sees the socket. Next's own `x-forwarded-for` will not
 * do: it is left as it is when the client sent one.
 */
export function stampPeer({ headers, socket }: IncomingMessage): void {
  shared.tidemarkPeerSecret ??= randomUUID();
  headers[HEADER] = `${shared.tidemarkPeerSecret} ${socket.remoteAddress ?? ''}`;
}

/** The address that `stampPeer` wrote in this process. Under another server there is none. */
export function peerOf(request: Request): string | undefined {
  const [secret, address] = request.headers.get(HEADER)?.split(' ') ?? [];
  return secret && secret === shared.tidemarkPeerSecret ? address : undefined;
}
