import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { health, toHealth } from '@/lib/operations/schemas/loans';
import * as out from '@/lib/operations/schemas/outputs';
import { coverage, level, portfolio, portfolioOutcome, total, toTotal } from '@/lib/operations/schemas/risk';
import { dashboardOf } from '@/lib/safety/risk/dashboard';
import { arePriced, type ValuedHolding } from '@/lib/safety/risk/positions';

const holdings = z.array(z.object({ token: out.token, amount: out.decimal, valueUsd: out.decimal.nullable() }));

const toHoldings = (all: ValuedHolding[]): z.input<typeof holdings> =>
  all
    .filter(({ amount }) => amount > 0n)
    .map(({ token, amount, value }) => ({
      token: out.toToken(token),
      amount: out.toAmount(amount, token),
      valueUsd: out.toUsdOrNull(value),
    }));

export default defineOperation({
  name: 'get-risk-dashboard',
  description: "Gives an account's net worth, debt and overall risk, each position's health, and what to do next.",
  input: portfolio,
  output: z.object({
    risk: level.describe('The worst of its positions. Never `safe` while anything went unread.'),
    netWorthUsd: total,
    assetsUsd: total,
    debtUsd: total,
    positions: z.array(
      z.object({
        id: z.string(),
        network: z.string(),
        protocol: z.string(),
        name: z.string(),
        risk: level,
        ...health,
        looped: z.boolean(),
        valueUsd: total,
        debtUsd: total,
        assets: holdings,
        debts: holdings,
      }),
    ),
    actions: z
      .array(
        z.object({
          kind: z.enum(['repay', 'check', 'spread', 'review']),
          level: z.enum(['danger', 'unknown', 'warning', 'advice']),
          text: z.string(),
          network: z.string().nullable(),
          position: z.string().nullable(),
        }),
      )
      .describe('Most pressing first.'),
    ...coverage,
  }),
  example: { account: input.DEMO_ACCOUNT },
  run: (query, context) =>
    portfolioOutcome(query, context, (read) => {
      const { level: risk, netWorth, assets, debt, actions, complete } = dashboardOf(read);
      return {
        risk,
        netWorthUsd: toTotal(netWorth, complete),
        assetsUsd: toTotal(assets, complete),
        debtUsd: toTotal(debt, complete),
        positions: read.positions.map((position) => ({
          id: position.id,
          network: position.network.id,
          protocol: position.protocol,
          name: position.name,
          risk: position.level,
          ...toHealth(position.loan?.health ?? 'no-debt'),
          looped: position.looped,
          valueUsd: toTotal(position.value, arePriced(position.assets)),
          debtUsd: toTotal(position.debt, arePriced(position.debts)),
          assets: toHoldings(position.assets),
          debts: toHoldings(position.debts),
        })),
        actions: actions.map(({ position, ...action }) => ({
          ...action,
          network: position?.network.id ?? null,
          position: position?.id ?? null,
        })),
      };
    }),
});
