import { endpointProblem, gatewayUrl, graphKeyProblem, withEndpoints } from '@/lib/networks/endpoints';
import type { Network } from '@/lib/networks/types';
import { checkEndpoint, type EndpointCheck, type EndpointKind } from '@/lib/sources/check-endpoint';
import { ENDPOINT_FIELDS, type EndpointChoice, type EndpointField } from '@/lib/storage/endpoints';

export type Setting = EndpointField | 'graphApiKey';

/** The form as typed: it may hold blanks, repeats and text that is no address. */
export type Draft = Record<Setting, string[]>;

export interface Entry {
  setting: Setting;
  value: string;
}

const SETTINGS: Setting[] = [...ENDPOINT_FIELDS, 'graphApiKey'];
const KINDS: Record<Setting, EndpointKind> = {
  rpcUrls: 'rpc',
  wsUrls: 'ws',
  bookSubgraphUrls: 'bookSubgraph',
  poolSubgraphUrls: 'poolSubgraph',
  v2SubgraphUrls: 'v2Subgraph',
  v4SubgraphUrls: 'v4Subgraph',
  graphApiKey: 'poolSubgraph',
};

export function toDraft({ graphApiKey, ...lists }: EndpointChoice = {}): Draft {
  const urls = Object.fromEntries(ENDPOINT_FIELDS.map((field) => [field, lists[field] ?? []]));
  return { ...(urls as Record<EndpointField, string[]>), graphApiKey: graphApiKey ? [graphApiKey] : [] };
}

export function entriesOf(draft: Draft): Entry[] {
  return SETTINGS.flatMap((setting) =>
    [...new Set(draft[setting].map((text) => text.trim()))].filter(Boolean).map((value) => ({ setting, value })),
  );
}

export function problemOf({ setting, value }: Entry): string | undefined {
  if (setting === 'graphApiKey') return graphKeyProblem(value);
  return endpointProblem(setting, value) ?? (/\s/.test(value) ? 'Give each address a line of its own.' : undefined);
}

/** The draft's valid entries. */
export function toChoice(draft: Draft): EndpointChoice {
  const choice: EndpointChoice = {};
  for (const { setting, value } of entriesOf(draft).filter((entry) => !problemOf(entry))) {
    if (setting === 'graphApiKey') choice.graphApiKey = value;
    else (choice[setting] ??= []).push(value);
  }
  return choice;
}

/** What would be used if this field were left empty. It can depend on the others. */
export function defaultsFor(served: Network, draft: Draft, field: EndpointField): string[] {
  return withEndpoints(served, { ...toChoice(draft), [field]: undefined })[field] ?? [];
}

/** A subgraph is held against the node that the draft would use. */
export function testEntry(served: Network, draft: Draft, { setting, value }: Entry): Promise<EndpointCheck> {
  const url = setting === 'graphApiKey' ? gatewayUrl(value, served.poolSubgraphId ?? '') : value;
  return checkEndpoint(KINDS[setting], url, withEndpoints(served, toChoice(draft)));
}
