import { z } from 'zod';
import { TidemarkError } from '@/lib/errors';
import { enforceBreaker } from '@/lib/safety/breaker/enforce';
import { checkPlan, type CheckedPlan } from '@/lib/safety/check-plan';
import { publicKeyProblem } from '@/lib/safety/public-keys';
import type { Plan } from '@/lib/transactions/plan';
import type { Protocol } from '../envelope';
import { breakerInForce } from '../local-state';
import type { Context, Outcome } from '../operation';
import * as out from './outputs';

const transaction = z.object({
  to: out.address,
  data: out.hex,
  value: out.integer.describe('In wei.'),
  estimatedGas: out.integer.describe('Enough to use as the gas limit.'),
  chainId: z.int(),
  description: z.string(),
});

/** What every builder gives: all that the page's review shows. */
export const plan = z.object({
  title: z.string(),
  account: out.address.describe('Who must sign.'),
  transactions: z
    .array(transaction)
    .describe('Unsigned and in order, approvals first. Send each once the last is mined.'),
  summary: z.array(z.object({ label: z.string(), value: z.string() })),
  changes: z
    .array(z.object({ token: out.token, amount: out.decimal }))
    .describe("In the account's wallet, without gas."),
  simulated: z.boolean().describe('Whether the node ran every transaction and measured `changes`.'),
  warnings: z.array(z.string()),
  notes: z.array(z.string()).describe('What the contracts do and do not guarantee.'),
  confirmation: z.string().nullable().describe('A statement that the signer should accept first, as of a bad price.'),
  addsRisk: z.boolean().describe('False for what only takes risk away. The circuit breaker lets that through.'),
});

export type PlanData = z.input<typeof plan>;

const RECHECK_NOTE =
  'The page checks the chain again just before each signature, and nothing does that for these. Sign them promptly, or build them afresh.';

function simulationWarning({ simulation, plan }: CheckedPlan): string | undefined {
  if (simulation.state === 'unavailable') return `This could not be simulated. ${simulation.reason}`;
  const partly = simulation.state === 'passed' && simulation.checked.length < plan.steps.length;
  return partly ? 'The node could simulate only the first transaction.' : undefined;
}

/** A plan as a builder's answer. Like the page's review, it obeys the breaker, and offers nothing that would revert. */
export async function planOutcome(
  { sources, local }: Context,
  built: Plan,
  protocol?: Protocol,
): Promise<Outcome<PlanData> & { block: number }> {
  const refusal = publicKeyProblem(built.network, built.account);
  if (refusal) throw new TidemarkError('INVALID_INPUT', refusal);
  if (local) enforceBreaker(await breakerInForce(local), built);
  const checked = await checkPlan(sources.client, built);
  const { simulation } = checked;
  if (simulation.state === 'reverts') {
    const step = built.steps[simulation.index]?.transaction.description;
    throw new TidemarkError('WOULD_REVERT', `"${step}" would revert. ${simulation.reason}`);
  }
  const measured = simulation.state === 'passed' ? simulation.checked : [];
  const doubt = simulationWarning(checked);
  const data = {
    title: built.title,
    account: built.account,
    transactions: built.steps.map(({ transaction, spareGas = 0n }, index) => ({
      ...transaction,
      value: String(transaction.value),
      estimatedGas: String((measured[index]?.gasLimit ?? transaction.estimatedGas) + spareGas),
    })),
    summary: built.summary,
    changes: checked.changes.map(({ token, amount }) => ({
      token: out.toToken(token),
      amount: out.toAmount(amount, token),
    })),
    simulated: checked.simulated,
    warnings: [...checked.warnings, ...(doubt ? [doubt] : [])],
    notes: [...built.notes, ...(built.steps.some(({ rechecks }) => rechecks?.length) ? [RECHECK_NOTE] : [])],
    confirmation: built.confirmation ?? null,
    addsRisk: built.addsRisk,
  };
  return { data, block: built.block, source: 'rpc', protocol, warnings: [doubt] };
}
