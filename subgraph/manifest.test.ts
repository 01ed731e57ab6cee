import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { manifestFor } from './manifest.js';

test.each([
  ['optimism', 'optimism', '0x7a512d3609211e719737E82c7bb7271eC05Da70d', 0, 10],
  ['arbitrum', 'arbitrum-one', '0xC715a30FDe987637A082Cf5F19C74648b67f2db8', 99_504_000, 5],
  ['base', 'base', '0x9A5215E96E1185d4e6002C95C3Cc0aB6eEaD354F', 0, 5],
])('%s indexes the market alone, with v1 events only where v1 ran', (name, network, address, startBlock, handlers) => {
  const { dataSources, templates } = parse(manifestFor(name));
  expect(dataSources).toMatchObject([{ name: 'RubiconMarket', network, source: { address, startBlock } }]);
  expect(dataSources[0].mapping.eventHandlers).toHaveLength(handlers);
  expect(templates).toBeUndefined();
});
