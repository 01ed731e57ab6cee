import { z } from 'zod';
import { defineOperation } from '@/lib/operations/operation';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { coverage, portfolio, portfolioOutcome, total, toTotal } from '@/lib/operations/schemas/risk';
import { exposureOf, type Slice } from '@/lib/safety/risk/exposure';
import { isComplete } from '@/lib/safety/risk/portfolio';

const slices = z.array(
  z.object({
    id: z.string(),
    name: z.string(),
    valueUsd: out.decimal,
    debtUsd: out.decimal,
    share: z.number().describe('Of all assets, before debt.'),
    flagged: z.boolean().describe('A protocol, other than the wallet itself, that holds more than 40%.'),
  }),
);

const toSlices = (all: Slice[]): z.input<typeof slices> =>
  all.map(({ value, debt, ...slice }) => ({ ...slice, valueUsd: out.toUsd(value), debtUsd: out.toUsd(debt) }));

export default defineOperation({
  name: 'get-exposure',
  description: "Splits an account's assets by protocol, by network and by kind of asset.",
  input: portfolio,
  output: z.object({ assetsUsd: total, byProtocol: slices, byNetwork: slices, byKind: slices, ...coverage }),
  example: { account: input.DEMO_ACCOUNT },
  run: (query, context) =>
    portfolioOutcome(query, context, (read) => {
      const { total: assets, byProtocol, byNetwork, byKind } = exposureOf(read);
      return {
        assetsUsd: toTotal(assets, isComplete(read)),
        byProtocol: toSlices(byProtocol),
        byNetwork: toSlices(byNetwork),
        byKind: toSlices(byKind),
      };
    }),
});
