import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { manifestFor } from './manifest.js';

test.each([
  ['optimism', 'optimism', 10],
  ['arbitrum', 'arbitrum-one', 5],
  ['base', 'base', 5],
])('%s indexes the market that the app trades on, with v1 events only where v1 ran', (id, network, handlers) => {
  const { book, bookStartBlock } = KNOWN_NETWORKS.find((known) => known.id === id);
  const { dataSources, templates } = parse(manifestFor(id));
  expect(dataSources).toMatchObject([
    { name: 'RubiconMarket', network, source: { address: book, startBlock: bookStartBlock } },
  ]);
  expect(dataSources[0].mapping.eventHandlers).toHaveLength(handlers);
  expect(templates).toBeUndefined();
});
