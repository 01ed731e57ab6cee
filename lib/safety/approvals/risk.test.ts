import { maxUint160, maxUint256, maxUint96 } from 'viem';
import { expect, test } from 'vitest';
import { isUnlimited, rateApproval } from './risk';

test('knows an unlimited allowance in each of its forms', () => {
  expect([maxUint256, maxUint256 - 10n ** 30n, maxUint160 - 1n].map((amount) => isUnlimited(amount))).toEqual([
    true,
    true,
    true,
  ]);
  // UNI's supply is 10^27, and a token with 10^31 can hold an ordinary allowance of 96 bits.
  expect([10n ** 27n, 10n ** 31n].map((supply) => isUnlimited(maxUint96 - 1n, supply))).toEqual([true, false]);
  expect(isUnlimited(maxUint96)).toBe(true);
  expect(isUnlimited(1n, 0n)).toBe(false);
});

test.each([
  ['known', false, 1e9, 'low'],
  ['known', true, 0, 'medium'],
  ['contract', false, 999.99, 'medium'],
  ['contract', false, 1000, 'high'],
  ['contract', false, undefined, 'high'],
  ['contract', true, 0, 'high'],
  ['account', false, 0.01, 'high'],
  ['account', true, 0, 'critical'],
] as const)(
  'a %s spender, unlimited %s, with %s dollars exposed is %s',
  (spenderKind, unlimited, exposedDollars, risk) => {
    expect(rateApproval({ status: 'live', spenderKind, unlimited, exposed: 1n, exposedDollars }).risk).toBe(risk);
  },
);
