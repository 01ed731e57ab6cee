import { z } from 'zod';
import { RUBICON } from '@/lib/operations/envelope';
import { defineOperation } from '@/lib/operations/operation';
import { lagWarning } from '@/lib/operations/outcomes';
import { bookOf } from '@/lib/operations/resolve';
import * as input from '@/lib/operations/schemas/inputs';
import * as out from '@/lib/operations/schemas/outputs';
import { readAllOrders } from '@/lib/portfolio/all-orders';
import { ORDER_STATUSES } from '@/lib/portfolio/order-history';
import { MAX_LIMIT } from '@/lib/portfolio/paging';

const order = z.object({
  id: out.integer,
  market: z.string(),
  side: out.side,
  price: out.decimal,
  amount: out.decimal.describe('Of the base token, as it began to rest. Where `filled` is null, as it was last seen.'),
  filled: out.decimal.nullable().describe('Of the base token. Null where it is not known.'),
  remaining: out.decimal.describe('Of the base token, still on the book.'),
  status: z
    .enum([...ORDER_STATUSES, 'closed'])
    .describe('`closed` has left the book, and the subgraph has yet to say how.'),
  placedAt: out.time.nullable(),
  closedAt: out.time.nullable(),
});

export default defineOperation({
  name: 'get-orders',
  description: "An account's orders, newest first. What filled at once never rested, and is among its fills alone.",
  input: {
    account: input.account,
    market: input.onlyBook,
    status: z.enum(ORDER_STATUSES).optional().describe('Only orders in this state.'),
    side: input.side.optional().describe('Only buys, or only sells.'),
    limit: input.limit(100, MAX_LIMIT),
    block: input.block,
    cursor: input.cursor(/^\d{1,77}$/),
  },
  output: z.object({ orders: z.array(order), next: out.next }),
  example: { account: input.DEMO_ACCOUNT, status: 'open' },
  async run({ account, cursor, ...given }, context) {
    const market = given.market === undefined ? undefined : await bookOf(context, given.market);
    const below = cursor === undefined ? undefined : BigInt(cursor);
    const { rows, next, block, source, withoutHistory } = await readAllOrders(context.sources, account, {
      ...given,
      market,
      below,
    });
    const orders = rows.map(({ market: { id: name, base }, placedAt = null, closedAt = null, ...row }) => ({
      ...row,
      id: String(row.id),
      market: name,
      price: out.toPrice(row.price),
      amount: out.toAmount(row.amount, base),
      filled: out.toAmountOrNull(row.filledBase, base),
      remaining: out.toAmount(row.status === 'open' ? row.remaining.baseAmount : 0n, base),
      placedAt,
      closedAt,
    }));
    const warnings = [
      withoutHistory && `Only open orders${market ? '' : ' between listed tokens'} are known. ${withoutHistory}`,
      given.block === undefined ? lagWarning(context) : undefined,
    ];
    return { data: { orders, next: next?.toString() ?? null }, block, source, protocol: RUBICON, warnings };
  },
});
