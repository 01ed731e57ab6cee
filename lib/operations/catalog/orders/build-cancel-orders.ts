import { z } from 'zod';
import { buildCancel } from '@/lib/book/build-cancel';
import { TidemarkError } from '@/lib/errors';
import { RUBICON } from '@/lib/operations/envelope';
import { FieldError } from '@/lib/operations/failure';
import { defineOperation } from '@/lib/operations/operation';
import { lagWarning } from '@/lib/operations/outcomes';
import { blockOf, bookOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import { plan, planOutcome } from '@/lib/operations/schemas/plan';
import { readOpenOrders } from '@/lib/portfolio/open-orders';
import { readOwnOffers } from '@/lib/portfolio/resting-orders';

export default defineOperation({
  name: 'build-cancel-orders',
  description: "Cancels some or all of an account's open orders. Any that have closed meanwhile are left out.",
  kind: 'build',
  input: {
    account: input.signer.account,
    orders: z.array(input.id).min(1).max(500).optional().describe("The orders' ids."),
    all: z.boolean().default(false).describe('Every open order, in place of `orders`.'),
    market: input.onlyBook,
  },
  output: plan,
  example: { account: input.DEMO_ACCOUNT, market: 'WETH-USDC', all: true },
  async run({ account, orders, all, ...given }, context) {
    if (all === (orders !== undefined)) throw new FieldError('orders', 'Give either orders or all.');
    const { sources } = context;
    const market = given.market === undefined ? undefined : await bookOf(context, given.market);
    const open = market
      ? { rows: await readOwnOffers(sources, account, market, await blockOf(context)), source: 'rpc' as const }
      : await readOpenOrders(sources, account);
    const chosen = open.rows.filter(({ id }) => orders?.includes(id) ?? true);
    const missing = orders?.filter((id) => !chosen.some((order) => order.id === id)) ?? [];
    const notOpen = `Not found among the open orders of this account${market ? ` in ${market.id}` : ''}: ${missing.join(', ')}.`;
    const gap = open.source === 'rpc' ? 'No subgraph answered.' : lagWarning(context);
    const caveat =
      !market && gap ? [`${gap} An order for an unlisted token may be missed, unless you give its market.`] : [];
    if (chosen.length === 0) {
      if (all) throw new TidemarkError('ORDER_NOT_FOUND', ['No open order was found.', ...caveat].join(' '));
      throw new FieldError('orders', [notOpen, ...caveat].join(' '), 'ORDER_NOT_FOUND');
    }
    const built = await buildCancel(sources, account, chosen);
    const warnings = [...built.warnings, ...(missing.length > 0 ? [notOpen] : []), ...caveat];
    const outcome = await planOutcome(context, { ...built, warnings }, RUBICON);
    return { ...outcome, source: open.source, warnings: [...(outcome.warnings ?? []), ...caveat] };
  },
});
