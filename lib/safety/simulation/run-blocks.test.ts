import { createClient, custom } from 'viem';
import { expect, test } from 'vitest';
import { runBlocks } from './run-blocks';

const answering = (reply: unknown) => createClient({ transport: custom({ request: async () => reply }) });
const result = (fields: object) => ({ status: '0x1', returnData: '0x', gasUsed: '0x5', ...fields });

test("reads geth's reply, with its filler blocks and a revert's data in the error", async () => {
  const reverted = result({ status: '0x0', error: { message: 'execution reverted', data: '0xdead' } });
  const reply = [{ calls: [result({ returnData: '0x01' })] }, { calls: [] }, { calls: [] }, { calls: [reverted] }];
  expect(await runBlocks(answering(reply), 1, [{ calls: [{}] }, { calls: [{}], number: 5 }])).toMatchObject([
    [{ ok: true, output: '0x01', gasUsed: 5n }],
    [{ ok: false, output: '0xdead' }],
  ]);
});

test.each([[null], [[]], [[{ calls: [result({})] }]]])('takes %j for no answer to two calls', async (reply) => {
  await expect(runBlocks(answering(reply), 1, [{ calls: [{}, {}] }])).rejects.toThrow('left out');
});
