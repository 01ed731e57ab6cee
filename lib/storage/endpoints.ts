import { defineStored, isRecord } from './versioned';

export const ENDPOINT_FIELDS = [
  'rpcUrls',
  'wsUrls',
  'bookSubgraphUrls',
  'poolSubgraphUrls',
  'v2SubgraphUrls',
  'v4SubgraphUrls',
] as const;
export type EndpointField = (typeof ENDPOINT_FIELDS)[number];

/** What replaces a network's own endpoints. A missing or empty field replaces nothing. */
export type EndpointChoice = Partial<Record<EndpointField, string[]>> & { graphApiKey?: string };

const isTextList = (value: unknown): boolean => Array.isArray(value) && value.every((url) => typeof url === 'string');

function isChoice(value: unknown): value is EndpointChoice {
  return (
    isRecord(value) &&
    ENDPOINT_FIELDS.every((field) => isTextList(value[field] ?? [])) &&
    typeof (value.graphApiKey ?? '') === 'string'
  );
}

/** The Settings page's endpoints, by network. */
export const savedEndpoints = defineStored<Record<string, EndpointChoice>>({
  key: 'endpoints',
  version: 1,
  fallback: {},
  parse(data) {
    if (!isRecord(data) || !Object.values(data).every(isChoice)) throw new Error('These are not endpoints.');
    return data as Record<string, EndpointChoice>;
  },
});
