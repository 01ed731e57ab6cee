import { once } from 'node:events';
import { createServer } from 'node:net';
import { describeError, TidemarkError } from '@/lib/errors';

function explain(error: unknown, part: string, host: string, port: number): string {
  switch (error instanceof Error && 'code' in error && error.code) {
    case 'EADDRINUSE':
      return `Port ${port}, which ${part} needs, is in use. Stop what is using it, or choose another --port.`;
    case 'EACCES':
      return `Port ${port}, which ${part} needs, may not be opened by this user. Choose another --port.`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `--host ${host} is not an address of this machine.`;
    default:
      return `Cannot listen on ${host}, port ${port}, for ${part}: ${describeError(error)}`;
  }
}

/** Fails now, with a plain message, rather than after a build. */
export async function checkPortIsFree(part: string, host: string, port: number): Promise<void> {
  const server = createServer().listen(port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    throw new TidemarkError('INVALID_INPUT', explain(error, part, host, port));
  }
  await once(server.close(), 'close');
}
