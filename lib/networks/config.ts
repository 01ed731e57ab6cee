import { TidemarkError } from '@/lib/errors';
import { ENDPOINT_FIELDS, type EndpointChoice, type EndpointField } from '@/lib/storage/endpoints';
import { endpointProblem, graphKeyProblem, withEndpoints } from './endpoints';
import { KNOWN_NETWORKS } from './known';
import { findNetwork } from './markets';
import type { Config, Network } from './types';

export type Environment = Record<string, string | undefined>;

const VARIABLES: Record<EndpointField, string> = {
  rpcUrls: 'RPC_URL',
  wsUrls: 'WS_URL',
  bookSubgraphUrls: 'BOOK_SUBGRAPH_URL',
  poolSubgraphUrls: 'POOL_SUBGRAPH_URL',
  v2SubgraphUrls: 'V2_SUBGRAPH_URL',
  v4SubgraphUrls: 'V4_SUBGRAPH_URL',
};

/** The endpoints in `env`, where `namesOf` lists the variables to try for a setting, in order. */
function readChoice(env: Environment, namesOf: (setting: string) => string[]): EndpointChoice {
  function read(setting: string, problemOf: (value: string) => string | undefined): string[] | undefined {
    const name = namesOf(setting).find((candidate) => env[candidate]?.trim());
    if (!name) return undefined;
    const values = env[name]?.split(/[\s,]+/).filter(Boolean);
    const problem = values?.map(problemOf).find(Boolean);
    if (problem) throw new TidemarkError('INVALID_INPUT', `${name} is not valid. ${problem}`);
    return values;
  }
  const choice: EndpointChoice = { graphApiKey: read('GRAPH_API_KEY', graphKeyProblem)?.[0] };
  for (const field of ENDPOINT_FIELDS) choice[field] = read(VARIABLES[field], (url) => endpointProblem(field, url));
  return choice;
}

function mapNetworks(networks: readonly Network[], change: (network: Network) => Network): Config['networks'] {
  return Object.fromEntries(networks.map((network) => [network.id, change(network)]));
}

/** What a browser is told. Of the user's variables it reads only those that start with `PUBLIC_`. */
export function publicConfig(env: Environment): Config {
  const demo = env.TIDEMARK_DEMO ? [JSON.parse(env.TIDEMARK_DEMO) as Network] : [];
  const networks = mapNetworks([...demo, ...KNOWN_NETWORKS], (network) => {
    const namesOf = (setting: string): string[] => [
      `PUBLIC_${setting}_${network.id.toUpperCase()}`,
      // One key opens every network's subgraph, whereas a URL belongs to one network.
      ...(setting === 'GRAPH_API_KEY' ? [`PUBLIC_${setting}`] : []),
    ];
    return withEndpoints(network, readChoice(env, namesOf));
  });
  const config: Config = {
    version: 1,
    defaultNetwork: env.TIDEMARK_NETWORK || (demo[0]?.id ?? 'base'),
    networks,
    walletConnectProjectId: env.PUBLIC_WALLETCONNECT_PROJECT_ID?.trim() || undefined,
  };
  findNetwork(config, config.defaultNetwork);
  return config;
}

/** What the server and the command line use. It may hold secrets, and must never be sent or logged. */
export function serverConfig(env: Environment): Config {
  const config = publicConfig(env);
  const networks = mapNetworks(Object.values(config.networks), (network) =>
    withEndpoints(
      network,
      readChoice(env, (setting) => [`${setting}_${network.id.toUpperCase()}`, setting]),
    ),
  );
  return { ...config, networks };
}
