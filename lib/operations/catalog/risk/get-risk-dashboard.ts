import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { health, toHealth } from '@/lib/operations/schemas/loans';
import * as out from '@/lib/operations/schemas/outputs';
import {
  coverage,
  level,
  portfolio,
  portfolioOutcome,
  toDollars,
  toDollarsOrNull,
} from '@/lib/operations/schemas/risk';
import { dashboardOf } from '@/lib/safety/risk/dashboard';
import type { ValuedHolding } from '@/lib/safety/risk/positions';

const holdings = z.array(z.object({ token: out.token, amount: out.decimal, valueUsd: out.decimal.nullable() }));

const toHoldings = (all: ValuedHolding[]): z.input<typeof holdings> =>
  all
    .filter(({ amount }) => amount > 0n)
    .map(({ token, amount, value }) => ({
      token: out.toToken(token),
      amount: out.toAmount(amount, token),
      valueUsd: toDollarsOrNull(value),
    }));

export default defineOperation({
  name: 'get-risk-dashboard',
  description: "Gives an account's net worth, debt and overall risk, each position's health, and what to do next.",
  input: portfolio,
  output: z.object({
    risk: level.describe('The worst of its positions. Never `safe` while anything went unread.'),
    netWorthUsd: out.decimal,
    assetsUsd: out.decimal,
    debtUsd: out.decimal,
    positions: z.array(
      z.object({
        id: z.string(),
        network: z.string(),
        protocol: z.string(),
        name: z.string(),
        risk: level,
        ...health,
        looped: z.boolean(),
        valueUsd: out.decimal,
        debtUsd: out.decimal,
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
      const { level: risk, netWorth, assets, debt, actions } = dashboardOf(read);
      return {
        risk,
        netWorthUsd: toDollars(netWorth),
        assetsUsd: toDollars(assets),
        debtUsd: toDollars(debt),
        positions: read.positions.map((position) => ({
          id: position.id,
          network: position.network.id,
          protocol: position.protocol,
          name: position.name,
          risk: position.level,
          ...toHealth(position.loan?.health ?? 'no-debt'),
          looped: position.looped,
          valueUsd: toDollars(position.value),
          debtUsd: toDollars(position.debt),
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
