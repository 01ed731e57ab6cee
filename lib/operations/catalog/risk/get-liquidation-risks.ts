import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import { loan, toLoan } from '@/lib/operations/schemas/loans';
import { coverage, level, portfolio, portfolioOutcome, total, toTotal } from '@/lib/operations/schemas/risk';
import { liquidationRisks } from '@/lib/safety/risk/liquidations';
import { arePriced } from '@/lib/safety/risk/positions';

export default defineOperation({
  name: 'get-liquidation-risks',
  description: 'Lists every loan that owes something, most urgent first, with the prices at which it is liquidated.',
  input: portfolio,
  output: z.object({
    risks: z.array(
      z.object({
        network: z.string(),
        urgency: z
          .enum(['critical', 'high', 'medium', 'low', 'unknown'])
          .describe('By health factor: critical below 1.1, high below 1.3, medium below 1.5.'),
        risk: level,
        looped: z.boolean(),
        debtUsd: total,
        ...loan.shape,
      }),
    ),
    ...coverage,
  }),
  example: { account: input.DEMO_ACCOUNT },
  run: (query, context) =>
    portfolioOutcome(query, context, (read) => ({
      risks: liquidationRisks(read).map(({ position, loan: found, urgency, prices }) => ({
        network: position.network.id,
        urgency,
        risk: position.level,
        looped: position.looped,
        debtUsd: toTotal(position.debt, arePriced(position.debts)),
        ...toLoan(found, prices),
      })),
    })),
});
