import { maxUint256, type Hex } from 'viem';
import { z } from 'zod';
import { FieldError } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { blockOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { simulation, toSimulation } from '@/lib/operations/schemas/safety';
import { MOST_TRANSACTIONS, simulateTransactions } from '@/lib/safety/simulation/simulate-transactions';

/** 128 kB, the most that nodes relay. */
const LONGEST_DATA = 2 + 2 * 131_072;

const transaction = z
  .strictObject({
    from: input.address.optional().describe('By default, `account`.'),
    to: input.address.optional().describe('Without it, `data` is deployed.'),
    data: z
      .string()
      .max(LONGEST_DATA)
      .regex(/^0x([\da-fA-F]{2})*$/, 'Give 0x and an even number of hexadecimal digits.')
      .default('0x'),
    value: z
      .string()
      .regex(/^(\d{1,78}|0x[\da-fA-F]{1,64})$/, { error: 'Give a whole number of wei.', abort: true })
      .refine((text) => BigInt(text) <= maxUint256, 'That is more wei than there can be.')
      .default('0')
      .describe('In wei.'),
    chainId: z.int().min(1).optional().describe("If given, it must be the network's."),
    estimatedGas: out.integer.max(78).optional().describe("Ignored, so that a builder's transactions fit as they are."),
    description: z.string().max(20_000).optional().describe('Ignored likewise.'),
  })
  .refine(({ to, data }) => to !== undefined || data !== '0x', 'Give `to`, or code to deploy as `data`.');

export default defineOperation({
  name: 'simulate-transactions',
  description:
    'Runs any transactions in order on the node, without sending them. It gives success or the decoded revert, gas, balance changes, logs and storage changes.',
  input: {
    account: input.address.describe('Who sends them.'),
    transactions: z
      .array(transaction)
      .min(1)
      .max(MOST_TRANSACTIONS)
      .describe('Each runs on the state that the last leaves.'),
    block: input.block.describe('Run after this block. By default, after the newest.'),
    storage: z.boolean().default(true).describe('Whether to trace changes in storage.'),
  },
  output: simulation,
  example: {
    account: input.DEMO_ACCOUNT,
    transactions: [{ to: '0x3C44CdDdB6a900fa2b585dd299e03d12FA4293BC', value: '1000000000000000000' }],
  },
  async run({ account, transactions: given, block, storage }, context) {
    const { name, chainId } = context.network;
    const foreign = given.findIndex((each) => (each.chainId ?? chainId) !== chainId);
    if (foreign >= 0) throw new FieldError(`transactions.${foreign}.chainId`, `${name} is chain ${chainId}.`);
    const transactions = given.map(({ from, to, data, value }) => ({
      from,
      to,
      data: data.toLowerCase() as Hex,
      value: BigInt(value),
    }));
    const { number } = await blockOf(context, block);
    const report = await simulateTransactions(context.sources, { account, transactions, block: number, storage });
    return { data: toSimulation(report), block: number, source: 'rpc', warnings: report.gaps };
  },
});
