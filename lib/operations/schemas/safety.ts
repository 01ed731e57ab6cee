import { z } from 'zod';
import { APPROVAL_KINDS } from '@/lib/safety/approvals/types';
import type { SimulatedTransaction, SimulationReport } from '@/lib/safety/simulation/types';
import { ETHER } from '@/lib/transactions/balances';
import * as out from './outputs';

export const approvalKind = z.enum(APPROVAL_KINDS);

const contract = z.string().nullable().describe('Its name, if Tidemark knows it.');

const simulatedTransaction = z.object({
  from: out.address,
  to: out.address.nullable(),
  contract,
  status: z.enum(['success', 'reverted', 'skipped']).describe('What follows a revert is skipped.'),
  gasUsed: out.integer.nullable(),
  output: out.hex.nullable().describe('What it returned, or reverted with.'),
  revert: z.object({ reason: z.string().describe("The contract's own words."), explanation: z.string() }).nullable(),
  logs: z
    .array(
      z.object({
        address: out.address,
        contract,
        event: z.string().nullable(),
        args: z.array(z.object({ name: z.string(), value: z.string() })).describe('Integers are in base units.'),
        topics: z.array(out.hex),
        data: out.hex,
      }),
    )
    .nullable(),
  storage: z
    .array(z.object({ address: out.address, contract, slot: out.hex, before: out.hex, after: out.hex }))
    .nullable(),
});

/** Null is what the node could not tell, and `meta.warnings` then says why. */
export const simulation = z.object({
  success: z.boolean().describe('Whether every transaction succeeded.'),
  gasUsed: out.integer.nullable(),
  fee: out.decimal.nullable().describe("In ether, at today's gas price, without a rollup's fee for data."),
  feeUsd: out.decimal.nullable(),
  changes: z
    .array(
      z.object({
        account: out.address,
        contract,
        token: out.token,
        amount: out.decimal,
        amountUsd: out.decimal.nullable(),
      }),
    )
    .nullable()
    .describe('By the transactions that succeeded, without gas.'),
  transactions: z.array(simulatedTransaction),
  warnings: z.array(z.string()).describe('What succeeds but deserves a second look, such as an unlimited approval.'),
});

function toSimulated(transaction: SimulatedTransaction): z.input<typeof simulatedTransaction> {
  const {
    from,
    to = null,
    contract = null,
    status,
    gasUsed,
    output = null,
    revert = null,
    logs,
    storage,
  } = transaction;
  return {
    from,
    to,
    contract,
    status,
    gasUsed: gasUsed?.toString() ?? null,
    output,
    revert,
    logs:
      logs?.map((log) => ({
        ...log,
        contract: log.contract ?? null,
        event: log.event ?? null,
        topics: [...log.topics],
      })) ?? null,
    storage: storage?.map((change) => ({ ...change, contract: change.contract ?? null })) ?? null,
  };
}

export function toSimulation({
  success,
  gasUsed,
  fee,
  changes,
  transactions,
  warnings,
}: SimulationReport): z.input<typeof simulation> {
  return {
    success,
    gasUsed: gasUsed?.toString() ?? null,
    fee: fee ? out.toAmount(fee.wei, ETHER) : null,
    feeUsd: out.toUsdOrNull(fee?.dollars),
    changes:
      changes?.map(({ account, contract = null, token, amount, dollars }) => ({
        account,
        contract,
        token: out.toToken(token),
        amount: out.toAmount(amount, token),
        amountUsd: out.toUsdOrNull(dollars),
      })) ?? null,
    transactions: transactions.map(toSimulated),
    warnings,
  };
}
