import { once } from 'node:events';
import { createServer } from 'node:net';
import { describeError, TidemarkError } from '@/lib/errors';

/** The Fetch standard's blocked ports, above those that need root. Neither a browser nor Node would connect. */
const BLOCKED = [
  1719, 1720, 1723, 2049, 3659, 4045, 4190, 5060, 5061, 6000, 6566, 6665, 6666, 6667, 6668, 6669, 6679, 6697, 10080,
];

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
  if (BLOCKED.includes(port)) {
    throw new TidemarkError(
      'INVALID_INPUT',
      `Port ${port}, which ${part} needs, is one that browsers refuse. Choose another --port.`,
    );
  }
  const server = createServer().listen(port, host);
  try {
    await once(server, 'listening');
  } catch (error) {
    throw new TidemarkError('INVALID_INPUT', explain(error, part, host, port));
  }
  await once(server.close(), 'close');
}
