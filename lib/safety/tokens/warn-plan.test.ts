import { expect, test } from 'vitest';
import { keepWorst, warnOfToken } from './warn-plan';

const token = { symbol: 'ZZ', address: '0x00000000000000000000000000000000000000aa', decimals: 0, unlisted: true };
const checkOf = (verdict: string, honeypot?: boolean) => ({
  verdict,
  honeypot,
  complete: honeypot !== undefined,
  reasons: [{ severity: verdict, text: 'Because.' }],
});
const review = (check, acquired: boolean) => {
  const { warnings, confirmation } = warnOfToken({ warnings: [] }, { token, acquired, check });
  return [warnings.length, confirmation !== undefined];
};

test.each([
  ['safe', false, [0, false]],
  ['caution', false, [1, false]],
  ['caution', undefined, [1, true]],
  ['dangerous', false, [1, true]],
])('acquiring a %s token with honeypot %s gives [warnings, must accept] %j', (verdict, honeypot, expected) => {
  const check = { status: 'fulfilled', value: checkOf(verdict, honeypot) };
  expect([review(check, true), review(check, false)]).toEqual([expected, [expected[0], false]]);
});

test('a check that failed or fell short clears nothing', () => {
  expect(review({ status: 'rejected', reason: new Error('Down.') }, true)).toEqual([1, true]);
  const verdicts = [checkOf('caution'), checkOf('safe', false)].map(
    (next) => keepWorst(checkOf('dangerous', true), next).verdict,
  );
  expect(verdicts).toEqual(['dangerous', 'safe']);
});
