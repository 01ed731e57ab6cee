import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TidemarkError } from '@/lib/errors';
import { parseTransactions } from './parse-transactions';

const to = '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC';
const from = '0x70997970C51812dc3A010C7d01b50e0d17dc79C8';
const parse = (json: unknown) => parseTransactions(JSON.stringify(json), 10);
const call = { to: to.toLowerCase(), data: '0xAB', value: '0x10' };

test.each([
  ['one transaction', { ...call, from }],
  ['a list, with `input`', [{ to, from, input: '0xab', value: 16 }]],
  ["a wallet's request", { method: 'eth_sendTransaction', params: [{ ...call, from, chainId: '0xa' }] }],
  ['a batch', { method: 'wallet_sendCalls', params: [{ from, chainId: '0xa', calls: [call] }] }],
  ["a builder's reply", { data: { account: from, transactions: [{ ...call, value: '16', chainId: 10 }] }, meta: {} }],
])('reads %s', (_, json) => {
  expect(parse(json)).toEqual([{ from, to, data: '0xab', value: 16n }]);
  expect(parseTransactions(`\ufeff${JSON.stringify(json, null, 2).replaceAll('\n', '\r\n')}`, 10)).toHaveLength(1);
});

test.each([
  [[call, { ...call, value: 1e18 }], 'Transaction 2, "value"'],
  [{ ...call, value: '1.5' }, '"value"'],
  [{ ...call, data: '0xabc' }, '"data"'],
  [{ ...call, to: to.replace('C44C', 'c44C') }, 'checksum'],
  [{ chainId: 1, calls: [call] }, 'It is for chain 1, and this is chain 10.'],
  [{ value: '1' }, '"to"'],
  [[], 'no transaction'],
  [[5], 'not an object'],
])('refuses %j', (json, problem) => expect(() => parse(json)).toThrow(problem));

test('fails on anything else only with an error that names a cause', () => {
  const key = fc.constantFrom('to', 'data', 'value', 'calls', 'params', 'transactions', 'chainId', 'from');
  const leaf = fc.oneof(fc.constantFrom(to, '0x', '0xab', '10', null), fc.string(), fc.double());
  const run = (json: unknown) => {
    try {
      expect(parse(json).length).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(TidemarkError);
    }
  };
  fc.assert(fc.property(fc.anything({ key, values: [leaf], maxDepth: 5, maxKeys: 3 }), run), {
    seed: 7,
    numRuns: 1000,
  });
});
