import { TidemarkError } from '@/lib/errors';
import { serverConfig } from '@/lib/networks/config';
import type { Config } from '@/lib/networks/types';
import { DEMO } from './start-options';

const DEFAULT_PORT = 3000;
const PATIENCE_MS = 10_000;

export function parsePort(text: string | undefined): number {
  if (text === undefined) return DEFAULT_PORT;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65_535) return Number(text);
  throw new TidemarkError('INVALID_INPUT', `--port must be a whole number from 1 to 65535, not "${text}".`);
}

/** The network of a command that names none. It is never a real one unless the user has said so. */
export const defaultNetwork = (): string => process.env.TIDEMARK_NETWORK || DEMO;

/** The demo's entry of the configuration that the app on `port` serves, as JSON. */
export async function findDemo(port: number): Promise<string> {
  const missing = (cause: string): TidemarkError =>
    new TidemarkError(
      'DEMO_UNAVAILABLE',
      `${cause} Start the demo with "tidemark start", give its --port, or choose another --network.`,
    );
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const response = await fetch(`http://127.0.0.1:${port}/config.json`, { signal, redirect: 'manual' }).catch(() => {
    throw missing(`Nothing answers on port ${port}.`);
  });
  const config: Partial<Config> | null = await response.json().catch(() => null);
  const demo = config?.networks?.[DEMO];
  if (demo?.id === DEMO && demo.demo) return JSON.stringify(demo);
  throw missing(
    config?.networks ? `The app on port ${port} runs no demo.` : `What is on port ${port} is not Tidemark.`,
  );
}

export const configWithoutDemo = (): Config =>
  serverConfig({ ...process.env, TIDEMARK_NETWORK: '', TIDEMARK_DEMO: '' });

/**
 * The configuration for work on `network`, which is also its default. Real networks come from the environment and need
 * no app. The demo is asked for only when it is the one wanted.
 */
export async function openConfig(options: { network?: string; port?: number }): Promise<Config> {
  const { network = defaultNetwork(), port = DEFAULT_PORT } = options;
  const demo = network === DEMO ? await findDemo(port) : '';
  const config = serverConfig({ ...process.env, TIDEMARK_NETWORK: '', TIDEMARK_DEMO: demo });
  if (Object.hasOwn(config.networks, network)) return { ...config, defaultNetwork: network };
  const known = [DEMO, ...Object.keys(config.networks)].join(', ');
  throw new TidemarkError('CHAIN_NOT_SUPPORTED', `There is no network "${network}". Choose one of: ${known}.`);
}
