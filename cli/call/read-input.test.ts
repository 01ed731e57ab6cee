import { expect, test } from 'vitest';
import { readInputFlag } from './read-input';

test('a saved reply gives its data, and a field that is merely called data stays', async () => {
  const data = { format: 'tidemark-alerts', version: 1, alerts: [] };
  expect(await readInputFlag(JSON.stringify({ data, meta: { network: 'demo' } }))).toEqual(data);
  expect(await readInputFlag(JSON.stringify({ data }))).toEqual({ data });
});
