import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { category, chosenCategory, coverage, portfolio, portfolioOutcome } from '@/lib/operations/schemas/risk';
import { healthToDecimal } from '@/lib/safety/risk/health';
import { isDoubtful } from '@/lib/safety/risk/portfolio';
import { addCosts, costsToUnwind, type Cost, type UnwindCost } from '@/lib/safety/risk/unwind/cost';

const cost = z.object({
  totalUsd: out.decimal.nullable(),
  gasUsd: out.decimal.nullable().describe("At today's gas price. Optimism and Base add a fee for data."),
  slippageUsd: out.decimal.nullable().describe('Pool fees and price impact of the collateral that has to be sold.'),
  gas: out.integer,
});

const onNetwork = z.object({
  network: z.string(),
  ...cost.shape,
  simulation: z.enum(['passed', 'reverts', 'unchecked']).describe('Of all the steps, in order.'),
  reason: z.string().nullable().describe('Why it did not pass.'),
  lowestHealthFactor: out.decimal.nullable().describe('The least that a withdrawal leaves while there is debt.'),
  categories: z.array(z.object({ category, stepCount: z.int(), ...cost.shape })),
  steps: z.array(z.object({ category, description: z.string(), ...cost.shape })),
  leftovers: z
    .array(z.object({ position: z.string(), owes: z.boolean(), reason: z.string() }))
    .describe('What the steps leave in place.'),
});

const toCost = ({ total, gasCost, slippage, gas }: Cost): z.input<typeof cost> => ({
  totalUsd: out.toUsdOrNull(total),
  gasUsd: out.toUsdOrNull(gasCost),
  slippageUsd: out.toUsdOrNull(slippage),
  gas: String(gas),
});

function toNetwork(found: UnwindCost): z.input<typeof onNetwork> {
  const { network, proof, lowestHealth, categories, steps, leftovers } = found;
  return {
    network: network.id,
    ...toCost(found),
    simulation: proof.state,
    reason: proof.state === 'passed' ? null : proof.reason,
    lowestHealthFactor: lowestHealth === undefined ? null : healthToDecimal(lowestHealth),
    categories: categories.map((each) => ({ category: each.category, stepCount: each.stepCount, ...toCost(each) })),
    steps: steps.map((each) => ({ category: each.category, description: each.description, ...toCost(each) })),
    leftovers: leftovers.map(({ position, owes, reason }) => ({ position: position.id, owes, reason })),
  };
}

export default defineOperation({
  name: 'get-unwind-cost',
  description:
    "Gives the gas and slippage of bringing an account's positions back to its wallet, with the steps in order.",
  input: { ...portfolio, category: chosenCategory, slippageBps: input.slippageBps },
  output: z.object({ ...cost.shape, networks: z.array(onNetwork), ...coverage }),
  example: { account: input.DEMO_ACCOUNT },
  run: ({ category: chosen, slippageBps, ...query }, context) =>
    portfolioOutcome(query, context, async (read, networks) => {
      const costs = await costsToUnwind(networks, read, { category: chosen, slippageBps });
      const unknown =
        costs.every(({ steps }) => steps.length === 0) &&
        (read.checks.some(isDoubtful) || costs.some(({ leftovers }) => leftovers.length > 0));
      return { ...toCost(unknown ? { gas: 0n } : addCosts(costs)), networks: costs.map(toNetwork) };
    }),
});
