import { isIPv6 } from 'node:net';
import { startPart } from '@/devnet/part';
import type { Supervisor } from '@/devnet/supervisor';
import type { Network } from '@/lib/networks/types';
import { bundled } from '@/scripts/paths.js';

interface AppOptions {
  host: string;
  /** 0 takes a free one. */
  port: number;
  /** The id of the network that `/` opens. */
  network: string;
  demo?: Network;
}

/** Serves the production build, and returns its address once it answers. */
export async function startApp({ host, port, network, demo }: AppOptions, supervisor: Supervisor): Promise<string> {
  const env = {
    NODE_ENV: 'production',
    TIDEMARK_HOST: host,
    TIDEMARK_NETWORK: network,
    TIDEMARK_DEMO: demo ? JSON.stringify(demo) : '',
  } as const;
  const args = [bundled('server'), host, String(port)];
  const app = supervisor.add(startPart('The app', process.execPath, args, { env }));
  // What goes wrong while serving, such as a bad setting, is the user's to see.
  app.child.stderr?.pipe(process.stderr);

  // A wildcard is an address to listen on, not one to open.
  const reachable = ['0.0.0.0', '::'].includes(host) ? '127.0.0.1' : host;
  const [, boundPort] = await app.printed(/Listening on port (\d+)\./);
  const url = `http://${isIPv6(reachable) ? `[${reachable}]` : reachable}:${boundPort}`;
  const response = await fetch(`${url}/config.json`);
  if (!response.ok) throw new Error(`The app could not read its configuration (HTTP ${response.status}).`);
  return url;
}
