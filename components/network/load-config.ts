import { describeError } from '@/lib/errors';
import type { Config } from '@/lib/networks/types';
import { ENDPOINT_FIELDS } from '@/lib/storage/endpoints';
import { isRecord } from '@/lib/storage/versioned';
import { createStore, type Live } from '@/lib/store';

/** `/config.json` as it was served, before Settings are applied. */
export const servedConfig = createStore<Live<Config>>({ state: 'loading' });

/** An export's endpoints may have been edited by hand. */
function checkEndpoints(networks: Record<string, unknown>): void {
  for (const [id, network] of Object.entries(networks)) {
    for (const field of ENDPOINT_FIELDS) {
      const urls = isRecord(network) && (network[field] ?? (/^v\d/.test(field) && []));
      if (!Array.isArray(urls)) throw new Error(`In /config.json, networks.${id}.${field} must be a list.`);
    }
  }
}

export async function loadConfig(): Promise<void> {
  try {
    const response = await fetch('/config.json');
    if (!response.ok)
      throw new Error(`/config.json answered with HTTP ${response.status}. The server's log names the cause.`);
    const config: unknown = await response.json();
    if (!isRecord(config) || !isRecord(config.networks) || !isRecord(config.networks[String(config.defaultNetwork)])) {
      throw new Error('/config.json does not list its default network.');
    }
    if (config.version !== 1) throw new Error('/config.json is not of version 1.');
    checkEndpoints(config.networks);
    servedConfig.set({ state: 'live', data: config as unknown as Config });
  } catch (error) {
    servedConfig.set({ state: 'failed', reason: describeError(error) });
  }
}
