import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { publicConfig } from '@/lib/networks/config';
import { findOperationFiles, OPERATION_INDEX, renderOperationIndex } from '@/scripts/operation-index.js';
import buildLimitOrder from './catalog/orders/build-limit-order';
import { defineOperation } from './operation';
import { OPERATIONS } from './registry';
import { runOperation } from './run';
import * as input from './schemas/inputs';
import { catalogProblems } from './validate';
import { defineWorkflow } from './workflows/workflow';

const sound = {
  name: 'get-thing',
  description: 'A thing.',
  input: {},
  output: z.object({}),
  example: {},
  run: async () => ({ data: {}, block: null }),
};

test('the index lists every file of the catalog; if not, run `npm run build`', () => {
  expect(readFileSync(OPERATION_INDEX, 'utf8')).toBe(renderOperationIndex(findOperationFiles()));
});

test('every output can be published as JSON Schema, and only structured input needs a POST', () => {
  for (const { name, output } of OPERATIONS) expect(z.toJSONSchema(output).type, name).toBe('object');
  const names = ['get-order-book', 'search-positions', 'build-wrap', 'manage-liquidity'];
  expect(names.map((name) => OPERATIONS.find((each) => each.name === name).structured)).toEqual([
    false,
    false,
    true,
    true,
  ]);
});

test('a local operation does not exist for a host with no local state', async () => {
  const local = defineOperation({ ...sound, local: true });
  const config = publicConfig({});
  await expect(runOperation(local, {}, { config })).rejects.toMatchObject({ code: 'OPERATION_NOT_FOUND' });
  expect((await runOperation(local, {}, { config, local: {} })).meta).toMatchObject({
    blockNumber: null,
    source: null,
  });
});

test('data that breaks its own schema is a bug, and is not sent', async () => {
  const broken = defineOperation({ ...sound, local: true, output: z.object({ price: z.string() }) });
  await expect(runOperation(broken, {}, { config: publicConfig({}), local: {} })).rejects.toMatchObject({
    code: 'INTERNAL_ERROR',
  });
});

describe('validation at start', () => {
  const field = (schema) => ({ input: { a: schema.optional().describe('A.') } });

  test.each([
    [{ name: 'getThing' }, 'kebab case'],
    [{ description: 'thing' }, 'not a sentence'],
    [{ name: 'build-thing' }, 'only builders'],
    [{ name: 'build-thing', kind: 'build' }, 'must give transactions'],
    [{ kind: 'write' }, 'only a local operation may write'],
    [{ example: { a: 1 } }, 'example is refused'],
    [{ input: { a: z.int().optional() } }, 'input.a has no description'],
    [field(z.string()), 'input.a has no limit on its length'],
    [field(z.array(z.int())), 'input.a has no limit on its size'],
    [field(z.array(z.object({})).max(1)), 'input.a[] is not a strict object'],
    [field(z.strictObject({ privateKey: input.token })), 'looks like a URL or a key'],
    [{ input: { rpcUrl: input.token.optional() } }, 'looks like a URL or a key'],
  ])('an operation, case %#', (change, problem) => {
    const operation = defineOperation({ ...sound, ...change });
    expect(catalogProblems({ [`a/${operation.name}`]: operation })).toEqual([expect.stringContaining(problem)]);
  });

  test('names are unique, and are those of their files', () => {
    const operation = defineOperation(sound);
    expect(catalogProblems({ 'a/get-thing': operation, 'b/other': operation })).toEqual([
      'b/other: another operation has its name.',
      'b/other: its file is not named get-thing.',
    ]);
  });

  const bound = { market: 'market', account: 'account', side: () => 'buy', price: () => '1', amount: () => '1' };
  const order = (start, given = bound) => start.add('order', buildLimitOrder, { input: given });
  const flow = {
    name: 'place-order',
    description: 'Places an order.',
    triggers: ['call', 'cron'],
    parameters: {
      account: input.account,
      market: input.market,
      maybe: input.price.optional(),
      count: input.limit(1, 5),
    },
    example: { account: input.DEMO_ACCOUNT, market: 'WETH-USDC' },
    steps: order,
  };

  test.each([
    [{}, undefined],
    [{ triggers: ['call', 'hourly'] }, 'there is no trigger hourly'],
    [{ triggers: ['cron'] }, 'does not allow the trigger call'],
    [{ steps: (start) => start }, 'none of its steps builds'],
    [{ steps: (start) => order(order(start)) }, 'has an id that is taken'],
    [{ steps: (start) => order(start).add('x', defineOperation(sound), { input: {} }) }, 'not in the catalog'],
    [{ steps: (start) => order(start, { ...bound, market: 'pair' }) }, 'passes pair, which is not a parameter'],
    [{ steps: (start) => order(start, { ...bound, amount: 'count' }) }, 'passes count, which does not fit amount'],
    [{ steps: (start) => order(start, { ...bound, price: 'maybe' }) }, 'passes maybe, which does not fit price'],
    [{ steps: (start) => order(start, { ...bound, network: () => 'base' }) }, 'gives network'],
    [{ steps: (start) => order(start, (({ side, ...rest }) => rest)(bound)) }, 'does not give side'],
  ])('a workflow, case %#', (change, problem) => {
    const catalog = { 'a/build-limit-order': buildLimitOrder, 'a/place-order': defineWorkflow({ ...flow, ...change }) };
    expect(catalogProblems(catalog)).toEqual(problem ? [expect.stringContaining(problem)] : []);
  });
});
