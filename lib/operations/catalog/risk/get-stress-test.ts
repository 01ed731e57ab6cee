import { z } from 'zod';
import { inField } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { health, toHealth } from '@/lib/operations/schemas/loans';
import * as out from '@/lib/operations/schemas/outputs';
import { coverage, portfolio, portfolioOutcome, total, toTotal } from '@/lib/operations/schemas/risk';
import { arePriced } from '@/lib/safety/risk/positions';
import {
  checkMoves,
  DEFAULT_MOVES,
  MOST_MOVES,
  stressTest,
  type Scenario,
  type Survival,
} from '@/lib/safety/risk/stress';

const scenario = z.object({
  movePercent: z.number(),
  valueUsd: total,
  debtUsd: total,
  penaltyUsd: total.describe('What liquidators would take on top of the debt, if they repaid all of it.'),
  netWorthUsd: total.describe("Value less penalties and all debt, even what a loan's collateral no longer covers."),
  liquidations: z.array(z.string()).describe('The names of the loans that could be liquidated.'),
  positions: z.array(
    z.object({
      id: z.string(),
      network: z.string(),
      name: z.string(),
      valueUsd: total,
      debtUsd: total,
      ...health,
    }),
  ),
});

const survival = z.object({
  state: z
    .enum(['limited', 'at-most', 'all', 'none', 'unknown'])
    .describe(
      '`at-most`: a loan that was missed may go sooner. `all`: no allowed move liquidates anything. `none`: something can be already.',
    ),
  percent: out.figure.describe('If `limited` or `at-most`, the largest move that liquidates nothing.'),
});

const toSurvival = (found: Survival): z.input<typeof survival> => ({ percent: null, ...found });

function toScenario(
  { move, value, debt, penalty, netWorth, positions }: Scenario,
  complete: boolean,
): z.input<typeof scenario> {
  return {
    movePercent: move,
    valueUsd: toTotal(value, complete),
    debtUsd: toTotal(debt, complete),
    penaltyUsd: toTotal(penalty, complete),
    netWorthUsd: toTotal(netWorth, complete),
    liquidations: positions.filter(({ liquidated }) => liquidated).map(({ position }) => position.name),
    positions: positions.map(({ position: { id, network, name, assets, debts }, ...after }) => ({
      id,
      network: network.id,
      name,
      valueUsd: toTotal(after.value, arePriced(assets)),
      debtUsd: toTotal(after.debt, arePriced(debts)),
      ...toHealth(after.health),
    })),
  };
}

export default defineOperation({
  name: 'get-stress-test',
  description:
    "Gives an account's value, debt and liquidations after moves in ETH, and the largest fall that it survives.",
  input: {
    ...portfolio,
    moves: z
      .array(z.number())
      .max(MOST_MOVES)
      .default([...DEFAULT_MOVES])
      .describe("Moves in ETH's price, in percent, from -99 to 500."),
  },
  output: z.object({
    now: scenario,
    scenarios: z.array(scenario),
    largestFall: survival,
    largestRise: survival,
    ...coverage,
  }),
  example: { account: input.DEMO_ACCOUNT, moves: [-30, 50] },
  async run({ moves, ...query }, context) {
    await inField('moves', () => checkMoves(moves));
    return portfolioOutcome(query, context, (read) => {
      const { now, scenarios, largestFall, largestRise, complete } = stressTest(read, moves);
      return {
        now: toScenario(now, complete),
        scenarios: scenarios.map((each) => toScenario(each, complete)),
        largestFall: toSurvival(largestFall),
        largestRise: toSurvival(largestRise),
      };
    });
  },
});
