import { afterEach, expect, test, vi } from 'vitest';
import { publicConfig } from '@/lib/networks/config';
import { loadConfig, servedConfig } from './load-config';

const good = publicConfig({});
const withBase = (change: object) => ({ ...good, networks: { base: { ...good.networks.base, ...change } } });

afterEach(() => vi.unstubAllGlobals());

test.each([
  [good, undefined],
  [{ ...good, version: 2 }, 'is not of version 1'],
  [{ ...good, defaultNetwork: 'bsae' }, 'does not list its default network'],
  [withBase({ rpcUrls: 'http://127.0.0.1:1' }), 'networks.base.rpcUrls must be a list'],
  [withBase({ wsUrls: undefined }), 'networks.base.wsUrls must be a list'],
])('an edited config.json is used, or refused with the field: %#', async (config, reason) => {
  vi.stubGlobal('fetch', async () => Response.json(config));
  await loadConfig();
  const expected = reason ? { state: 'failed', reason: expect.stringContaining(reason) } : { state: 'live' };
  expect(servedConfig.get()).toMatchObject(expected);
});
