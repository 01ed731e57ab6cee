import type { IncomingMessage, ServerResponse } from 'node:http';

const NONCE_OF_A_FILE = /(<script src="[^>]*?)( nonce="[^"]*")/g;

/** Byte for byte the same length, so that no header needs changing. */
function blankNonces(chunk: string | Uint8Array): Buffer {
  const html = Buffer.from(chunk).toString('latin1');
  const blanked = html.replace(NONCE_OF_A_FILE, (_, tag: string, nonce: string) => tag + ' '.repeat(nonce.length));
  return Buffer.from(blanked, 'latin1');
}

/**
 * Next gives the nonce to script files too, though the policy allows them by their origin. Chromium keeps compiled code
 * under its nonce, so with a new one it would compile them all again at each visit.
 */
export function keepNonceOffFiles(request: IncomingMessage, response: ServerResponse): void {
  if (!request.headers.accept?.startsWith('text/html') || request.url?.startsWith('/api/')) return;
  // Next would compress the page before it got here.
  delete request.headers['accept-encoding'];
  const write = response.write.bind(response) as (...args: unknown[]) => boolean;
  response.write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    const isPage = String(response.getHeader('content-type')).startsWith('text/html');
    return write(isPage ? blankNonces(chunk) : chunk, ...rest);
  };
}
