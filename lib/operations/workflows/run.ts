import { parseUnits } from 'viem';
import { TidemarkError } from '@/lib/errors';
import { readBlock } from '@/lib/sources/blocks';
import { assumeMined, pinSources, type AssumedTransaction } from '@/lib/sources/pinned-sources';
import type { Meta } from '../envelope';
import { FieldError } from '../failure';
import type { Context, Outcome } from '../operation';
import { readInput } from '../read-input';
import { runInContext } from '../run';
import { toAmount } from '../schemas/outputs';
import { plan, type PlanData } from '../schemas/plan';
import type { Step } from './steps';

type Loose = Record<string, unknown>;

function toAssumed({ account, transactions }: PlanData): AssumedTransaction[] {
  return transactions.map(
    ({ to, data, value }) => ({ from: account, to, data, value: BigInt(value) }) as AssumedTransaction,
  );
}

function netChanges(plans: PlanData[]): PlanData['changes'] {
  const totals = new Map<string, { token: PlanData['changes'][number]['token']; units: bigint }>();
  for (const { token, amount } of plans.flatMap(({ changes }) => changes)) {
    const key = token.address.toLowerCase();
    totals.set(key, { token, units: (totals.get(key)?.units ?? 0n) + parseUnits(amount, token.decimals) });
  }
  return [...totals.values()].map(({ token, units }) => ({ token, amount: toAmount(units, token) }));
}

function joinPlans(plans: PlanData[], account: string, warnings: string[]): PlanData {
  return {
    title: plans.map(({ title }) => title).join('; '),
    account,
    transactions: plans.flatMap(({ transactions }) => transactions),
    summary: plans.flatMap(({ title, summary }, index) =>
      plans.length > 1 ? [{ label: `Step ${index + 1}`, value: title }, ...summary] : summary,
    ),
    changes: netChanges(plans),
    simulated: plans.length > 0 && plans.every(({ simulated }) => simulated),
    warnings: [...new Set([...warnings, ...plans.flatMap((each) => each.warnings)])],
    notes: [...new Set(plans.flatMap(({ notes }) => notes))],
    confirmation: plans.flatMap(({ confirmation }) => confirmation ?? []).join(' ') || null,
    addsRisk: plans.some(({ addsRisk }) => addsRisk),
  };
}

/** The caller knows the workflow's parameters, and not the fields of its steps. */
function inCallersTerms(error: unknown, { id, input }: Step, parameters: Loose): unknown {
  if (!(error instanceof FieldError)) return error;
  const binding = input[error.field];
  const parameter = typeof binding === 'string' ? binding : error.field;
  if (parameter in parameters) return new FieldError(parameter, error.problem, error.code);
  return new TidemarkError(error.code, `In the step ${id}: ${error.problem}`);
}

/** Runs the steps in order, all against one block. */
export async function runWorkflow(
  steps: readonly Step[],
  parameters: Loose,
  context: Context,
): Promise<Outcome<PlanData & { steps: Loose }>> {
  const head = await readBlock(context.sources);
  const pinned = pinSources(context.sources, head);
  const [results, plans, metas, warnings]: [Loose, PlanData[], Meta[], string[]] = [{}, [], [], []];
  let ending: string | false | undefined;

  for (const step of steps) {
    const state = { ...results, parameters };
    if (step.when?.(state) === false) continue;
    const fields = Object.entries(step.input).map(([field, from]) => [
      field,
      typeof from === 'string' ? parameters[from] : from(state),
    ]);
    const sources = step.afterEarlier ? await assumeMined(pinned, plans.flatMap(toAssumed)) : pinned;
    try {
      const input = readInput(step.operation, Object.fromEntries(fields));
      const { data, meta } = await runInContext(step.operation, input, { ...context, sources });
      results[step.id] = data;
      metas.push(meta);
      if (step.operation.kind === 'build') plans.push(plan.parse(data));
    } catch (error) {
      throw inCallersTerms(error, step, parameters);
    }
    warnings.push(...(step.check?.(results[step.id], state) ?? []));
    ending = step.endIf?.(results[step.id], state);
    if (ending) break;
  }

  const joined = joinPlans(ending ? [] : plans, String(parameters.account), warnings);
  return {
    data: { ...joined, title: ending || joined.title, steps: results },
    block: head.number,
    source: metas.some(({ source }) => source?.includes('subgraph')) ? 'rpc+subgraph' : 'rpc',
    warnings: metas.flatMap((meta) => meta.warnings ?? []),
  };
}
