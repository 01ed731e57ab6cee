import type { EndpointChoice, EndpointField } from '@/lib/storage/endpoints';
import type { Network } from './types';

/** Why `text` cannot be an endpoint of this kind, if so. It never repeats the text, which may hold a key. */
export function endpointProblem(field: EndpointField, text: string): string | undefined {
  const schemes = field === 'wsUrls' ? ['wss', 'ws'] : ['https', 'http'];
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !schemes.includes(url.protocol.slice(0, -1))) {
    return `It must be an address that starts with ${schemes.join(':// or ')}://.`;
  }
  if (url.username || url.password) return 'It cannot hold a user name or password. Put a key in its path or query.';
}

export function graphKeyProblem(key: string): string | undefined {
  return /^[0-9a-f]{32}$/i.test(key) ? undefined : "A key for The Graph's gateway is 32 hexadecimal digits.";
}

export function gatewayUrl(key: string, subgraphId: string): string {
  return `https://gateway.thegraph.com/api/${encodeURIComponent(key)}/subgraphs/id/${subgraphId}`;
}

/** The network with `choice` in place of its own endpoints. */
export function withEndpoints(network: Network, choice: EndpointChoice = {}): Network {
  const chosen = (field: EndpointField): string[] | undefined => (choice[field]?.length ? choice[field] : undefined);
  const { graphApiKey } = choice;
  const published = (id?: string): string[] | undefined =>
    graphApiKey && id ? [gatewayUrl(graphApiKey, id)] : undefined;
  return {
    ...network,
    rpcUrls: chosen('rpcUrls') ?? network.rpcUrls,
    // Whoever names a node means that node: it may be private, or a fork that the default socket would contradict.
    wsUrls: chosen('wsUrls') ?? (chosen('rpcUrls') ? [] : network.wsUrls),
    bookSubgraphUrls: chosen('bookSubgraphUrls') ?? network.bookSubgraphUrls,
    poolSubgraphUrls: chosen('poolSubgraphUrls') ?? published(network.poolSubgraphId) ?? network.poolSubgraphUrls,
    v2SubgraphUrls: chosen('v2SubgraphUrls') ?? published(network.v2SubgraphId) ?? network.v2SubgraphUrls,
    v4SubgraphUrls: chosen('v4SubgraphUrls') ?? published(network.v4SubgraphId) ?? network.v4SubgraphUrls,
  };
}
