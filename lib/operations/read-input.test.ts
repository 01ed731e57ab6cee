import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { TidemarkError } from '@/lib/errors';
import { toFailure } from './failure';
import { defineOperation } from './operation';
import { parseJson, readInput } from './read-input';
import * as input from './schemas/inputs';
import { floatToDecimal } from './schemas/outputs';

const operation = defineOperation({
  name: 'try-input',
  description: 'Takes one of each.',
  input: {
    amount: input.amount.optional(),
    count: z.int().min(1).max(10).default(3),
    share: z.number().optional(),
    flag: z.boolean().optional(),
    account: input.account.optional(),
    moves: z.array(z.number()).max(3).optional(),
    rows: z
      .array(z.strictObject({ amount: input.amount, count: z.int().optional() }))
      .max(2)
      .optional(),
    rule: z
      .discriminatedUnion('kind', [
        z.strictObject({ kind: z.literal('a'), level: z.int() }),
        z.strictObject({ kind: z.literal('b'), level: input.amount }),
      ])
      .optional(),
  },
  output: z.object({}),
  example: {},
  run: async () => ({ data: {}, block: null }),
});

function refusal(read: () => unknown) {
  try {
    return { accepted: read() };
  } catch (error) {
    return toFailure(error).error;
  }
}

test('text and JSON give the same input', () => {
  const typed = {
    amount: '0.1',
    count: 7,
    share: 0.25,
    flag: false,
    moves: [-20, 5],
    rows: [{ amount: '2', count: 1 }],
  };
  const text = {
    amount: '0.1',
    count: '7',
    share: '0.25',
    flag: 'false',
    moves: '-20, 5',
    rows: '[{"amount":2,"count":"1"}]',
  };
  expect([readInput(operation, typed), readInput(operation, text)]).toEqual([typed, typed]);
  expect(readInput(operation, { moves: ['-20', '5'] })).toEqual({ count: 3, moves: [-20, 5] });
  expect(readInput(operation, { rule: { kind: 'a', level: '5' } }).rule).toEqual({ kind: 'a', level: 5 });
  expect(readInput(operation, { rule: '{"kind":"b","level":5}' }).rule).toEqual({ kind: 'b', level: '5' });
  expect(readInput(operation, { account: input.DEMO_ACCOUNT.toLowerCase() }).account).toBe(input.DEMO_ACCOUNT);
});

test.each([
  [{ amont: '1' }, 'amont', /no such field\. try-input takes: network, amount/],
  [{ rpcUrl: 'http://127.0.0.1:1' }, 'rpcUrl', /no such field/],
  [JSON.parse('{"__proto__":{"count":1}}'), '__proto__', /no such field/],
  [{ amount: '1,234' }, 'amount', /no sign or separators/],
  [{ amount: '-1' }, 'amount', /no sign/],
  [{ amount: ['1', '2'] }, 'amount', /must be text/],
  [{ count: '' }, 'count', /must be a/],
  [{ count: '0x5' }, 'count', /must be a/],
  [{ count: '1.5' }, 'count', /whole number/],
  [{ count: 11 }, 'count', /at most 10/],
  [{ flag: 'yes' }, 'flag', /true or false/],
  [{ moves: '1,2,3,4' }, 'moves', /at most 3/],
  [{ rows: '[{' }, 'rows', /not valid JSON/],
  [{ rows: [{}] }, 'rows.0.amount', /required/],
  [{ rows: [{ amount: '1', extra: 1 }] }, 'rows.0.extra', /no such field/],
  [{ account: '0x1234' }, 'account', /40 hexadecimal/],
  [{ account: input.DEMO_ACCOUNT.replace('C5', 'c5') }, 'account', /checksum/],
])('%j is refused, naming %s', (given, field, words) => {
  expect(refusal(() => readInput(operation, given))).toEqual({
    code: 'INVALID_INPUT',
    field,
    message: expect.stringMatching(words),
  });
});

describe('money never passes through a float', () => {
  test.each(['0.1', '1500', '1e-7', '123456789.012345'])('the JSON number %s is exact, and is taken', (literal) => {
    expect(readInput(operation, parseJson(`{"amount":${literal}}`)).amount).toBe(literal);
  });

  test.each(['35.752960000000000001', '0.30000000000000004', '9007199254740993', '1e999', '1e-999'])(
    'A5: %s is refused',
    (literal) => {
      const given = refusal(() => readInput(operation, parseJson(`{"count":1,"amount":${literal}}`)));
      expect(given).toMatchObject({ field: 'amount', message: expect.stringMatching(/Send it as a string/) });
      expect(readInput(operation, parseJson(`{"amount":"${literal}"}`)).amount).toBe(literal);
    },
  );
});

test('a number as long as a whole body is refused without being studied', () => {
  expect(refusal(() => parseJson(`{"amount":1${'0'.repeat(260_000)}1}`))).toMatchObject({ field: 'amount' });
  expect(parseJson(JSON.stringify({ note: '\\"'.repeat(60_000) })).note).toHaveLength(120_000);
});

test('any input is either taken or refused as invalid', () => {
  const field = fc.constantFrom(...Object.keys(operation.input.shape), 'constructor');
  const property = fc.property(
    fc.oneof(fc.jsonValue(), fc.dictionary(field, fc.oneof(fc.jsonValue(), fc.json()))),
    (given) => {
      expect([undefined, 'INVALID_INPUT']).toContain(refusal(() => readInput(operation, given)).code);
    },
  );
  fc.assert(property, { seed: 8, numRuns: 1000 });
});

test('a failure holds no URL, and nothing of an unexpected error', () => {
  expect(toFailure(new TidemarkError('RPC_ERROR', 'No reply from https://node.example/key')).error.message).toBe(
    'No reply from …',
  );
  expect(toFailure(new TypeError('secret'))).toEqual({
    error: { code: 'INTERNAL_ERROR', message: expect.not.stringContaining('secret') },
  });
});

test('A7: a float is written as a plain decimal that reads back the same', () => {
  expect([2.59e-8, 3.4e21, -12.5, 0].map(floatToDecimal)).toEqual([
    '0.0000000259',
    '3400000000000000000000',
    '-12.5',
    '0',
  ]);
  const property = fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
    expect(floatToDecimal(value)).toMatch(/^-?\d+(\.\d+)?$/);
    expect(Number(floatToDecimal(value)) === value).toBe(true);
  });
  fc.assert(property, { seed: 8 });
});
