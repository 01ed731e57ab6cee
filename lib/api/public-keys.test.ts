import { expect, test } from 'vitest';
import { USERS } from '@/devnet/chain/accounts';
import { KNOWN_NETWORKS } from '@/lib/networks/known';
import { planOutcome } from '@/lib/operations/schemas/plan';
import { readApiSettings } from './settings';

test("no builder gives transactions for one of the demo's accounts on a real network", async () => {
  const plan = { network: KNOWN_NETWORKS[0], account: USERS[0], steps: [] };
  await expect(planOutcome({ sources: {} }, plan)).rejects.toThrow('its key is public');
});

test('nor can one be paid there', () => {
  const env = { X402_PAY_TO: USERS[0], X402_FACILITATOR_URL: 'http://127.0.0.1:1', X402_NETWORK: 'base' };
  expect(() => readApiSettings(env)).toThrow(/X402_PAY_TO.*its key is public/);
});
