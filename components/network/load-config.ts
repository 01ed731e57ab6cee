import { describeError } from '@/lib/errors';
import type { Config } from '@/lib/networks/types';
import { isRecord } from '@/lib/storage/versioned';
import { createStore, type Live } from '@/lib/store';

/** `/config.json` as it was served, before Settings are applied. */
export const servedConfig = createStore<Live<Config>>({ state: 'loading' });

export async function loadConfig(): Promise<void> {
  try {
    const response = await fetch('/config.json');
    if (!response.ok)
      throw new Error(`/config.json answered with HTTP ${response.status}. The server's log names the cause.`);
    const config: unknown = await response.json();
    if (!isRecord(config) || !isRecord(config.networks) || !isRecord(config.networks[String(config.defaultNetwork)])) {
      throw new Error('/config.json does not list its default network.');
    }
    servedConfig.set({ state: 'live', data: config as unknown as Config });
  } catch (error) {
    servedConfig.set({ state: 'failed', reason: describeError(error) });
  }
}
