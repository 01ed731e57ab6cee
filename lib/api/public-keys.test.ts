import { expect, test } from 'vitest';
import { USERS } from '@/devnet/chain/accounts';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { planOutcome } from '@/lib/operations/schemas/plan';
import { checkApiSettings, readApiSettings } from './settings';

test("no builder gives transactions for one of the demo's accounts on a real network", async () => {
  const plan = { network: KNOWN_NETWORKS[0], account: USERS[0], steps: [] };
  await expect(planOutcome({ sources: {} }, plan)).rejects.toThrow('its key is public');
});

test('nor can one be paid there', () => {
  const env = { X402_PAY_TO: USERS[0], X402_FACILITATOR_URL: 'http://127.0.0.1:1', X402_NETWORK: 'base' };
  expect(() => readApiSettings(env)).toThrow(/X402_PAY_TO.*its key is public/);
});

test('a server may start with one as its payee only if payments are on the demo', () => {
  const paid = { X402_PAY_TO: USERS[0], X402_FACILITATOR_URL: 'http://127.0.0.1:1' };
  const starting = (network, env) => () => checkApiSettings({ ...paid, ...env }, network);
  expect(starting('demo', {})).not.toThrow();
  expect(starting('demo', { X402_NETWORK: 'demo' })).not.toThrow();
  expect(starting('demo', { X402_NETWORK: 'base' })).toThrow('cannot be used on Base');
  expect(starting('optimism', {})).toThrow('cannot be used on Optimism');
  expect(starting('optimism', { X402_NETWORK: 'demo' })).toThrow('X402_NETWORK is not valid');
  expect(starting('demo', { X402_FACILITATOR_URL: '' })).toThrow('Set both');
  expect(starting('demo', { API_RATE_LIMIT: 'many' })).toThrow('API_RATE_LIMIT is not valid');
});
