import { describe, expect, test } from 'vitest';
import { publicConfig, serverConfig } from './config';
import { withEndpoints } from './endpoints';

const KEY = 'ab'.repeat(16);

describe.each([
  ['RPC_URL', 'rpcUrls', 'https'],
  ['WS_URL', 'wsUrls', 'wss'],
  ['BOOK_SUBGRAPH_URL', 'bookSubgraphUrls', 'https'],
  ['POOL_SUBGRAPH_URL', 'poolSubgraphUrls', 'https'],
])('%s', (name, field, scheme) => {
  const [own, generic, open] = ['own', 'generic', 'open'].map((host) => `${scheme}://${host}.example/key`);
  const env = { [`${name}_BASE`]: own, [name]: generic, [`PUBLIC_${name}_BASE`]: open };

  test("the server takes the network's, then the generic one, then the public one, then the default", () => {
    const without = (...names) => serverConfig({ ...env, ...Object.fromEntries(names.map((n) => [n, ''])) });
    expect(without().networks.base[field]).toEqual([own]);
    expect(without(`${name}_BASE`).networks.base[field]).toEqual([generic]);
    expect(without(`${name}_BASE`, name).networks.base[field]).toEqual([open]);
    expect(without(...Object.keys(env))).toEqual(publicConfig({}));
  });

  test('the browser takes Settings, then the public one, and learns nothing of the others', () => {
    const config = publicConfig(env);
    expect(config.networks.base[field]).toEqual([open]);
    expect(JSON.stringify(config)).not.toMatch(/own\.example|generic\.example/);
    expect(withEndpoints(config.networks.base, { [field]: [own] })[field]).toEqual([own]);
    expect(withEndpoints(config.networks.base, { [field]: [] })[field]).toEqual([open]);
  });

  test('a bad value is named without being repeated', () => {
    const run = () => serverConfig({ [name]: 'secret.example/key' });
    expect(run).toThrow(`${name} is not valid. It must be an address that starts with ${scheme}://`);
    expect(run).not.toThrow(/secret/);
  });
});

test('a variable may list several endpoints', () => {
  const { rpcUrls } = publicConfig({ PUBLIC_RPC_URL_BASE: 'https://a.example, https://b.example' }).networks.base;
  expect(rpcUrls).toEqual(['https://a.example', 'https://b.example']);
});

test("naming a node drops the default socket, which is someone else's", () => {
  const { networks } = publicConfig({ PUBLIC_RPC_URL_BASE: 'http://127.0.0.1:8545' });
  expect(networks.base.wsUrls).toEqual([]);
  expect(networks.optimism.wsUrls).toHaveLength(1);
});

test("The Graph's key opens Uniswap's subgraph, in the browser only when it is public", () => {
  const url = `https://gateway.thegraph.com/api/${KEY}/subgraphs/id/43Hwfi3dJSoGpyas9VwNoDAv55yjgGrPpNSmbQZArzMG`;
  expect(serverConfig({ GRAPH_API_KEY: KEY }).networks.base.poolSubgraphUrls).toEqual([url]);
  expect(JSON.stringify(publicConfig({ GRAPH_API_KEY: KEY, GRAPH_API_KEY_BASE: KEY }))).not.toContain(KEY);
  expect(publicConfig({ PUBLIC_GRAPH_API_KEY: KEY }).networks.base.poolSubgraphUrls).toEqual([url]);
  expect(() => serverConfig({ GRAPH_API_KEY: 'short' })).toThrow('32 hexadecimal digits');
});

test('V2 and V4 have subgraphs of their own, which the key opens only where one is published', () => {
  const { ethereum, base } = serverConfig({ GRAPH_API_KEY: KEY, V4_SUBGRAPH_URL_BASE: 'https://v4.example' }).networks;
  expect(ethereum.v2SubgraphUrls).toEqual([expect.stringContaining(`${KEY}/subgraphs/id/A3Np3RQb`)]);
  expect(ethereum.v4SubgraphUrls).toEqual([expect.stringContaining(`${KEY}/subgraphs/id/DiYPVdyg`)]);
  expect([base.v2SubgraphUrls, base.v4SubgraphUrls]).toEqual([undefined, ['https://v4.example']]);
});

test('an unknown default network is refused with the choices', () => {
  expect(() => publicConfig({ TIDEMARK_NETWORK: 'constructor' })).toThrow('ethereum, optimism, arbitrum, base');
});
