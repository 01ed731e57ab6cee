import { EndpointError, redact, type FaultKind } from './endpoints';

/** Graph Node's wording and the gateway's, as neither sends a code. The first match wins. */
const EXPLANATIONS: [RegExp, FaultKind, string][] = [
  [/auth error: (payment required|spend limit)/, 'barred', "The Graph's API key has run out of queries"],
  [/auth error/, 'barred', 'The Graph refused the API key'],
  [/subgraph not found|no indexers found|does not exist/, 'barred', 'The subgraph is not served there'],
  [/indexing_error/, 'barred', 'The subgraph stopped on an indexing error'],
  [
    /only indexed up to|missing block: \d+, latest|too far behind|not started syncing/,
    'behind',
    'The subgraph is behind',
  ],
  [/was reorganized|no block with that hash|missing block\)/, 'behind', 'The subgraph does not have the block'],
  [
    /only has data starting at|missing block: \d+|before minimum `startBlock`/,
    'refused',
    'The subgraph no longer has the block',
  ],
  [
    /bad query|has no field|argument must be|Invalid value|Failed to decode/,
    'refused',
    'The subgraph refused the query',
  ],
];

/** For the `errors` of a GraphQL reply, which both servers send with HTTP 200. */
export function subgraphError(messages: string[], url: string): EndpointError {
  const text = messages.join('; ');
  const [, kind, lead] = EXPLANATIONS.find(([pattern]) => pattern.test(text)) ?? [null, 'down', 'The subgraph failed'];
  return new EndpointError('subgraph', kind, `${lead}: ${redact(text, url)}`);
}
